// Arithmetic on Church numerals that evaluates no more than their λ-terms would.
//
// `succ omega` is not 0, though nothing else is known of it. So a numeral under evaluation is
// "k, and then the rest": a kSum of a number and something not yet looked at. A *goal* asks for a
// formula to be evaluated until its k is large enough or it has no rest. Each rule here demands of
// its operands just what the λ-term would force, and overwrites the formula with a β-equal object.
// If an operand turns out to be no numeral, that object is the λ-term itself.

#pragma once

#include <functional>
#include <vector>

#include "native/runtime/heap.h"

namespace ski::native {

/// How much of a numeral is needed. Nothing stands for all of it, and 0 for no more than that a
/// thunk is evaluated.
using Demand = std::optional<Natural>;

/// What an object is as a numeral, without evaluating it.
struct NumeralView {
  enum class Kind : std::uint8_t {
    Unevaluated,  ///< A thunk, or a formula that has still to be worked on.
    Exact,
    AtLeast,
    Other,
  };
  Kind kind;
  /// Without indirections.
  Ref object;
  Natural bound = {};
  /// For AtLeast.
  Ref rest = 0;

  [[nodiscard]] bool is_exact() const { return kind == Kind::Exact; }
  [[nodiscard]] bool is_zero() const { return is_exact() && bound == 0; }
  [[nodiscard]] bool is_other() const { return kind == Kind::Other; }
};

class LazyArithmetic {
 public:
  /// A step allocates and pushes no more than this, and overwrites one object.
  static constexpr std::uint32_t kWordsForStep = 20;

  /// Gives the λ-term of an arithmetic built-in. It may collect.
  using Definitions = std::function<Ref(BuiltinSlot)>;

  LazyArithmetic(Budget& budget, Heap& heap, Definitions definitions);

  [[nodiscard]] bool has_goal() const { return !demands_.empty(); }
  [[nodiscard]] Ref goal() const { return heap_.operands.top(); }
  void push_goal(Ref object, Demand demand);
  void pop_goal();
  void clear();
  /// For a top goal that is a thunk. Returns whether it was not needed after all.
  bool drop_unneeded_goals();

  /// Takes the top goal, which is no thunk, a step further. It may collect.
  void advance();

  /// λx.x counts as 1, which it is wherever it has two arguments.
  [[nodiscard]] NumeralView view(Ref object) const;
  /// Whether the numeral meets the demand or is none. If not, that becomes the top goal.
  bool has(const NumeralView& numeral, const Demand& demand);
  /// Rewrites an iterate, and returns true, unless its numeral is exact and at least 1, and its
  /// function is evaluated and no iterate. It may set a goal instead.
  bool simplify_iterate(Ref iterate, const Demand& of_numeral);

  /// Adds up each link of `k1 + (k2 + … + kn)`, if all of it is evaluated and small. This is what
  /// counting up leaves, and is worth a loop of its own.
  bool settle_chain(Ref sum);

  void become(Ref object, const Natural& number);

 private:
  [[nodiscard]] bool is_exact_number(Ref object) const;
  [[nodiscard]] bool starts_with_number(Ref object) const;
  void advance_sum(Ref sum, const Demand& demand);
  void absorb_rest(Ref sum, const NumeralView& first, const Demand& demand);
  bool lean_right(Ref sum);
  void advance_product(Ref product, const Demand& demand);
  void advance_power(Ref iterate, const Demand& demand);
  void unflip(Ref primitive);
  void advance_binary(Ref formula, const Demand& demand);
  bool has_in_turn(const NumeralView& numeral, const Natural& demand);
  void advance_by_exact(Ref formula, const NumeralView& m, const NumeralView& n,
                        const Demand& demand);
  Ref lowered_rest(Ref rest, Natural times);
  Ref retallied_rest(Ref rest, Natural times);
  void advance_retallied(Ref formula, const Demand& demand);
  void check_divisor(Ref division);
  void become_sum(Ref object, const Natural& number, Ref rest);
  void become_boolean(Ref object, bool value);
  void become_definition();
  [[nodiscard]] Demand beyond(const Demand& demand, const Natural& more) const;

  Heap& heap_;
  Arithmetic arithmetic_;
  Definitions definitions_;
  /// Beside the heap's operands.
  std::vector<Demand> demands_;
  Charge charge_;
  /// The goals above these may not evaluate anything.
  std::optional<std::size_t> needed_goals_;
  std::uint32_t short_walks_ = 0;
};

}  // namespace ski::native
