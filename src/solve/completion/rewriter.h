#pragma once

#include <vector>

#include "core/node_map.h"
#include "core/word_map.h"
#include "solve/rules.h"

namespace ski::solve {

/// The Knuth–Bendix order in which every leaf weighs one.
class Ordering {
 public:
  explicit Ordering(const Terms& terms) : terms_(terms) {}
  bool is_greater(Term left, Term right);

 private:
  void count_variables(Term term, int change);

  const Terms& terms_;
  std::vector<int> balances_;
};

/// One direction of an equation that some instance of it may decrease in.
struct Direction {
  Term left;
  Term right;
  /// Every instance decreases.
  bool is_oriented;
  /// Later equations have simplified it.
  bool is_retired = false;
};

/// Ordered rewriting by a growing set of equations, which a discrimination tree indexes.
class Rewriter {
 public:
  explicit Rewriter(const Problem& problem);

  [[nodiscard]] std::vector<Direction>& directions() { return directions_; }
  [[nodiscard]] Ordering& ordering() { return ordering_; }

  /// Adds one direction, or both.
  void add(Equality equation);

  /// One step from the inside. kNoTerm for a normal form.
  Term step(Term term);
  Term normal_form(Term term);
  /// From the term to its normal form.
  Chain normalising(Term term);
  /// Whether the direction takes a step somewhere in the term.
  bool simplifies(const Direction& direction, Term term);
  /// Whether the equation is an instance of one here, perhaps inside a context.
  bool subsumes(Equality equation);

 private:
  using Branch = std::uint32_t;

  [[nodiscard]] std::uint64_t edge(Branch from, Term node) const;
  /// Whether `accepts` is true of a direction whose left side could match the pending terms.
  template <class Accepts>
  bool any_below(Branch branch, const Accepts& accepts);
  template <class Accepts>
  bool any_for(Term term, const Accepts& accepts);
  Term step_at_root(const Direction& direction, Term term);

  Terms& terms_;
  Ordering ordering_;
  Substitution scratch_;
  std::vector<Direction> directions_;
  WordMap<Branch> edges_;
  /// By branch, the directions whose left sides end there.
  std::vector<std::vector<std::uint32_t>> ends_;
  std::vector<Term> pending_;
  Term any_variable_;
  /// How many directions there were when the term was last found normal.
  NodeMap<std::uint32_t> normal_at_;
};

}  // namespace ski::solve
