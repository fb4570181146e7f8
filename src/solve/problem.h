// A problem in first-order form.
//
// Every bird is a Variable, and what it does is an assumption, so no term has a redex of its own.
// Bound terms are the variables of an assumption, or in a goal its unknowns.
#pragma once

#include <span>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "core/walk.h"
#include "syntax/claims/stated_problem.h"

namespace ski::solve {

/// No term that a method works on has more leaves, which bounds all recursion in this layer.
inline constexpr std::uint32_t kMaxLeaves = 1000;

struct Law {
  std::string label;
  Term left;
  Term right;
};

/// Gives out words that differ from one another and from the keywords of a certificate.
class UniqueNames {
 public:
  /// The nearest such word: a sign that would end a word becomes `_`, and primes are added.
  std::string take(std::string_view wanted);
  [[nodiscard]] bool is_taken(const std::string& name) const { return taken_.contains(name); }

 private:
  std::unordered_set<std::string> taken_ = {"forall", "exists", "by"};
};

struct Problem {
  Terms& terms;
  std::vector<Law> assumptions = {};
  std::vector<Equality> goals = {};
  /// What Bound i is called in the goals.
  std::vector<Term> unknowns = {};
  /// The goal's `forall` variables, which no unknown's value may mention.
  std::vector<Term> arbitrary = {};
  /// What values are built from. There is at least one.
  std::vector<Term> birds = {};
  /// Function symbols, with their arities. Their arguments are applied one by one.
  std::unordered_map<Term, std::uint32_t> functions = {};
  /// The combinator that each bird stands for, if any.
  std::unordered_map<Term, Term> originals = {};
  UniqueNames names = {};

  /// False for a function symbol that lacks arguments, which no variable can stand for.
  [[nodiscard]] bool is_element(Term term) const;
  [[nodiscard]] bool mentions_arbitrary(Term term) const;
};

/// Adds the rules of the combinators in it and in `basis`, and Skolemises it. Throws Failure.
Problem first_order_form(Terms& terms, const StatedProblem& stated, std::span<const Term> basis);

/// Replaces the parts for which `replacement` is not kNoTerm, and does not look into names.
template <class Replacement>
Term replace_parts(Terms& terms, Term root, Replacement replacement) {
  const auto enter = [&](Term node) {
    const Term other = replacement(node);
    return other != kNoTerm || terms.is_apply(node) ? other : node;
  };
  return rewrite(terms, root, enter, [](Term, Term rebuilt) { return rebuilt; });
}

using Renaming = std::unordered_map<Term, Term>;
Term renamed(Terms& terms, Term term, const Renaming& renaming);

/// The head of `head a b …`, and how many arguments it has.
std::pair<Term, std::uint32_t> spine_of(const Terms& terms, Term term);
bool contains(const Terms& terms, Term term, Term part);

}  // namespace ski::solve
