#include "ski/host.h"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <thread>

#include "host/control_groups.h"

namespace ski {

#ifdef __EMSCRIPTEN__

std::size_t usable_cores() { return 1; }
std::uint64_t usable_memory() { return UINT64_MAX; }

#else

std::size_t usable_cores() {
  std::size_t cores = std::thread::hardware_concurrency();
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof(allowed), &allowed) == 0) {
    cores = static_cast<std::size_t>(CPU_COUNT(&allowed));
  }
#endif
  if (const std::optional<double> quota = host::group_cores()) {
    cores = std::min(cores, static_cast<std::size_t>(std::ceil(*quota)));
  }
  return std::max<std::size_t>(cores, 1);
}

std::uint64_t usable_memory() {
  static const std::uint64_t usable = [] {
    const auto installed = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) *
                           static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
    return std::min(installed, host::group_memory().value_or(installed));
  }();
  return usable;
}

#endif

Limits fitted_to_host(Limits limits) {
  // The rest is for what the budget does not meter: the program itself, and text.
  constexpr std::uint64_t kProgramBytes = 16 << 20;
  const std::uint64_t usable = usable_memory();
  const std::uint64_t ceiling = (usable / 4 * 3) - std::min(usable / 2, kProgramBytes);
  limits.max_memory = limits.max_memory == 0 ? ceiling : std::min(limits.max_memory, ceiling);
  return limits;
}

}  // namespace ski
