// Writing messages in the library's own style.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace ski {

/// Joins strings, characters and integers.
template <class... Parts>
std::string concat(const Parts&... parts) {
  std::string text;
  const auto append = [&text]<class Part>(const Part& part) {
    if constexpr (std::is_integral_v<Part> && !std::is_same_v<Part, char>) {
      text += std::to_string(part);
    } else {
      text += part;
    }
  };
  (append(parts), ...);
  return text;
}

/// "1 step", "2 steps".
std::string count_of(std::uint64_t count, std::string_view one, std::string_view many = {});
/// "512 bytes", "1.5 GiB".
std::string describe_bytes(std::uint64_t bytes);
/// Three significant digits, or all the digits of a whole number below 10^15.
std::string describe_number(double value);
/// In quotes, and shortened if it is long.
std::string quote_word(std::string_view word);
std::string to_lower_case(std::string_view text);
/// The candidate that is a likely typing slip away from `word`, or an empty string.
std::string nearest_name(std::string_view word, const std::vector<std::string_view>& candidates);
/// A diagnostic may quote any bytes. This replaces those that would act on a terminal.
std::string without_controls(std::string_view text);

}  // namespace ski
