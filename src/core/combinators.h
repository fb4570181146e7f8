// The table of built-in combinators.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

/// Identifier, name, arity and right-hand side. Files store a row's position, so a new row goes
/// last.
#define SKI_COMBINATORS(ROW)        \
  ROW(S, "S", 3, "02@12@@")         \
  ROW(K, "K", 2, "0")               \
  ROW(I, "I", 1, "0")               \
  ROW(B, "B", 3, "012@@")           \
  ROW(C, "C", 3, "02@1@")           \
  ROW(W, "W", 2, "01@1@")           \
  ROW(Iota, "ι", 1, "0S@K@")        \
  ROW(SPrime, "S'", 4, "013@@23@@") \
  ROW(BStar, "B*", 4, "0123@@@")    \
  ROW(CPrime, "C'", 4, "013@@2@")

namespace ski {

#define SKI_IDENTIFIER(identifier, ...) identifier,
enum class Builtin : std::uint8_t { SKI_COMBINATORS(SKI_IDENTIFIER) };
#undef SKI_IDENTIFIER

struct CombinatorRow {
  /// Bounds both the arity and the operands that wait while a body is built.
  static constexpr std::size_t kMaxOperands = 10;

  std::string_view name;
  std::uint32_t arity;
  /// The right-hand side in postfix: a digit is an argument from 0, S and K are themselves, and
  /// `@` applies.
  std::string_view body;

  [[nodiscard]] constexpr bool is_well_formed() const {
    std::size_t waiting = 0;
    for (const char code : body) {
      const bool is_argument = code >= '0' && code < '0' + static_cast<int>(arity);
      if (code == '@' ? waiting < 2 : !is_argument && code != 'S' && code != 'K') return false;
      waiting = code == '@' ? waiting - 1 : waiting + 1;
      if (waiting > kMaxOperands) return false;
    }
    return waiting == 1 && arity >= 1 && arity <= kMaxOperands;
  }
};

#define SKI_ROW(identifier, ...) CombinatorRow{__VA_ARGS__},
inline constexpr std::array kCombinators = {SKI_COMBINATORS(SKI_ROW)};
#undef SKI_ROW
static_assert(std::all_of(kCombinators.begin(), kCombinators.end(),
                          [](const CombinatorRow& row) { return row.is_well_formed(); }));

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
