#pragma once

#include <span>
#include <unordered_map>

#include "logic/types.h"
#include "logic/unifier.h"

namespace ski::logic {

/// What is known of the names in a term.
struct TypingContext {
  /// For definitions, and for the combinators other than S and K.
  std::unordered_map<Term, Typing> schemes = {};
  /// For lemmas, what they state. It takes the place of a scheme.
  std::unordered_map<Term, Term> statements = {};
  Axioms axioms = Axioms::Usual;
};

/// Whether a premise of a lemma is `A -> any`, where `any` is the atom kAnyFormula.
inline bool is_case(const Formulas& formulas, Term premise, Term any) {
  return formulas.is_implication(premise) && formulas.right(premise) == any;
}

/// One walk over a term as a tree, from the left.
class Inference {
 public:
  using Type = Unifier::Type;

  Inference(Terms& terms, const TypingContext& context)
      : terms_(terms),
        context_(context),
        unifier_(terms),
        visits_(terms.budget()),
        results_(terms.budget()),
        binders_(terms.budget()) {}

  /// Stops before the application with that number, leaving its two sides as the last results.
  /// `finished` hears of each node's type, children first, and `bound` of each binder's.
  template <class Finished, class Bound>
  void walk(Term root, std::uint64_t stop_at, Finished finished, Bound bound) {
    visits_.push({root, 0});
    while (!visits_.empty()) {
      Visit& visit = visits_.back();
      const Term term = visit.term;
      if (terms_.is_apply(term) && visit.children_begun < 2) {
        visits_.push(
            {visit.children_begun++ == 0 ? terms_.function(term) : terms_.argument(term), 0});
        continue;
      }
      if (terms_.kind(term) == Kind::Lambda && visit.children_begun == 0) {
        visit.children_begun = 2;
        binders_.push(type_of_binder(term));
        bound(binders_.back());
        visits_.push({terms_.body(term), 0});
        continue;
      }
      if (terms_.is_apply(term) && applications_++ == stop_at) return;
      results_.push(type_of(visits_.pop().term));
      finished(term, results_.back());
    }
  }
  template <class Finished>
  void walk(Term root, std::uint64_t stop_at, Finished finished) {
    walk(root, stop_at, finished, [](Type) {});
  }
  void walk(Term root, std::uint64_t stop_at = UINT64_MAX) {
    walk(root, stop_at, [](Term, Type) {});
  }

  [[nodiscard]] Unifier& unifier() { return unifier_; }
  [[nodiscard]] std::uint64_t applications() const { return applications_; }
  [[nodiscard]] bool has_assumptions() const { return !assumed_order_.empty(); }

  /// The term must have this typing, or exactly this formula as its type.
  void require(const Typing& typing);
  void require(Term formula) { unifier_.unify(results_.back(), unifier_.exact(formula)); }

  Typing typing();
  /// After a walk that stopped.
  TypeError error(Term root);
  /// The types of the function and the argument at which it stopped.
  [[nodiscard]] std::span<const Type> sides() const {
    return std::span<const Type>(results_).last(2);
  }

 private:
  struct Visit {
    Term term;
    std::uint8_t children_begun;
  };

  Type type_of(Term term);
  Type type_of_binder(Term lambda);
  Type type_of_variable(Term variable);
  Type assumed(Term variable);
  Type axiom(Term term);
  Type instance(const LogicalConstant& constant);
  Type instance(Term statement);
  Type import(const Typing& typing, Unifier::Atoms atoms);

  Terms& terms_;
  const TypingContext& context_;
  Unifier unifier_;
  Buffer<Visit> visits_;
  Buffer<Type> results_;
  Buffer<Type> binders_;
  std::unordered_map<Term, Type> assumed_;
  std::vector<Term> assumed_order_;
  std::uint64_t applications_ = 0;
};

}  // namespace ski::logic
