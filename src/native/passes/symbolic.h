#pragma once

#include <functional>
#include <optional>

#include "core/binders.h"

namespace ski::native {

/// Evaluates small closed terms with unknowns in them, to prove what they are. Each question has a
/// few thousand steps, and the answer is no unless the proof is complete.
///
/// Arguments are evaluated before a call. Recursion is never unrolled: a function that is applied
/// to itself, or a declared combinator that mentions itself, becomes a *knot*, and two knots are
/// the same if their bodies are.
class SymbolicEvaluator {
 public:
  /// `number_of` is asked about subterms, and may know that one is a numeral.
  using NumberOf = std::function<std::optional<std::uint64_t>(Term)>;

  SymbolicEvaluator(const Terms& terms, NumberOf number_of);

  /// The Church numeral that it is β-equal to, if that is at least 2.
  std::optional<std::uint64_t> count(Term term);
  bool are_equal(Term left, Term right, Eta eta);

 private:
  /// An index into the cells, or kStuck.
  using Value = std::uint32_t;
  static constexpr Value kStuck = 0;

  enum class Form : std::uint8_t {
    Term,      ///< A combinator that lacks arguments, with those that it has still as terms.
    Partial,   ///< {function, argument}, likewise.
    Closure,   ///< {λ, environment}
    Binding,   ///< {value, rest of the environment}
    Unknown,   ///< It is only ever equal to itself.
    Neutral,   ///< {unknown, knot or neutral, argument}
    Knot,      ///< {function}: that applied to itself.
    RuleKnot,  ///< {rule}
    Half,      ///< {unknown}: what stands for a knot's function, and gives that applied to itself.
    Numeral,
    Counter,  ///< It adds `number` to a tally.
    Tally,
  };

  struct Cell {
    Form form;
    std::uint32_t first = 0;
    std::uint32_t second = 0;
    /// For a Term or a Partial, how many arguments it lacks.
    std::uint64_t number = 0;
  };

  void restart();
  Value add(Cell cell);
  bool spend();
  Value evaluate(Term term, Value environment);
  Value evaluate_closed(Term term);
  Value apply(Value function, Value argument);
  Value apply_numeral(std::uint64_t number, Value function);
  Value fire(Value function, Value last);
  Value body_of(Value knot, Value self);
  [[nodiscard]] bool is_same(Value left, Value right) const;
  [[nodiscard]] bool is_function(Value value) const;
  bool converts(Value left, Value right);

  const Terms& terms_;
  NumberOf number_of_;
  Buffer<Cell> cells_;
  Eta eta_ = Eta::Keep;
  std::uint32_t steps_left_ = 0;
  std::uint32_t depth_ = 0;
};

}  // namespace ski::native
