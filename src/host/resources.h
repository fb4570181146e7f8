// What this process may use of the machine.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

namespace ski::host {

/// The tightest limits of a process's control groups and their ancestors, under cgroup v1 or v2.
/// `root` is where /proc and /sys are.
std::optional<std::uint64_t> group_memory(const std::string& root = "");
std::optional<double> group_cores(const std::string& root = "");

/// The cores that CPU affinity and the control group leave.
std::size_t usable_cores();
/// The control group's memory, or the machine's if that is less.
std::uint64_t usable_memory();

}  // namespace ski::host
