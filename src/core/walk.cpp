#include "core/walk.h"

namespace ski {

Buffer<Term> nodes_of(const Terms& terms, Term root, Definitions definitions) {
  Buffer<Term> nodes(terms.budget());
  NodeMap<bool> seen(terms.budget(), false);
  const auto finish = [&](Term term) {
    seen.set(term, true);
    nodes.push(term);
  };
  const auto is_done = [&](Term term) {
    if (seen[term]) return true;
    if (definitions == Definitions::Open || terms.kind(term) < Kind::Named) return false;
    finish(term);
    return true;
  };
  visit_upward(terms, root, is_done, finish);
  return nodes;
}

double count_leaves(const Terms& terms, Term root) {
  NodeMap<double> large(terms.budget(), 0);
  const auto count = [&](Term term) -> double {
    return terms.leaves(term) < Terms::kManyLeaves ? terms.leaves(term) : large[term];
  };
  visit_upward(
      terms, root, [&](Term term) { return count(term) != 0; },
      [&](Term term) {
        const double left = terms.is_apply(term) ? count(terms.function(term)) : 0;
        large.set(term, left + count(terms.argument(term)));
      });
  return count(root);
}

Term first_variable(const Terms& terms, Term root) {
  if (!terms.has_variable(root)) return kNoTerm;
  while (terms.kind(root) != Kind::Variable) {
    const bool left = terms.is_apply(root) && terms.has_variable(terms.function(root));
    root = left ? terms.function(root) : terms.argument(root);
  }
  return root;
}

Term copy_term(const Terms& from, Term root, Terms& to) {
  NodeMap<Term> copies(to.budget(), kNoTerm);
  const auto copy = [&](Term term) {
    const auto name = [&] { return to.symbol(from.spelling(from.name(term))); };
    switch (from.kind(term)) {
      case Kind::Combinator: return to.combinator(from.as_combinator(term));
      case Kind::Variable: return to.variable(name());
      case Kind::Bound: return to.bound(from.bound_index(term));
      case Kind::Apply: return to.apply(copies[from.function(term)], copies[from.argument(term)]);
      case Kind::Lambda:
        if (from.is_let_binder(term)) return to.let_binder(name(), copies[from.body(term)]);
        return to.typed_lambda(name(), to.symbol(from.spelling(from.binder_type(term))),
                               copies[from.body(term)]);
      case Kind::Named: return to.named(name(), copies[from.body(term)]);
      case Kind::Rule: break;
    }
    return to.rule(name(), from.missing(term), copies[from.body(term)]);
  };
  visit_upward(
      from, root, [&](Term term) { return copies[term] != kNoTerm; },
      [&](Term term) { copies.set(term, copy(term)); });
  return copies[root];
}

Term unwind(const Terms& terms, Term term, Buffer<Term>& arguments) {
  for (; terms.is_apply(term); term = terms.function(term)) arguments.push(terms.argument(term));
  return term;
}

}  // namespace ski
