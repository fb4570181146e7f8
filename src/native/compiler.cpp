#include "native/compiler.h"

#include <memory>

#include "core/checking.h"
#include "core/short_cuts.h"
#include "native/builtins/routines.h"
#include "native/layout/liveness.h"
#include "native/layout/recipes.h"
#include "native/machine.h"
#include "native/native.h"
#include "native/passes/data.h"
#include "native/passes/pipeline.h"

namespace ski::native {

Compiler::Compiler(Terms& terms, ClosureTable& table, Eta eta, std::uint64_t work_at_once)
    : terms_(terms),
      table_(table),
      work_at_once_(work_at_once),
      expressions_(terms.budget()),
      recogniser_(terms, eta),
      recovery_(terms, expressions_, recogniser_),
      constructors_(table),
      continuations_(table),
      closures_(expressions_, table),
      captures_(expressions_, closures_),
      globals_(expressions_, table, closures_, captures_, constructors_),
      planner_(expressions_, closures_, captures_),
      lowering_(expressions_, table, closures_, captures_, globals_, constructors_),
      plans_(terms.budget()) {
  table.find_mentions = [this] { return find_mentions(); };
}

Node Compiler::expression_for(Term term) {
  const Node root = simplified_expression(recovery_, expressions_, term, work_at_once_);
  table_.cost_of_mentions = expressions_.size();
  return root;
}

std::uint32_t Compiler::global_for(Term term) {
  const Node known = recovery_.known(term);
  const std::uint32_t global = globals_.number_for(known != kNoNode ? known : expression_for(term));
  assign_new_roles();
  return global;
}

std::uint32_t Compiler::global_for(std::span<const Part> parts) {
  std::vector<Term> terms;
  for (const auto [kind, index] : parts) {
    if (kind == Part::Kind::Variable) {
      terms.push_back(terms_.bound(index));
    } else if (kind == Part::Kind::Lambda) {
      terms.back() = terms_.lambda(terms_.symbol("x"), terms.back());
    } else {
      const Term argument = terms.back();
      terms.pop_back();
      terms.back() = terms_.apply(terms.back(), argument);
    }
  }
  expressions_.set_owner(kNoTerm);
  return global_for_item(terms.back());
}

std::optional<std::uint32_t> Compiler::global_for_continuation(const Call& body,
                                                               std::uint32_t parameters,
                                                               Slot origin) {
  const std::optional<Slot> slot =
      continuations_.slot_for(body, parameters, owner_of(origin), origin);
  return slot ? std::optional(table_.global_for(*slot)) : std::nullopt;
}

Term Compiler::owner_of(Slot slot) const {
  const Continuations::Continuation* continuation = continuations_.find(slot);
  return continuation != nullptr ? continuation->owner : expressions_.owner_of(node_of(slot));
}

std::uint32_t Compiler::global_for_item(Term term) {
  const auto found = items_.find(term);
  return found != items_.end() ? found->second : items_[term] = global_for(term);
}

Term Compiler::rule_named(Slot slot, std::uint32_t name) const {
  static_assert(index_of(kS) <= kResultOfComparison && index_of(kK) <= kResultOfComparison,
                "no declared combinator has the index of a reserved name");
  if (!has_name(slot)) return expressions_.rule_of(node_of(slot)).term;
  if (name == kResultOfComparison) return recogniser_.name_of_result(slot == kTrue);
  return name == kUnnamed ? kNoTerm : Term{name};
}

Image::ListStart Compiler::start_of_list(std::uint32_t data) {
  constexpr std::size_t kCellsAtOnce = 32;
  ListStart start;
  Term rest{data};
  std::optional<Cell> cell = as_cell(terms_, rest);
  for (; cell && start.cells.size() < kCellsAtOnce; cell = as_cell(terms_, rest = cell->tail)) {
    const bool is_pair = cell->constructor == kNoTerm;
    is_pair ? took<"data: build a pair">() : took<"data: apply a constructor">();
    start.cells.push_back(
        {is_pair ? std::nullopt : std::optional(global_for_item(cell->constructor)),
         global_for_item(cell->head)});
  }
  if (!cell) start.end = global_for_item(rest);
  start.rest = index_of(rest);
  return start;
}

Routine Compiler::routine(Slot slot) {
  const Slot first = table_.first_slot(slot);
  const std::uint32_t arguments = slot == first ? table_.arity(slot) : slot - first;
  Routine routine = closures_.owns(first)      ? programs_routine(first, arguments)
                    : is_programs(first)       ? continuations_.routine(first, arguments)
                    : constructors_.has(first) ? constructors_.routine(first, arguments)
                                               : builtin_routine(table_, first, arguments);
  assign_new_roles();
  if (kIsChecking) verify(table_, routine);
  return routine;
}

Routine Compiler::programs_routine(Slot slot, std::uint32_t arguments) {
  const Closure closure = closures_.at(slot);
  if (expressions_.is<Source>(closure.node)) {
    if (const Source source = expressions_.as<Source>(closure.node); source.recovered == kNoNode) {
      expressions_.set_owner(expressions_.owner_of(closure.node));
      const Node root = expression_for(source.term);
      expressions_.as<Source>(closure.node).recovered = root;
    }
    const std::uint32_t global =
        globals_.number_for(expressions_.as<Source>(closure.node).recovered);
    return {slot, 0, {Call{{}, {Operand::Kind::Global, global}, {}}}};
  }
  if (closure.is_thunk && closure.plan.call.size == 0 && expressions_.is<Lambda>(closure.node))
    return lowering_.lower_recipe(closure);
  plans_.resize(table_.slots());
  if (plans_[slot + arguments].call.size == 0)
    plans_[slot + arguments] = planner_.plan(closure, arguments);
  return lowering_.lower(closure, arguments, plans_[slot + arguments]);
}

void Compiler::assign_new_roles() {
  for (Slot& slot = first_without_role_; slot < table_.slots(); slot += 1 + table_.arity(slot)) {
    if (closures_.owns(slot) && table_.arity(slot) != 0)
      table_.set_role(slot, role_of(expressions_, closures_.at(slot).node));
  }
}

std::vector<Slot> Compiler::successors(const Routine& routine) const {
  std::vector<Slot> slots;
  const auto mention = [&](Operand operand) {
    const Slot slot =
        operand.kind == Operand::Kind::Global ? table_.globals()[operand.index].slot : 0;
    if (slot >= kFirstRoutine) slots.push_back(slot);
  };
  for (const Block& block : routine.blocks) {
    const Call* call = std::get_if<Call>(&block);
    if (call == nullptr) continue;
    mention(call->callee);
    for (const Allocation& allocation : call->allocations) {
      if (allocation.slot >= kFirstRoutine) slots.push_back(allocation.slot);
    }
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
    if (closures_.owns(slot)) {
      liveness->visit(slot, keep);
    } else if (const Continuations::Continuation* continuation = continuations_.find(slot)) {
      liveness->visit(continuation->body, keep);
    }
    if (slot != kData) return;
    for (const auto& [term, global] : items_) keep(global);
  };
}

std::function<bool(Term)> make_arithmetic_test(Terms& terms) {
  return [recogniser = std::make_shared<Recogniser>(terms, Eta::Reduce)](Term term) {
    return recogniser->form_of(term).has_value();
  };
}

std::unique_ptr<Machine> make_machine(Terms& terms, Engine engine, const Tuning& tuning, Eta eta,
                                      Costs* costs) {
  const auto make_image = [&](ClosureTable& table) {
    return std::make_unique<Compiler>(terms, table, eta, tuning.recovery_steps);
  };
  return make_machine_for(terms.budget(), make_image, engine, tuning, costs);
}

}  // namespace ski::native
