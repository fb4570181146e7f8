// The table of built-in combinators.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace ski {

enum class Builtin : std::uint8_t { S, K, I, B, C, W, Iota, SPrime, BStar, CPrime };

struct CombinatorRow {
  std::string_view name;
  std::uint32_t arity;
  /// The right-hand side in postfix: a digit is an argument from 0, a capital is a built-in, and
  /// `@` applies.
  std::string_view body;
};

inline constexpr std::array<CombinatorRow, 10> kCombinators = {{
    {"S", 3, "02@12@@"},
    {"K", 2, "0"},
    {"I", 1, "0"},
    {"B", 3, "012@@"},
    {"C", 3, "02@1@"},
    {"W", 2, "01@1@"},
    {"ι", 1, "0S@K@"},
    {"S'", 4, "013@@23@@"},
    {"B*", 4, "0123@@@"},
    {"C'", 4, "013@@2@"},
}};

/// A term node has 24 bits for the number of arguments it lacks.
inline constexpr std::uint32_t kMaxArity = (1U << 24) - 1;

/// A row of the table, or a bulk combinator: S, B or C passing on `width` arguments at once, as in
/// `S2 f g x y = f x y (g x y)`.
struct Combinator {
  Builtin family;
  std::uint32_t width = 1;

  [[nodiscard]] const CombinatorRow& row() const {
    return kCombinators[static_cast<std::size_t>(family)];
  }
  [[nodiscard]] std::uint32_t arity() const { return row().arity + width - 1; }
  [[nodiscard]] std::string name() const;
};

std::optional<Combinator> find_combinator(std::string_view name);

}  // namespace ski
