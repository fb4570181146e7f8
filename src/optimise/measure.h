#pragma once

#include <memory>

#include "compile/translation.h"
#include "optimise/optimise.h"

namespace ski::optimise {

using Cost = std::int64_t;
inline constexpr Cost kTooCostly = Terms::kManyLeaves;

/// The size that a term will have in the end. Only what has changed since an earlier term is
/// worked out again, so nothing in the arena may be freed while this lives.
class Measure {
 public:
  Measure(Terms& terms, Goal goal);

  [[nodiscard]] Terms& terms() const { return terms_; }
  [[nodiscard]] Goal goal() const { return goal_; }

  /// For combinators, the term has to be closed.
  Cost operator()(Term term);

  /// With λs in place of the combinators that the goal lacks.
  Term in_vocabulary(Term term);
  /// The same for a term of our own, which is given as text.
  Term read(std::string_view text);

 private:
  Cost bits(Term term);

  Terms& terms_;
  Goal goal_;
  std::unique_ptr<Translation> translation_;
  NodeMap<std::uint32_t> known_;
};

/// The combinators that a basis has, or that a translation uses without one.
std::vector<Term> combinators_of(Basis basis);

}  // namespace ski::optimise
