#include "native/layout/planner.h"

#include <algorithm>

#include "core/short_cuts.h"

namespace ski::native {

Planner::Planner(const Expressions& expressions, Closures& closures, Captures& captures)
    : expressions_(expressions),
      closures_(closures),
      captures_(captures),
      locals_(expressions.budget()),
      counter_(expressions.budget()) {}

Plan Planner::plan(const Closure& closure, std::uint32_t arguments) {
  // An inner thunk was planned with the body that allocates it.
  if (closure.plan.call.size != 0) return closure.plan;
  locals_.clear();
  is_closed_thunk_ = closure.is_thunk;
  Node body = closure.node;
  for (std::uint32_t i = 0; i < arguments; ++i, body = expressions_.body(body))
    locals_.set(expressions_.variable(body), kNotGiven);
  const bool is_call = is_closed_thunk_ || (expressions_.is<Apply>(body) && is_local(body));
  return plan_body(is_call ? spine_of(body) : only(body));
}

/// Whether the body being planned, or a thunk inside it, creates the node.
bool Planner::is_local(Node node) {
  const Node home = expressions_.home(node);
  if (home == kNoNode)
    return is_closed_thunk_ && expressions_.is<Apply>(node) && expressions_[node].uses == 1;
  if (!locals_.find(home)) return false;
  if (!expressions_.is<Lambda>(node)) return expressions_.is<Apply>(node);
  captures_.function_for(node);
  return !captures_.is_global(node);
}

Range Planner::only(Node node) {
  closures_.needs.push({node, 1});
  return closures_.needs.since(closures_.needs.end() - 1);
}

Range Planner::spine_of(Node node) {
  const std::uint32_t begin = closures_.needs.end();
  do {
    closures_.needs.push({expressions_.argument(node), 1});
    node = expressions_.function(node);
  } while (expressions_.is<Apply>(node) && expressions_[node].uses == 1 && is_local(node));
  closures_.needs.push({node, 1});
  const Range spine = closures_.needs.since(begin);
  std::reverse(closures_.needs[spine].begin(), closures_.needs[spine].end());
  return spine;
}

/// Plans the closures under a call, inner ones first, and then the call.
Plan Planner::plan_body(Range call) {
  struct Visit {
    Node node;
    Range parts;
    std::uint32_t next;
  };
  Buffer<Visit> visits(expressions_.budget());
  const Node callee = closures_.needs[call][0].node;
  visits.push({kNoNode, call, 0});
  while (true) {
    expressions_.budget().tick();
    Visit& visit = visits.back();
    if (visit.next < visit.parts.size) {
      const Node part = closures_.needs[visit.parts][visit.next++].node;
      if (!is_local(part) || locals_.find(part)) continue;
      locals_.set(part, kNotGiven);
      const bool is_apply = expressions_.is<Apply>(part);
      visits.push(
          {part, is_apply ? spine_of(part) : closures_[captures_.function_for(part)].plan.captures,
           0});
    } else if (visit.node == kNoNode) {
      return gather(call);
    } else {
      locals_.set(visit.node, local_closure(visit.node, visit.parts, visit.node != callee));
      visits.pop();
    }
  }
}

ClosureId Planner::local_closure(Node node, Range parts, bool may_wait) {
  // A λ that brings more allocations than this with it is put off in a thunk: it is often a branch
  // that is never taken.
  constexpr std::uint32_t kMaxEagerAllocations = 2;
  if (!expressions_.is<Lambda>(node)) return closures_.add({node, gather(parts), true});
  const ClosureId function = captures_.function_for(node);
  // One with several uses may be called directly, so it has to be what it seems.
  if (!may_wait || expressions_[node].uses != 1 || expressions_[node].is_recursive) return function;
  locals_.set(node, function);
  const Plan plan = gather(only(node));
  if (plan.allocations.size <= 1 + kMaxEagerAllocations) return function;
  took<"layout: put a λ off in a thunk">();
  return closures_.add({node, plan, true});
}

/// A routine allocates the local nodes whose every use is inside it, and captures the others.
Plan Planner::gather(Range call) {
  const auto closure_for = [&](Need total) {
    return total.count == expressions_[total.node].uses
               ? locals_.find(total.node).value_or(kNotGiven)
               : kNotGiven;
  };
  const auto use = [&](Range range) {
    for (const Need need : closures_.needs[range]) {
      expressions_.budget().tick();
      if (!locals_.find(need.node) && captures_.is_global(need.node)) continue;
      const ClosureId closure = closure_for({need.node, counter_.add(need)});
      if (closure != kNotGiven) closures_.allocations.push(closure);
    }
  };
  counter_.clear();
  const std::uint32_t first_allocation = closures_.allocations.end();
  use(call);
  for (std::uint32_t i = first_allocation; i < closures_.allocations.end(); ++i)
    use(closures_[closures_.allocations[{i, 1}][0]].plan.captures);

  const std::uint32_t first_capture = closures_.needs.end();
  for (const Need need : counter_.needs()) {
    if (closure_for(need) == kNotGiven) closures_.needs.push(need);
  }
  return {closures_.allocations.since(first_allocation), closures_.needs.since(first_capture),
          call};
}

}  // namespace ski::native
