#include "native/passes/liveness.h"

namespace ski::native {

Liveness::Liveness(Layout& layout)
    : layout_(layout),
      expressions_(layout.expressions_),
      is_marked_(expressions_.budget()),
      is_reached_(expressions_.budget(), false),
      is_term_reached_(expressions_.budget(), false),
      unvisited_(expressions_.budget()) {
  is_marked_.resize(kFirstCompiledSlot, true);
  is_marked_.resize(layout.shapes().size(), false);
}

void Liveness::mark(Slot slot, const std::function<void(std::uint32_t)>& keep) {
  is_marked_[slot] = true;
  const Layout::Closure& closure = layout_.closure_at(slot);
  captured_mark_ = expressions_.new_mark();
  for (const Layout::Need need : layout_.needs(closure.plan.captures)) {
    expressions_[need.node].mark = captured_mark_;
  }
  const auto expand = [&](Node node) {
    const Expression expression = expressions_[node];
    if (expression.form == Form::Apply) reach(expressions_.function(node));
    if (expression.form == Form::Source && expression.right == kNoNode) {
      reach_terms(Term{expression.payload()});
    } else if (expression.form == Form::Self) {
      reach(expression.left);
    } else if (expression.right != kNoNode) {
      reach(expressions_.argument(node));
    }
  };
  expand(closure.node);
  while (!unvisited_.empty()) {
    expressions_.budget().tick();
    const Node node = unvisited_.pop();
    // A global's object says what it needs now, which for an evaluated thunk is not its code.
    const std::uint32_t global = layout_.global_numbers_[node];
    if (global != Layout::kNone) {
      keep(global);
    } else {
      expand(node);
    }
  }
}

void Liveness::reach(Node node) {
  if (is_reached_[node] || expressions_[node].mark == captured_mark_) return;
  is_reached_.set(node, true);
  unvisited_.push(node);
}

void Liveness::reach_terms(Term root) {
  const Terms& terms = layout_.terms_;
  Buffer<Term> unvisited(terms.budget());
  unvisited.push(root);
  while (!unvisited.empty()) {
    terms.budget().tick();
    const Term term = unvisited.pop();
    if (const Node known = layout_.recovery_.known(term); known != kNoNode && term != root) {
      reach(known);
    } else if (!is_term_reached_[term]) {
      is_term_reached_.set(term, true);
      if (terms.is_apply(term)) unvisited.push(terms.function(term));
      if (terms.is_apply(term) || terms.has_body(term)) unvisited.push(terms.argument(term));
    }
  }
}

}  // namespace ski::native
