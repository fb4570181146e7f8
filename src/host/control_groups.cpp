#include "host/control_groups.h"

#include <algorithm>
#include <fstream>
#include <vector>

namespace ski::host {
namespace {

struct Group {
  std::string folder;
  bool is_version_2;
};

/// The process's groups that have `controller`, with their ancestors. In a container, only some
/// of those folders exist.
std::vector<Group> groups_with(const std::string& root, const std::string& controller) {
  std::vector<Group> groups;
  std::ifstream memberships(root + "/proc/self/cgroup");
  // Each line is `number:controllers:path`, and version 2 lists no controllers.
  for (std::string line; std::getline(memberships, line);) {
    const std::size_t first = line.find(':');
    const std::size_t second = line.find(':', first + 1);
    if (second == std::string::npos) continue;
    const std::string controllers = line.substr(first + 1, second - first - 1);
    const bool is_version_2 = controllers.empty();
    if (!is_version_2 &&
        (',' + controllers + ',').find(',' + controller + ',') == std::string::npos) {
      continue;
    }
    const std::string mount = root + "/sys/fs/cgroup" + (is_version_2 ? "" : '/' + controller);
    std::string path = line.substr(second + 1);
    for (; path.size() > 1 && path[0] == '/'; path.erase(path.rfind('/'))) {
      groups.push_back({mount + path, is_version_2});
    }
    groups.push_back({mount, is_version_2});
  }
  return groups;
}

/// The positive numbers that a file starts with. "max" and -1 stand for no limit.
std::vector<double> numbers_in(const std::string& path) {
  std::vector<double> numbers;
  std::ifstream file(path);
  for (std::int64_t number = 0; file >> number && number > 0;) {
    numbers.push_back(static_cast<double>(number));
  }
  return numbers;
}

void tighten(std::optional<double>& limit, double other) {
  limit = std::min(limit.value_or(other), other);
}

}  // namespace

std::optional<std::uint64_t> group_memory(const std::string& root) {
  // Version 1 writes a number near 2^63 for no limit.
  constexpr double kUnlimited = 0x1p62;
  std::optional<double> limit;
  for (const auto& [folder, is_version_2] : groups_with(root, "memory")) {
    for (const double bytes :
         numbers_in(folder + (is_version_2 ? "/memory.max" : "/memory.limit_in_bytes"))) {
      if (bytes < kUnlimited) tighten(limit, bytes);
    }
  }
  return limit ? std::optional(static_cast<std::uint64_t>(*limit)) : std::nullopt;
}

std::optional<double> group_cores(const std::string& root) {
  std::optional<double> limit;
  for (const auto& [folder, is_version_2] : groups_with(root, "cpu")) {
    const std::vector<double> quota =
        numbers_in(folder + (is_version_2 ? "/cpu.max" : "/cpu.cfs_quota_us"));
    if (quota.empty()) continue;
    const std::vector<double> period =
        is_version_2 ? quota : numbers_in(folder + "/cpu.cfs_period_us");
    if (!period.empty()) tighten(limit, quota.front() / period.back());
  }
  return limit;
}

}  // namespace ski::host
