// Control groups. <ski/host.h> has what the other layers ask.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace ski::host {

/// The tightest limits of a process's control groups and their ancestors, under cgroup v1 or v2.
/// `root` is where /proc and /sys are.
std::optional<std::uint64_t> group_memory(const std::string& root = "");
std::optional<double> group_cores(const std::string& root = "");

}  // namespace ski::host
