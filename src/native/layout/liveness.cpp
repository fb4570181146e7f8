#include "native/layout/liveness.h"

namespace ski::native {

Liveness::Liveness(const Terms& terms, const Expressions& expressions, const Recovery& recovery,
                   const Closures& closures, const Globals& globals)
    : terms_(terms),
      expressions_(expressions),
      recovery_(recovery),
      closures_(closures),
      globals_(globals),
      is_reached_(terms.budget(), false),
      is_term_reached_(terms.budget(), false),
      is_captured_(terms.budget()),
      unvisited_(terms.budget()) {}

void Liveness::visit(Slot slot, const std::function<void(std::uint32_t)>& keep) {
  const Closure& closure = closures_.at(slot);
  is_captured_.clear();
  for (const Need need : closures_.needs[closure.plan.captures]) is_captured_.set(need.node, true);
  for (reach_children(closure.node); !unvisited_.empty();) {
    terms_.budget().tick();
    const Node node = unvisited_.pop();
    // A global's object says what it needs now, which for an evaluated thunk is not its code.
    const std::uint32_t global = globals_.find(node);
    global != kNotGiven ? keep(global) : reach_children(node);
  }
}

void Liveness::visit(const Call& call, const std::function<void(std::uint32_t)>& keep) {
  for_each_operand(call, [&](Operand operand) {
    if (operand.kind == Operand::Kind::Global) keep(operand.index);
  });
  for (const Allocation& allocation : call.allocations) {
    if (closures_.owns(allocation.slot)) visit(allocation.slot, keep);
  }
}

void Liveness::reach(Node node) {
  if (is_reached_[node] || is_captured_.find(node)) return;
  is_reached_.set(node, true);
  unvisited_.push(node);
}

void Liveness::reach_children(Node node) {
  expressions_.for_each_child(node, [&](Node child) { reach(child); });
  if (expressions_.is<Self>(node)) reach(expressions_.as<Self>(node).lambda);
  if (!expressions_.is<Source>(node)) return;
  const Source source = expressions_.as<Source>(node);
  source.recovered != kNoNode ? reach(source.recovered) : reach_terms(source.term);
}

void Liveness::reach_terms(Term root) {
  Buffer<Term> unvisited(terms_.budget());
  for (unvisited.push(root); !unvisited.empty();) {
    terms_.budget().tick();
    const Term term = unvisited.pop();
    if (const Node known = recovery_.known(term); known != kNoNode && term != root) {
      reach(known);
    } else if (!is_term_reached_[term]) {
      is_term_reached_.set(term, true);
      if (terms_.is_apply(term)) unvisited.push(terms_.function(term));
      if (terms_.is_apply(term) || terms_.has_body(term)) unvisited.push(terms_.argument(term));
    }
  }
}

}  // namespace ski::native
