#include "native/layout/lowering.h"

namespace ski::native {

Lowering::Lowering(const Expressions& expressions, const ClosureTable& table, Closures& closures,
                   Captures& captures, Globals& globals)
    : expressions_(expressions),
      table_(table),
      closures_(closures),
      captures_(captures),
      globals_(globals),
      operands_(expressions.budget()) {}

Routine Lowering::lower(const Closure& closure, std::uint32_t arguments, const Plan& plan) {
  operands_.clear();
  Node lambda = closure.node;
  for (std::uint32_t i = 0; i < arguments; ++i, lambda = expressions_.body(lambda))
    operands_.set(expressions_.variable(lambda), {Operand::Kind::Argument, i});
  for (std::uint32_t i = 0; i < closure.plan.captures.size; ++i)
    operands_.set(closures_.needs[closure.plan.captures][i].node, {Operand::Kind::Capture, i});
  for (std::uint32_t i = 0; i < plan.allocations.size; ++i)
    operands_.set(closures_[closures_.allocations[plan.allocations][i]].node,
                  {Operand::Kind::Fresh, i});

  // Finding an operand may add to the pools, so no span of them is kept.
  const auto operands = [&](Range range) {
    std::vector<Operand> result(range.size);
    for (std::uint32_t i = 0; i < range.size; ++i)
      result[i] = operand_for(closures_.needs[range][i].node, closure);
    return result;
  };
  Routine routine{closure.slot, arguments, std::vector<Block>(1)};
  Call& call = std::get<Call>(routine.blocks[0]);
  call.allocations.reserve(plan.allocations.size);
  for (std::uint32_t i = 0; i < plan.allocations.size; ++i) {
    const ClosureId id = closures_.allocations[plan.allocations][i];
    const Slot slot = closures_.slot_of(id);
    call.allocations.push_back({slot, operands(closures_[id].plan.captures)});
  }
  const Node callee = closures_.needs[plan.call][0].node;
  call.callee = operand_for(callee, closure);
  call.arguments = operands({plan.call.begin + 1, plan.call.size - 1});
  call.known_entry = known_entry(callee, call);
  return routine;
}

Operand Lowering::operand_for(Node node, const Closure& closure) {
  if (const std::optional<Operand> operand = operands_.find(node)) return *operand;
  const bool is_self = expressions_.is<Self>(node) &&
                       expressions_.as<Self>(node).lambda == closure.node && !closure.is_thunk;
  return is_self ? Operand{Operand::Kind::Self, 0}
                 : Operand{Operand::Kind::Global, globals_.number_for(node)};
}

Slot Lowering::known_entry(Node callee, const Call& call) {
  if (expressions_.is<Self>(callee)) callee = expressions_.as<Self>(callee).lambda;
  // A λ with one use may have been put off in a thunk.
  const bool is_function = expressions_.is<Lambda>(callee) &&
                           (expressions_[callee].uses > 1 || expressions_[callee].is_recursive ||
                            captures_.is_global(callee));
  const bool is_fresh = call.callee.kind == Operand::Kind::Fresh;
  if (!is_fresh && !is_function) return 0;
  const Slot slot = is_fresh ? call.allocations[call.callee.index].slot
                             : closures_.slot_of(captures_.function_for(callee));
  return call.arguments.size() >= table_.arity(slot) ? slot + table_.arity(slot) : slot;
}

}  // namespace ski::native
