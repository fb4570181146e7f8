#include "native/compiler.h"

#include <memory>

#include "core/checking.h"
#include "native/layout/liveness.h"
#include "native/passes/pipeline.h"

namespace ski::native {

Compiler::Compiler(Terms& terms, ClosureTable& table, std::uint64_t work_at_once)
    : terms_(terms),
      table_(table),
      work_at_once_(work_at_once),
      expressions_(terms.budget()),
      recovery_(terms, expressions_),
      closures_(expressions_, table),
      captures_(expressions_, closures_),
      globals_(expressions_, table, closures_, captures_),
      planner_(expressions_, closures_, captures_),
      lowering_(expressions_, table, closures_, captures_, globals_) {
  table.find_mentions = [this] { return find_mentions(); };
}

Node Compiler::expression_for(Term term) {
  const Node root = simplified_expression(recovery_, expressions_, term, work_at_once_);
  table_.cost_of_mentions = expressions_.size();
  return root;
}

std::uint32_t Compiler::global_for(Term term) { return globals_.number_for(expression_for(term)); }

std::uint32_t Compiler::global_for_item(Term term) {
  if (const auto found = items_.find(term); found != items_.end()) return found->second;
  const Node known = recovery_.known(term);
  return items_[term] = known != kNoNode ? globals_.number_for(known) : global_for(term);
}

Routine Compiler::routine(Slot slot) {
  const Closure closure = closures_.at(slot);
  if (expressions_.is<Source>(closure.node)) {
    const Node root = expression_for(expressions_.as<Source>(closure.node).term);
    expressions_.as<Source>(closure.node).recovered = root;
    return {slot, 0, {Call{{}, {Operand::Kind::Global, globals_.number_for(root)}, {}}}};
  }
  const std::uint32_t arguments = slot == closure.slot ? table_.arity(slot) : slot - closure.slot;
  Routine routine = lowering_.lower(closure, arguments, planner_.plan(closure, arguments));
  if (kIsChecking) verify(table_, routine);
  return routine;
}

std::vector<Slot> Compiler::successors(const Routine& routine) const {
  std::vector<Slot> slots;
  const auto mention = [&](Operand operand) {
    const Slot slot =
        operand.kind == Operand::Kind::Global ? table_.globals()[operand.index].slot : 0;
    if (slot >= kFirstCompiledSlot) slots.push_back(slot);
  };
  for (const Block& block : routine.blocks) {
    const Call* call = std::get_if<Call>(&block);
    if (call == nullptr) continue;
    mention(call->callee);
    for (const Allocation& allocation : call->allocations) slots.push_back(allocation.slot);
    for (const Operand operand : call->arguments) mention(operand);
  }
  return slots;
}

Node Compiler::node_of(const Routine& routine, Operand operand) const {
  const Closure& closure = closures_.at(routine.slot);
  if (operand.kind == Operand::Kind::Global) return globals_.node_of(operand.index);
  if (operand.kind == Operand::Kind::Capture)
    return closures_.needs[closure.plan.captures][operand.index].node;
  if (operand.kind != Operand::Kind::Argument) return kNoNode;
  Node lambda = closure.node;
  for (std::uint32_t i = 0; i < operand.index; ++i) lambda = expressions_.body(lambda);
  return expressions_.variable(lambda);
}

ClosureTable::Mentions Compiler::find_mentions() {
  const auto liveness =
      std::make_shared<Liveness>(terms_, expressions_, recovery_, closures_, globals_);
  return [this, liveness](Slot slot, const std::function<void(std::uint32_t)>& keep) {
    if (slot >= kFirstCompiledSlot) liveness->visit(slot, keep);
    if (slot != kData) return;
    for (const auto& [term, global] : items_) keep(global);
  };
}

}  // namespace ski::native
