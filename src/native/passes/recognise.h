#pragma once

#include <unordered_map>

#include "native/builtins/operators.h"
#include "native/ir/expressions.h"
#include "native/passes/outline.h"
#include "native/passes/symbolic.h"
#include "native/runtime/closure_table.h"

namespace ski::native {

/// Finds the closed terms that are numerals, or are in the table of operators. It goes by normal
/// forms, so names and the way that a term was compiled make no difference.
class Recogniser {
 public:
  /// With Eta::Reduce, a term need only be equal up to η.
  Recogniser(Terms& terms, Eta eta);

  /// A Numeral or an Operator.
  std::optional<Form> form_of(Term term);
  /// What one of the operators means, as a term that is not recognised.
  Term definition_of(BuiltinSlot slot);
  /// What the comparisons that were recognised call that result, or kNoTerm unless they agree.
  [[nodiscard]] Term name_of_result(bool value) const {
    return results_[value ? 1 : 0].value_or(kNoTerm);
  }

 private:
  struct Definition {
    Term term;
    HeadOutline outline;
  };
  enum class Verdict : std::uint8_t { Unasked, Plain, Known };

  std::optional<Form> identify(Term term);
  void identify_parts(Term term, std::uint32_t levels);
  void note_results(Term comparison);
  void read_definitions();

  Terms& terms_;
  Eta eta_;
  HeadFinder heads_;
  SymbolicEvaluator evaluator_;
  NodeMap<Verdict> verdicts_;
  std::unordered_map<Term, Form> forms_;
  std::uint32_t depth_ = 0;
  /// One for each row of kOperators, once one is needed.
  std::vector<Definition> definitions_;
  std::array<std::optional<Term>, 2> results_;
};

}  // namespace ski::native
