// Numbers with units, as limits are written. Each throws Failure if the text is not one.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

namespace ski::commands {

/// 1000, 1e9, 5k, 2M, 3G.
std::uint64_t parse_count(std::string_view text);
/// 4096, 64K, 512MB, 1.5GiB: all in powers of 1024.
std::uint64_t parse_bytes(std::string_view text);
/// 7, or 3..9: from 1 up.
std::pair<std::uint32_t, std::uint32_t> parse_range(std::string_view text);
/// 10, 0.5s, 200ms, 5m, 2h.
double parse_seconds(std::string_view text);

}  // namespace ski::commands
