// The steps that the search may take: β, η and their inverses, wherever those share no less work.
//
// Work is shared as in graph reduction, which is fully lazy: an application is computed once for
// each call of the innermost λ whose variable it has. In `λx.λy.costly x y`, `costly x` belongs to
// x. A rewrite must neither copy such an application, nor make it belong to a λ further in. Copying
// a closed one is allowed, since that costs only a constant factor.

#pragma once

#include "core/node_map.h"
#include "optimise/measure.h"

namespace ski::optimise {

/// Each gives kNoTerm where it does not apply. Here a *let* is `(λa.M) N`.
class Rewrites {
 public:
  explicit Rewrites(Measure& measure);

  /// The smallest fixed-point combinator that is known.
  [[nodiscard]] Term fixed_point_combinator() const { return y_; }

  [[nodiscard]] bool is_let(Term term) const {
    return terms_.is_apply(term) && terms_.kind(terms_.function(term)) == Kind::Lambda;
  }
  /// How often a λ's body has its variable: 0, 1 or, for more, 2.
  int uses_in(Term body);
  /// The least index that is bound outside the term; kNone if it is closed.
  std::uint32_t nearest_in(Term term);
  static constexpr std::uint32_t kNone = UINT32_MAX;
  /// The term as it is written under `count` fewer binders, none of which it uses.
  Term lowered(Term term, std::uint32_t count);

  Term beta(Term let);
  /// Reduces the head of an application as far as `beta` allows, with a combinator as its λ-term.
  Term reduce_head(Term term);
  Term eta(Term lambda);
  Term eta_expanded(Term term);
  /// `term` as a let that binds every occurrence of `value`.
  Term abstracted(Term term, Term value);
  /// Moves a let out of the child of `parent` that it is.
  Term floated(Term parent, bool is_on_right);
  /// Moves a let into the part of its body that uses it.
  Term sunk(Term term);
  /// `Y F` as a self-application, and back. `inlines` asks that F's variable go too.
  Term untied(Term term, bool inlines);
  Term tied(Term term);

 private:
  /// Calls `visit(node, depth)` on the subterms that have a variable from outside, outer ones
  /// first, until that returns false.
  template <class Visit>
  bool all_open_parts(Term term, Visit visit);
  /// A bit for each of the nearest variables that the term has. Far ones may be missing.
  std::uint64_t variables_of(Term term);
  [[nodiscard]] bool is_work(Term term) const;
  /// No application in it belongs to a λ outside it.
  bool is_workless(Term term);
  bool loses_sharing(Term body, Term value, std::uint32_t home);
  /// Whether some application in a let's body belongs to the let's variable.
  bool loses_sharing_when_moved(Term body);
  Term let(Term body, Term value) { return terms_.apply(terms_.lambda(kNoName, body), value); }
  Term swapped(Term term);

  struct Part {
    Term term;
    std::uint32_t depth;
  };

  Terms& terms_;
  Term y_;
  Term self_applier_;
  NodeMap<std::uint64_t> variables_;
  NodeMap<bool> has_variables_;
};

}  // namespace ski::optimise
