#include "logic/conversion.h"

#include <unordered_set>

#include "core/rules.h"
#include "core/walk.h"
#include "step/stepper.h"

namespace ski::logic {
namespace {

constexpr int kMaxHeadSteps = 200;
constexpr int kMaxLevels = 8;
constexpr int kMaxTidyingRounds = 32;

/// Whether contracting a redex copies nothing but leaves. Such steps soon run out.
bool is_shrinking(Terms& terms, Term redex) {
  Buffer<Term> arguments(terms.budget());
  const Term head = unwind(terms, redex, arguments);
  if (head == kS) {
    return terms.leaves(arguments[0]) == 1 || terms.applies(arguments[1], kK) ||
           terms.applies(arguments[2], kK) || arguments[2] == kK;
  }
  return terms.kind(head) == Kind::Named ||
         terms.leaves(contract(terms, redex)) < terms.leaves(redex);
}

/// Two reductions seldom meet exactly, because each leaves different easy steps undone.
Term tidy(Terms& terms, Term term) {
  for (int round = 0; round < kMaxTidyingRounds; ++round) {
    const Term tidier = rewrite(
        terms, term,
        [&](Term node) { return terms.is_apply(node) && terms.has_redex(node) ? kNoTerm : node; },
        [&](Term, Term node) {
          return terms.is_redex(node) && is_shrinking(terms, node) ? contract(terms, node) : node;
        });
    if (std::exchange(term, tidier) == tidier) break;
  }
  return term;
}

/// Adds the terms on the way to `term`'s head normal form, and returns that, or kNoTerm.
Term follow_head(Terms& terms, Term term, std::unordered_set<Term>& passed) {
  for (int step = 0; step < kMaxHeadSteps; ++step) {
    term = tidy(terms, term);
    passed.insert(term);
    Stepper stepper(terms, term, Strategy::Head);
    if (!stepper.find_redex()) return term;
    stepper.contract_redex();
    term = stepper.term();
  }
  return kNoTerm;
}

// NOLINTNEXTLINE(misc-no-recursion): at most kMaxLevels deep.
bool meet(Terms& terms, Term left, Term right, int levels) {
  std::unordered_set<Term> from_left;
  std::unordered_set<Term> from_right;
  left = follow_head(terms, left, from_left);
  right = follow_head(terms, right, from_right);
  for (const Term term : from_left) {
    if (from_right.contains(term)) return true;
  }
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
