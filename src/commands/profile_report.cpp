#include "commands/profile_report.h"

#include <algorithm>
#include <cmath>

namespace ski::commands {
namespace {

struct ProfileLine {
  double seconds;
  std::optional<std::uint64_t> bytes;
  std::string what;
};

std::string in_column(const std::string& text, std::size_t width) {
  return std::string(width - std::min(width, text.size()), ' ') + text;
}

std::string with_one_decimal(double value) {
  const auto tenths = static_cast<std::uint64_t>(std::llround(value * 10));
  return concat(tenths / 10, '.', tenths % 10);
}

std::string what_of(const RunProfile::Row& row) {
  const std::string name = row.name.empty() ? "the program's term" : row.name;
  return concat(
      row.library_function.empty() ? "" : row.library_function + ", called by ", name,
      row.file.empty() ? "" : concat(" (", without_controls(row.file), ':', row.line, ')'));
}

}  // namespace

Record profile_record(const RunProfile& profile) {
  constexpr std::size_t kMaxRowsShown = 20;
  constexpr double kLeastShareOfFirst = 0.005;
  std::vector<ProfileLine> lines;
  Value::List rows;
  ProfileLine rest{0, 0, ""};
  for (const RunProfile::Row& row : profile.rows) {
    rows.emplace_back(Fields{{"name", row.name},
                             {"file", row.file},
                             {"line", row.line},
                             {"library_function", row.library_function},
                             {"seconds", row.seconds},
                             {"bytes_allocated", row.bytes_allocated}});
    if (lines.size() < kMaxRowsShown &&
        row.seconds >= kLeastShareOfFirst * profile.rows[0].seconds) {
      lines.push_back({row.seconds, row.bytes_allocated, what_of(row)});
    } else {
      rest = {rest.seconds + row.seconds, rest.bytes.value_or(0) + row.bytes_allocated,
              concat(rows.size() - lines.size(), " more")};
    }
  }
  if (!rest.what.empty()) lines.push_back(rest);
  for (const ProfileLine& line : {ProfileLine{profile.arithmetic_seconds, {}, "long arithmetic"},
                                  ProfileLine{profile.collecting_seconds, {}, "collecting garbage"},
                                  ProfileLine{profile.compiling_seconds, {}, "compiling"}}) {
    if (line.seconds > 0) lines.push_back(line);
  }
  double total = 0;
  for (const ProfileLine& line : lines) total += line.seconds;
  std::string text = "        ms      %  allocated  definition";
  for (const auto& [seconds, bytes, what] : lines) {
    text += concat('\n', in_column(with_one_decimal(1000 * seconds), 10),
                   in_column(with_one_decimal(total > 0 ? 100 * seconds / total : 0), 7),
                   in_column(bytes ? describe_bytes(*bytes) : "", 11), "  ", what);
  }
  return {std::move(text),
          {{"profile", Fields{{"rows", std::move(rows)},
                              {"arithmetic_seconds", profile.arithmetic_seconds},
                              {"collecting_seconds", profile.collecting_seconds},
                              {"compiling_seconds", profile.compiling_seconds},
                              {"waiting_seconds", profile.waiting_seconds}}}}};
}

}  // namespace ski::commands
