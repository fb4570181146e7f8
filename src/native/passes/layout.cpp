#include "native/passes/layout.h"

#include <array>

namespace ski::native {
namespace {

/// A λ that brings more allocations than this with it is put off in a thunk: it is often a branch
/// that is never taken.
constexpr std::uint32_t kMaxEagerAllocations = 2;

/// In the order of BuiltinSlot.
constexpr std::array<Shape, kFirstCompiledSlot> kBuiltinShapes = {{{2, 1},
                                                                   {kLeastThunkWords, 0},
                                                                   {3, 2},
                                                                   {2, 0},
                                                                   {3, 2},
                                                                   {2, 0},
                                                                   {3, 1},
                                                                   {kLeastThunkWords, 0},
                                                                   {2, 0}}};

}  // namespace

Layout::Layout(Terms& terms)
    : terms_(terms),
      expressions_(terms.budget()),
      recovery_(terms, expressions_),
      closures_(terms.budget()),
      owners_(terms.budget()),
      shapes_(terms.budget()),
      globals_(terms.budget()),
      needs_(terms.budget()),
      allocations_(terms.budget()),
      global_numbers_(terms.budget(), kNone),
      functions_(terms.budget(), kNone),
      is_surveyed_(terms.budget(), false),
      body_of_(terms.budget(), 0),
      local_closures_(terms.budget(), kNone),
      touched_(terms.budget()) {
  for (const Shape shape : kBuiltinShapes) shapes_.push(shape);
  owners_.resize(shapes_.size(), kNone);
}

std::uint32_t Layout::global_for(Term term) { return global_for(recovery_.recover(term)); }

std::uint32_t Layout::global_for(Node node) {
  if (expressions_.is(node, Form::Self)) node = expressions_[node].left;
  if (global_numbers_[node] != kNone) return global_numbers_[node];
  Global global{node, kAtom, false};
  if (expressions_.is(node, Form::Lambda)) {
    global.slot = closures_[function_for(node)].slot;
  } else if (!expressions_.is(node, Form::Atom)) {
    const ClosureId thunk = add_closure(node, {});
    closures_[thunk].is_thunk = true;
    global = {node, give_slots(thunk), true};
  }
  global_numbers_.set(node, static_cast<std::uint32_t>(globals_.size()));
  globals_.push(global);
  return global_numbers_[node];
}

Layout::ClosureId Layout::add_closure(Node node, const Plan& plan) {
  closures_.push({node, plan});
  return static_cast<ClosureId>(closures_.size() - 1);
}

Slot Layout::give_slots(ClosureId id) {
  Closure& closure = closures_[id];
  if (closure.slot != kNone) return closure.slot;
  for (Node lambda = closure.node; !closure.is_thunk && lambda != kNoNode; ++closure.arity) {
    lambda = closure.arity + 1 < kMaxParameters ? expressions_.next_parameter(lambda) : kNoNode;
  }
  const std::uint32_t captures = closure.plan.captures.size;
  closure.slot = static_cast<Slot>(shapes_.size());
  shapes_.resize(shapes_.size() + 1 + closure.arity);
  owners_.resize(shapes_.size(), id);
  shapes_[closure.slot] = {
      std::max(1 + captures, closure.is_thunk ? kLeastThunkWords : kLeastWords), captures};
  return closure.slot;
}

Routine Layout::routine(Slot slot) {
  const Closure closure = closure_at(slot);
  ++body_number_;
  is_closed_body_ = closure.is_thunk;
  if (closure.plan.call.size != 0) return build(closure, 0, closure.plan);
  if (expressions_.is(closure.node, Form::Source)) {
    const Node root = recovery_.recover(Term{expressions_[closure.node].payload()});
    expressions_[closure.node].right = root;
    return {closure.slot, 0, 0, 0, {}, {Operand::Kind::Global, global_for(root)}, {}};
  }
  if (closure.is_thunk) return build(closure, 0, plan_body(spine_of(closure.node)));

  const std::uint32_t arguments = slot == closure.slot ? closure.arity : slot - closure.slot;
  Node body = closure.node;
  for (std::uint32_t i = 0; i < arguments; ++i) {
    body_of_.set(expressions_.variable(body), body_number_);
    body = expressions_.body(body);
  }
  const bool is_call = expressions_.is(body, Form::Apply) && is_local(body);
  return build(closure, arguments, plan_body(is_call ? spine_of(body) : only(body)));
}

std::vector<Slot> Layout::successors(const Routine& routine) const {
  std::vector<Slot> slots;
  const auto mention = [&](Operand operand) {
    if (operand.kind != Operand::Kind::Global || globals_[operand.index].slot == kAtom) return;
    slots.push_back(globals_[operand.index].slot);
  };
  mention(routine.callee);
  for (const Allocation& allocation : routine.allocations) slots.push_back(allocation.slot);
  for (const Operand operand : routine.call_arguments) mention(operand);
  return slots;
}

/// Whether the body being planned, or a thunk inside it, creates the node.
bool Layout::is_local(Node node) {
  const Expression& expression = expressions_[node];
  const Node home = expressions_.home(node);
  if (home == kNoNode)
    return is_closed_body_ && expression.form == Form::Apply && expression.uses == 1;
  if (body_of_[home] != body_number_) return false;
  if (expression.form == Form::Lambda && functions_[node] == kNone) survey(node);
  return expression.form == Form::Apply || (expression.form == Form::Lambda && !is_global(node));
}

Layout::Range Layout::only(Node node) {
  needs_.push({node, 1});
  return {static_cast<std::uint32_t>(needs_.size() - 1), 1};
}

Layout::Range Layout::spine_of(Node node) {
  const auto begin = static_cast<std::uint32_t>(needs_.size());
  do {
    needs_.push({expressions_.argument(node), 1});
    node = expressions_.function(node);
  } while (expressions_.is(node, Form::Apply) && expressions_[node].uses == 1 && is_local(node));
  needs_.push({node, 1});
  std::reverse(needs_.begin() + begin, needs_.end());
  return {begin, static_cast<std::uint32_t>(needs_.size()) - begin};
}

/// Plans the closures under a call, inner ones first, and then the call.
Layout::Plan Layout::plan_body(Range call) {
  struct Visit {
    Node node;
    Range parts;
    std::uint32_t next;
  };
  Buffer<Visit> visits(expressions_.budget());
  const Node callee = needs(call)[0].node;
  visits.push({kNoNode, call, 0});
  while (true) {
    expressions_.budget().tick();
    Visit& visit = visits.back();
    if (visit.next < visit.parts.size) {
      const Node part = needs(visit.parts)[visit.next++].node;
      if (!is_local(part) || body_of_[part] == body_number_) continue;
      body_of_.set(part, body_number_);
      const bool is_apply = expressions_.is(part, Form::Apply);
      visits.push({part, is_apply ? spine_of(part) : closures_[functions_[part]].plan.captures, 0});
    } else if (visit.node == kNoNode) {
      return gather(call);
    } else {
      local_closures_.set(visit.node, local_closure(visit.node, visit.parts, visit.node != callee));
      visits.pop();
    }
  }
}

Layout::ClosureId Layout::local_closure(Node node, Range parts, bool may_wait) {
  if (expressions_.is(node, Form::Lambda)) {
    const Expression& lambda = expressions_[node];
    local_closures_.set(node, functions_[node]);
    // One with several uses may be called directly, so it has to be what it seems.
    if (!may_wait || lambda.uses != 1 || lambda.is_recursive) return functions_[node];
    parts = only(node);
  }
  const Plan plan = gather(parts);
  if (expressions_.is(node, Form::Lambda) && plan.allocations.size <= 1 + kMaxEagerAllocations) {
    return functions_[node];
  }
  const ClosureId thunk = add_closure(node, plan);
  closures_[thunk].is_thunk = true;
  return thunk;
}

/// A routine allocates the local nodes whose every use is inside it, and captures the others.
Layout::Plan Layout::gather(Range call) {
  const std::uint32_t mark = expressions_.new_mark();
  Plan plan{.allocations = {static_cast<std::uint32_t>(allocations_.size()), 0}, .call = call};
  touched_.clear();
  const auto is_allocated = [&](Node node) {
    return body_of_[node] == body_number_ && !expressions_.is(node, Form::Variable) &&
           expressions_[node].scratch == expressions_[node].uses;
  };
  const auto use = [&](Range range) {
    for (const auto [node, count] : needs(range)) {
      expressions_.budget().tick();
      if (body_of_[node] != body_number_ && is_global(node)) continue;
      Expression& expression = expressions_[node];
      if (std::exchange(expression.mark, mark) != mark) {
        expression.scratch = 0;
        touched_.push(node);
      }
      expression.scratch += count;
      if (is_allocated(node)) allocations_.push(local_closures_[node]);
    }
  };
  use(call);
  for (std::size_t i = plan.allocations.begin; i < allocations_.size(); ++i) {
    use(closures_[allocations_[i]].plan.captures);
  }
  plan.allocations.size = static_cast<std::uint32_t>(allocations_.size()) - plan.allocations.begin;
  plan.captures.begin = static_cast<std::uint32_t>(needs_.size());
  for (const Node node : touched_) {
    if (!is_allocated(node)) needs_.push({node, expressions_[node].scratch});
  }
  plan.captures.size = static_cast<std::uint32_t>(needs_.size()) - plan.captures.begin;
  return plan;
}

Routine Layout::build(const Closure& closure, std::uint32_t arguments, const Plan& plan) {
  using Kind = Operand::Kind;
  constexpr int kKindBits = 3;
  const std::uint32_t mark = expressions_.new_mark();
  const auto place = [&](Node node, Kind kind, std::uint32_t index) {
    expressions_[node].mark = mark;
    expressions_[node].scratch = (index << kKindBits) | static_cast<std::uint32_t>(kind);
  };
  const auto operand = [&](Node node) -> Operand {
    const Expression expression = expressions_[node];
    if (expression.mark == mark) {
      return {static_cast<Kind>(expression.scratch & ((1U << kKindBits) - 1)),
              expression.scratch >> kKindBits};
    }
    const bool is_self =
        expression.form == Form::Self && expression.left == closure.node && !closure.is_thunk;
    return is_self ? Operand{Kind::Self, 0} : Operand{Kind::Global, global_for(node)};
  };

  Routine routine{closure.slot, closure.arity, arguments, closure.plan.captures.size, {}, {}, {}};
  Node lambda = closure.node;
  for (std::uint32_t i = 0; i < arguments; ++i, lambda = expressions_.body(lambda)) {
    place(expressions_.variable(lambda), Kind::Argument, i);
  }
  for (std::uint32_t i = 0; i < routine.captures; ++i)
    place(needs(closure.plan.captures)[i].node, Kind::Capture, i);
  for (std::uint32_t i = 0; i < plan.allocations.size; ++i) {
    place(closures_[allocations_[plan.allocations.begin + i]].node, Kind::Fresh, i);
  }
  const auto operands = [&](Range range) {
    std::vector<Operand> result(range.size);
    for (std::uint32_t i = 0; i < range.size; ++i) result[i] = operand(needs(range)[i].node);
    return result;
  };
  for (std::uint32_t i = 0; i < plan.allocations.size; ++i) {
    const ClosureId id = allocations_[plan.allocations.begin + i];
    const Slot slot = give_slots(id);
    routine.allocations.push_back(
        {slot, shapes_[slot].words, operands(closures_[id].plan.captures)});
  }
  const Node callee = needs(plan.call)[0].node;
  routine.callee = operand(callee);
  routine.call_arguments = operands({plan.call.begin + 1, plan.call.size - 1});
  routine.known_entry = known_entry(callee, routine);
  return routine;
}

Slot Layout::known_entry(Node callee, const Routine& routine) {
  Slot slot = 0;
  if (expressions_.is(callee, Form::Self)) callee = expressions_[callee].left;
  const Expression expression = expressions_[callee];
  if (routine.callee.kind == Operand::Kind::Fresh) {
    slot = routine.allocations[routine.callee.index].slot;
  } else if (expression.form == Form::Lambda &&
             (expression.uses > 1 || expression.is_recursive || is_global(callee))) {
    slot = closures_[function_for(callee)].slot;
  } else {
    return 0;
  }
  const std::uint32_t arity = closure_at(slot).arity;
  return routine.call_arguments.size() >= arity ? slot + arity : slot;
}

}  // namespace ski::native
