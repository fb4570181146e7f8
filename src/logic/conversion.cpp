#include "logic/conversion.h"

#include "core/rules.h"
#include "logic/congruence.h"
#include "step/stepper.h"

namespace ski::logic {
namespace {

constexpr int kMaxHeadSteps = 200;
constexpr int kMaxLevels = 8;
constexpr std::uint64_t kTermsReducedAtEachLevel = 1000;

bool are_joined(Terms& terms, Term left, Term right) {
  const auto contraction = [&](Term term) {
    if (!terms.is_redex(term)) return kNoTerm;
    terms.budget().step();
    return contract(terms, term);
  };
  return Congruence(terms, left, right, contraction, Terms::kManyLeaves)
      .run(kTermsReducedAtEachLevel);
}

/// kNoTerm if it is not reached soon.
Term follow_head(Terms& terms, Term term) {
  Stepper stepper(terms, term, Strategy::Head);
  for (int step = 0; step < kMaxHeadSteps; ++step) {
    if (!stepper.find_redex()) return stepper.term();
    stepper.contract_redex();
  }
  return kNoTerm;
}

// NOLINTNEXTLINE(misc-no-recursion): at most kMaxLevels deep.
bool meet(Terms& terms, Term left, Term right, int levels) {
  if (are_joined(terms, left, right)) return true;
  left = follow_head(terms, left);
  right = follow_head(terms, right);
  if (levels == 0 || left == kNoTerm || right == kNoTerm) return false;
  if (terms.missing(left) != 0 || terms.missing(right) != 0) {
    // No text can spell this name, so the variable is fresh.
    const Term fresh = terms.variable("?" + std::to_string(levels));
    return meet(terms, terms.apply(left, fresh), terms.apply(right, fresh), levels - 1);
  }
  for (; terms.is_apply(left) && terms.is_apply(right);
       left = terms.function(left), right = terms.function(right)) {
    if (!meet(terms, terms.argument(left), terms.argument(right), levels - 1)) return false;
  }
  return left == right;
}

}  // namespace

bool have_common_reduct(Terms& terms, Term left, Term right) {
  return meet(terms, left, right, kMaxLevels);
}

}  // namespace ski::logic
