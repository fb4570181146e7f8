// The arithmetic that the engine does on numbers, in place of running its definition.
//
// Sums, products and powers need no row, since their λ-terms are evident: see layout/recipes.h.
#pragma once

#include <array>
#include <string_view>

#include "native/ir/routine.h"

namespace ski::native {

/// Which operands are evaluated before the result is computed. It has to be no more than the
/// definition would evaluate, and in the same order.
enum class Evaluates : std::uint8_t { Neither, Second, FirstThenSecond, SecondThenFirst };

struct OperatorRow {
  /// The object that stands for any term with the same normal form as `definition`.
  BuiltinSlot slot;
  /// With the prelude in scope. It is what runs if an operand turns out to be no numeral.
  std::string_view definition;
  /// For operands that are small numbers. A predecessor's second operand is 1.
  Compute::Operation operation;
  Evaluates evaluates;
  /// For any other operands: the object that numerals/lazy.h works on, and what that may become.
  BuiltinSlot formula;
  BuiltinSlot later_formula = formula;

  [[nodiscard]] constexpr std::uint32_t operands() const { return slot == kPred ? 1 : 2; }
  /// Whether that operand is evaluated, at least if the other is a number.
  [[nodiscard]] constexpr bool evaluates_operand(std::uint32_t index) const {
    return evaluates == Evaluates::Second ? index == 1 : evaluates != Evaluates::Neither;
  }
  [[nodiscard]] constexpr bool is_comparison() const {
    return operation == Compute::Operation::AtMost || operation == Compute::Operation::Equal;
  }
};

inline constexpr auto kOperators = std::to_array<OperatorRow>({
    {kPred, "pred", Compute::Operation::Subtract, Evaluates::Neither, kLowered},
    {kSub, "sub", Compute::Operation::Subtract, Evaluates::Neither, kDifference, kRetallied},
    {kLeq, "leq", Compute::Operation::AtMost, Evaluates::SecondThenFirst, kComparing},
    {kEq, "eq", Compute::Operation::Equal, Evaluates::FirstThenSecond, kEquating},
    {kDiv, "div", Compute::Operation::Divide, Evaluates::Second, kDividing, kQuotient},
    {kMod, "mod", Compute::Operation::Modulo, Evaluates::Second, kReducing, kRemainder},
});

/// The first row that has this slot as its object or as a formula. Null if there is none.
constexpr const OperatorRow* operator_with(Slot slot) {
  for (const OperatorRow& row : kOperators) {
    if (row.slot == slot || row.formula == slot || row.later_formula == slot) return &row;
  }
  return nullptr;
}

}  // namespace ski::native
