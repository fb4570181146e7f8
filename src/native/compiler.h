#pragma once

#include <unordered_map>

#include "native/continuations.h"
#include "native/image.h"
#include "native/layout/lowering.h"
#include "native/layout/planner.h"
#include "native/passes/recover.h"
#include "native/tuning.h"

namespace ski::native {

/// From terms to routines. A routine is made when it is first asked for, and a large program is
/// recovered a part at a time, since much of it may never run.
class Compiler final : public Image {
 public:
  Compiler(Terms& terms, ClosureTable& table, Eta eta,
           std::uint64_t work_at_once = Tuning{}.recovery_steps);
  Compiler(const Compiler&) = delete;
  Compiler& operator=(const Compiler&) = delete;

  std::uint32_t global_for(Term term) override;
  std::uint32_t global_for(std::span<const Part> parts) override;
  std::optional<std::uint32_t> global_for_continuation(const Call& body, std::uint32_t parameters,
                                                       Slot origin) override;
  std::uint32_t global_for_definition(BuiltinSlot slot) override {
    return global_for_item(recogniser_.definition_of(slot));
  }
  [[nodiscard]] Term rule_named(Slot slot, std::uint32_t name) const override;
  ListStart start_of_list(std::uint32_t data) override;
  Routine routine(Slot slot) override;
  [[nodiscard]] bool is_programs(Slot slot) const override {
    return closures_.owns(slot) || continuations_.find(slot) != nullptr;
  }
  [[nodiscard]] bool is_unrecovered(Slot slot) const override {
    return closures_.owns(slot) && expressions_.is<Source>(closures_.at(slot).node);
  }
  [[nodiscard]] Term owner_of(Slot slot) const override;
  [[nodiscard]] std::vector<Slot> successors(const Routine& routine) const override;

  // For a dump.
  [[nodiscard]] const Expressions& expressions() const { return expressions_; }
  /// What an operand of the routine stands for, or kNoNode.
  [[nodiscard]] Node node_of(const Routine& routine, Operand operand) const;
  [[nodiscard]] Node node_of_global(std::uint32_t global) const { return globals_.node_of(global); }
  [[nodiscard]] Node node_of(Slot slot) const {
    return closures_.owns(slot) ? closures_.at(slot).node : kNoNode;
  }

 private:
  /// For a part of some Data, which is kept for as long as there is any.
  std::uint32_t global_for_item(Term term);
  Node expression_for(Term term);
  Routine programs_routine(Slot slot, std::uint32_t arguments);
  void assign_new_roles();
  ClosureTable::Mentions find_mentions();

  Terms& terms_;
  ClosureTable& table_;
  std::uint64_t work_at_once_;
  Expressions expressions_;
  Recogniser recogniser_;
  Recovery recovery_;
  Constructors constructors_;
  Continuations continuations_;
  Closures closures_;
  Captures captures_;
  Globals globals_;
  Planner planner_;
  Lowering lowering_;
  std::unordered_map<Term, std::uint32_t> items_;
  /// By entry. Planning again would make a second set of thunks.
  Buffer<Plan> plans_;
  Slot first_without_role_ = kFirstCompiledSlot;
};

}  // namespace ski::native
