// The right-hand sides of the built-in combinators, for any representation of terms.
// `argument(i)` gives an argument, from 0, and `apply(f, x)` makes an application.
#pragma once

#include <array>
#include <utility>

#include "core/combinators.h"

namespace ski {

/// `constant(builtin)` gives S or K.
template <class Argument, class Constant, class Apply>
// NOLINTNEXTLINE(misc-no-recursion): a caller whose `apply` recurses bounds that.
auto build_right_side(const CombinatorRow& row, Argument argument, Constant constant, Apply apply) {
  std::array<decltype(argument(0)), CombinatorRow::kMaxOperands> operands{};
  std::size_t count = 0;
  for (const char code : row.body) {
    if (code == '@') {
      --count;
      operands[count - 1] = apply(operands[count - 1], operands[count]);
    } else if (code <= '9') {
      operands[count++] = argument(static_cast<std::uint32_t>(code - '0'));
    } else {
      operands[count++] = constant(code == 'S' ? Builtin::S : Builtin::K);
    }
  }
  return operands[0];
}

/// The function and the argument of what a bulk combinator becomes. Asks for each argument once,
/// in order.
template <class Argument, class Apply>
// NOLINTNEXTLINE(misc-no-recursion): likewise.
auto build_bulk_sides(Combinator bulk, Argument argument, Apply apply) {
  auto left = argument(0);
  auto right = argument(1);
  for (std::uint32_t i = 0; i < bulk.width; ++i) {
    const auto passed = argument(i + 2);
    if (bulk.family != Builtin::B) left = apply(left, passed);
    if (bulk.family != Builtin::C) right = apply(right, passed);
  }
  return std::pair(left, right);
}

}  // namespace ski
