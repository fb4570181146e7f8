#include "native/backend/x64/codegen.h"

#include "core/short_cuts.h"
#include "native/backend/x64/calls.h"
#include "native/backend/x64/conditions.h"
#include "native/backend/x64/operands.h"

namespace ski::native {
namespace {

class RoutineWriter {
 public:
  RoutineWriter(Emitter& emitter, const ClosureTable& table, const Routine& routine,
                Buffer<const void*>& entries)
      : a_(emitter),
        table_(table),
        routine_(routine),
        entries_(entries),
        arity_(table.arity(routine.slot)) {}

  void write() {
    const bool is_main = arity_ != 0 && routine_.arguments == arity_;
    Label entry;
    Label too_few;
    a_.align(16);
    if (is_main) {
      entries_[routine_.slot] = a_.here();
      a_.L(entry);
      check_arguments(too_few);
    }
    const std::uint32_t in_registers = arguments_in_registers(table_, routine_.entry());
    if (in_registers != 0) pop_arguments();
    entries_[routine_.entry()] = a_.here();
    a_.L(start_);
    a_.spend_fuel(fuel_of(table_, routine_), in_registers);
    if (in_registers == 0) pop_arguments();
    write_blocks();
    if (is_main) {
      a_.L(too_few);
      handle_too_few(entry);
    }
  }

 private:
  void pop_arguments() {
    for (std::uint32_t i = 0; i < routine_.arguments; ++i) {
      const bool has_register = i < kArguments.size();
      a_.mov(has_register ? kArguments[i] : x86::eax,
             Emitter::stack(-1 - static_cast<std::int32_t>(i)));
      if (!has_register) a_.mov(Operands::later_argument(i), x86::eax);
    }
    if (routine_.arguments != 0) a_.sub(kTop, sizeof(Ref) * routine_.arguments);
  }

  void write_blocks() {
    std::vector<Label> labels(routine_.blocks.size() - 1);
    RareWays rare;
    // For each block that has been reached.
    std::vector<std::optional<Operands>> states(routine_.blocks.size());
    states[0].emplace(a_, routine_);
    for (std::size_t i = 0; i < routine_.blocks.size(); ++i) {
      if (i != 0) a_.L(labels[i - 1]);
      Operands& operands = *states[i];
      if (const Call* call = std::get_if<Call>(&routine_.blocks[i])) {
        if (arity_ == 0 && !is_update_in_place(table_, routine_, *call)) a_.push_update_frame();
        emit_call(a_, table_, routine_, *call, operands);
        jump(call->known_entry);
        continue;
      }
      const auto& branch = std::get<Branch>(routine_.blocks[i]);
      emit_condition(a_, table_, routine_, branch.condition, operands, labels[branch.otherwise - 1],
                     rare);
      for (const std::uint32_t next : {branch.if_so, branch.otherwise})
        states[next] ? states[next]->join(operands) : void(states[next] = operands);
      if (branch.if_so != i + 1) a_.jmp(labels[branch.if_so - 1]);
    }
    rare.emit(a_);
  }

  void jump(Slot known_entry) {
    if (known_entry == 0) return a_.enter_node();
    if (known_entry == routine_.entry()) {
      took<"x86-64: jump back to the start">();
      return a_.jmp(start_);
    }
    // Other code may be replaced, and a primitive's needs the slot.
    const bool has_code =
        entries_[known_entry] != a_.stubs.needs_code[arguments_in_registers(table_, known_entry)];
    if (known_entry >= kFirstRoutine && known_entry < kFirstCompiledSlot &&
        known_entry != kRepeat && has_code) {
      took<"x86-64: jump straight to a built-in">();
      return a_.jump_to(entries_[known_entry]);
    }
    if (!has_code || known_entry < kFirstRoutine) a_.mov(x86::eax, known_entry);
    a_.jmp(x86::qword[kEntries + (sizeof(void*) * known_entry)]);
  }

  void check_arguments(const Label& too_few) {
    if (arity_ == 1) {
      a_.cmp(kTop, kFrame);
      a_.je(too_few);
      return;
    }
    a_.lea(x86::rax, x86::ptr[kFrame + (sizeof(Ref) * arity_)]);
    a_.cmp(kTop, x86::rax);
    a_.jb(too_few);
  }

  /// Each function has its own copy of this, so that each has its own branch history.
  void handle_too_few(const Label& entry) {
    Label partial;
    if (arity_ > 1) {
      a_.cmp(kTop, kFrame);
      a_.jne(partial, Emitter::T_SHORT);
    }
    if (const std::optional<std::uint32_t> words = table_.copied_words(routine_.slot)) {
      a_.update_thunk(entry, routine_.slot, *words);
    } else {
      a_.update_thunk(entry);
    }
    a_.L(partial);
    if (arity_ == 1) return;
    if (arity_ == 2) {
      a_.mov(x86::eax, routine_.slot + 1);
    } else {
      a_.mov(x86::eax, kTop.cvt32());
      a_.sub(x86::eax, kFrame.cvt32());
      a_.shr(x86::eax, 2);
      a_.add(x86::eax, routine_.slot);
    }
    a_.jump_to_slot_in_eax();
  }

  Emitter& a_;
  const ClosureTable& table_;
  const Routine& routine_;
  Buffer<const void*>& entries_;
  std::uint32_t arity_;
  Label start_;
};

}  // namespace

void emit_routine(Emitter& emitter, const ClosureTable& table, const Routine& routine,
                  Buffer<const void*>& entries) {
  RoutineWriter(emitter, table, routine, entries).write();
}

}  // namespace ski::native
