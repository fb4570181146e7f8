// Writing messages in the library's own style.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "ski/result.h"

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

/// Fills each `{}` of `text` with the next argument. One in quotes is shortened if it is long.
Diagnostic message_from(std::string_view code, std::string_view text,
                        std::vector<std::string> arguments);

/// `message("unknown_name", "unknown name '{}'", word)`
template <class... Arguments>
Diagnostic message(std::string_view code, std::string_view text, const Arguments&... arguments) {
  return message_from(code, text, {concat(arguments)...});
}

/// The purpose of advice that achieves the same as what the message ends with.
inline constexpr std::string_view kOrElse = "or else";
Advice set_option(std::string_view name, std::string_view value, std::string_view purpose = {});
Advice raise_limit(std::string_view name, std::string_view purpose = {});
Advice use_command(std::string_view name, std::string_view purpose = {});
/// For a likely typing slip.
Advice write_instead(std::string_view text);

/// How a front end says to do what is advised, such as "tick Prelude". Empty if it has no way.
using Wording = std::function<std::string(const Advice&)>;
/// In the terms of this interface: "set names to words".
std::string plain_wording(const Advice& advice);
/// "read 'foo' as 'f o o'; to keep it whole, set names to words". `text` may be empty.
std::string with_advice(std::string text, const std::vector<Advice>& advice,
                        const Wording& wording = plain_wording);
/// "set", "unset", "raise", "use" or "write".
std::string name_of(Advice::Action action);

/// "1 step", "2 steps".
std::string count_of(std::uint64_t count, std::string_view one, std::string_view many = {});
/// "512 bytes", "1.5 GiB".
std::string describe_bytes(std::uint64_t bytes);
/// Three significant digits, or all the digits of a whole number below 10^15.
std::string describe_number(double value);
/// Its first 40 bytes or so, and `…` if there are more.
std::string shortened(std::string_view word);
/// In quotes, and shortened if it is long.
std::string quote_word(std::string_view word);
std::string to_lower_case(std::string_view text);
/// The candidate that is a likely typing slip away from `word`, or an empty string.
std::string nearest_name(std::string_view word, const std::vector<std::string_view>& candidates);
/// A diagnostic may quote any bytes. This replaces those that would act on a terminal.
std::string without_controls(std::string_view text);
/// Any text, as LaTeX for math mode.
std::string latex_text(std::string_view text);

}  // namespace ski
