#pragma once

#include <unordered_map>

#include "native/ir/expressions.h"
#include "native/passes/outline.h"
#include "native/passes/symbolic.h"
#include "native/runtime/closure_table.h"

namespace ski::native {

/// Finds the closed terms that are numerals, or are a predecessor, or the prelude's subtraction,
/// comparisons or division. It goes by normal forms, so names and the way that a term was compiled
/// make no difference.
class Recogniser {
 public:
  /// With Eta::Reduce, a term need only be equal up to η.
  Recogniser(Terms& terms, Eta eta);

  /// A Numeral or an Operator. That of a kPairPred has the term which is its first argument.
  std::optional<Form> form_of(Term term);
  /// What one of the operators means, as a term that is not recognised.
  Term definition_of(BuiltinSlot slot);

 private:
  enum class Verdict : std::uint8_t { Unasked, Plain, Known };

  std::optional<Form> identify(Term term);
  void identify_parts(Term term, std::uint32_t levels);
  void read_definitions();

  Terms& terms_;
  Eta eta_;
  HeadFinder heads_;
  SymbolicEvaluator evaluator_;
  NodeMap<Verdict> verdicts_;
  std::unordered_map<Term, Form> forms_;
  std::uint32_t depth_ = 0;
  /// Read when one is first needed.
  std::unordered_map<Slot, Term> definitions_;
  std::vector<Term> pair_preds_;
};

}  // namespace ski::native
