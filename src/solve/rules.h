#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "solve/substitution.h"

namespace ski::solve {

/// Each term is one step from the one before.
using Chain = std::vector<Term>;

/// The assumptions that read as a combinator's rule: a symbol applied to distinct variables on one
/// side, no other variable on the other, and one rule for each symbol. Such rules are orthogonal,
/// and so have the Church–Rosser property.
class Rules {
 public:
  struct Rule {
    /// Its variables are numbered from the left.
    Term left;
    Term right;
    std::uint32_t arity;
  };

  explicit Rules(const Problem& problem);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  /// Whether nothing else is assumed.
  [[nodiscard]] bool are_all() const { return rules_.size() == problem_.assumptions.size(); }
  /// Null if it has none.
  [[nodiscard]] const Rule* of(Term symbol) const;

  /// kNoTerm unless it is a redex.
  [[nodiscard]] Term contract(Term term) const;
  /// kNoTerm if it is in head normal form.
  [[nodiscard]] Term reduce_head(Term term) const;
  /// kNoTerm if that takes more than `steps`, which counts down, or the term grows too large.
  [[nodiscard]] Term head_normal_form(Term term, std::uint64_t& steps) const;

  /// The way to a part: how many arguments to skip from the right, at each level.
  using Place = std::vector<std::uint32_t>;
  /// Where the two have head normal forms that differ, if that is found within `steps`.
  [[nodiscard]] std::optional<Place> difference(Equality sides, std::uint64_t steps) const;
  /// The reductions that show the head normal form at that place.
  [[nodiscard]] Chain expose(Term term, const Place& place) const;

 private:
  bool add(Term left, Term right);

  const Problem& problem_;
  Terms& terms_;
  std::unordered_map<Term, Rule> rules_;
  std::uint32_t largest_arity_ = 0;
  mutable Substitution scratch_;
  mutable std::vector<Term> arguments_;
};

}  // namespace ski::solve
