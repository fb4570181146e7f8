// What this process may use of the machine. These are the only functions that read any file.
#pragma once

#include <cstddef>
#include <cstdint>

#include "ski/limits.h"

namespace ski {

/// The cores that CPU affinity and the control group leave.
std::size_t usable_cores();
/// The control group's memory, or the machine's if that is less.
std::uint64_t usable_memory();
/// The same limits, with no more memory than this process can get.
Limits fitted_to_host(Limits limits);

}  // namespace ski
