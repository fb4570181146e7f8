#include "commands/quantities.h"

#include <charconv>
#include <cmath>
#include <cstdlib>
#include <initializer_list>
#include <memory>
#include <string>

#include "ski/choices.h"
#include "ski/failure.h"
#include "ski/messages.h"

namespace ski::commands {
namespace {

struct Unit {
  std::string_view suffix;
  double factor;
};

[[noreturn]] void reject(std::string_view text, std::string_view expected) {
  fail(ErrorKind::BadInput, concat(quote_word(text), " is not ", expected));
}

double parse(std::string_view text, const std::string& lower, std::initializer_list<Unit> units,
             std::string_view expected) {
  if (lower.empty() || (std::string_view("0123456789.").find(lower[0]) == std::string_view::npos))
    reject(text, expected);
  char* end = nullptr;
  const double number = std::strtod(lower.c_str(), &end);
  for (const Unit unit : units) {
    if (unit.suffix == end && end != lower.c_str()) return number * unit.factor;
  }
  reject(text, expected);
}

/// Rounds up, so that a small amount never becomes the 0 that lifts a limit.
std::uint64_t whole(double value) {
  return value >= 0x1p63 ? std::uint64_t{1} << 63 : static_cast<std::uint64_t>(std::ceil(value));
}

}  // namespace

std::uint64_t parse_count(std::string_view text) {
  return whole(parse(text, to_lower_case(text), {{"", 1}, {"k", 1e3}, {"m", 1e6}, {"g", 1e9}},
                     "a count, such as 1000, 5M or 1e9"));
}

std::uint64_t parse_bytes(std::string_view text) {
  std::string lower = to_lower_case(text);
  if (lower.ends_with("ib")) lower.erase(lower.size() - 2);
  if (lower.ends_with('b')) lower.pop_back();
  return whole(parse(text, lower,
                     {{"", 1}, {"k", 0x1p10}, {"m", 0x1p20}, {"g", 0x1p30}, {"t", 0x1p40}},
                     "a size, such as 4096, 512M or 2G"));
}

std::pair<std::uint32_t, std::uint32_t> parse_range(std::string_view text) {
  const auto number = [&](std::string_view digits) {
    std::uint32_t value = 0;
    const char* end = std::to_address(digits.end());
    return std::from_chars(std::to_address(digits.begin()), end, value).ptr == end ? value : 0;
  };
  const std::size_t dots = text.find("..");
  const std::pair range(number(text.substr(0, dots)),
                        number(dots == std::string_view::npos ? text : text.substr(dots + 2)));
  if (range.first == 0 || range.first > range.second)
    reject(text, "a size such as 7, or a range such as 1..7");
  return range;
}

double parse_seconds(std::string_view text) {
  return parse(text, to_lower_case(text), {{"", 1}, {"s", 1}, {"ms", 1e-3}, {"m", 60}, {"h", 3600}},
               "a time, such as 10, 0.5s or 5m");
}

}  // namespace ski::commands
