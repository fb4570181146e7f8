#include "core/short_cuts.h"

#include <mutex>

namespace ski {
namespace {

struct ShortCuts {
  std::mutex lock;
  std::map<std::string, ShortCutCount> counts;
};

ShortCuts& short_cuts() {
  static ShortCuts all;
  return all;
}

}  // namespace

ShortCutCount& short_cut_named(const std::string& name) {
  const std::scoped_lock locked(short_cuts().lock);
  return short_cuts().counts[name];
}

std::map<std::string, std::uint64_t> short_cut_counts() {
  const std::scoped_lock locked(short_cuts().lock);
  return {short_cuts().counts.begin(), short_cuts().counts.end()};
}

}  // namespace ski
