#pragma once

#include <vector>

#include "solve/problem.h"

namespace ski::solve {

/// Values for variables, found by matching or by unification. One use does not mix the two.
class Substitution {
 public:
  explicit Substitution(const Problem& problem) : problem_(problem), terms_(problem.terms) {}
  Substitution(const Problem& problem, std::vector<Term> values)
      : problem_(problem), terms_(problem.terms), values_(std::move(values)) {}

  void clear() { values_.clear(); }

  /// The subject's own variables count as constants.
  bool match(Term pattern, Term subject);
  /// A variable without a value gets `spare`. Without that, the result is kNoTerm.
  Term instance(Term pattern, Term spare = kNoTerm);
  /// Gives a variable without a value the next number, so variants come out the same.
  Term renumbered(Term pattern);

  bool unify(Term left, Term right);
  /// kNoTerm if it would have more than kMaxLeaves.
  Term unified(Term term);

 private:
  [[nodiscard]] Term value_of(Term variable) const {
    const std::uint32_t index = terms_.bound_index(variable);
    return index < values_.size() ? values_[index] : kNoTerm;
  }
  void bind(Term variable, Term value);
  [[nodiscard]] Term followed(Term term) const;
  [[nodiscard]] bool occurs(Term variable, Term term) const;

  const Problem& problem_;
  Terms& terms_;
  std::vector<Term> values_;
  std::uint32_t numbered_ = 0;
};

/// With `count` added to the number of each variable.
Term renamed_apart(Terms& terms, Term term, std::uint32_t count);

/// Whether the law, in either direction and in any number of places, takes `from` to `to`.
bool is_step(const Problem& problem, Equality law, Term from, Term to);

/// The goals, with these values for the unknowns.
std::vector<Equality> goals_with(const Problem& problem, std::vector<Term> values);

}  // namespace ski::solve
