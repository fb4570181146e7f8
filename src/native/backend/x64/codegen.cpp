#include "native/backend/x64/codegen.h"

#include <algorithm>
#include <array>
#include <optional>

namespace ski::native {
namespace {

/// Hold operands that are used more than once. eax is for the others.
constexpr std::array kSpare = {x86::ecx, x86::edx, x86::esi, x86::edi, x86::r8d, x86::r9d};

std::int32_t source(Operand argument) { return -1 - static_cast<std::int32_t>(argument.index); }

/// For an operand that is not fresh, while the arguments are still in their places.
void load_existing(Emitter& a, const Routine& routine, const Xbyak::Reg32& reg, Operand operand) {
  std::vector<std::uint32_t> fields;
  for (; operand.kind == Operand::Kind::Field; operand = routine.fields[operand.index].object)
    fields.push_back(routine.fields[operand.index].index);
  if (operand.kind == Operand::Kind::Argument) {
    a.mov(reg, Emitter::stack(source(operand)));
  } else if (operand.kind == Operand::Kind::Capture) {
    a.mov(reg, Emitter::heap_word(kNode, 1 + operand.index));
  } else if (operand.kind == Operand::Kind::Self) {
    a.mov(reg, kNode.cvt32());
  } else {
    a.mov(reg, x86::dword[kGlobals + (sizeof(Ref) * operand.index)]);
  }
  for (; !fields.empty(); fields.pop_back())
    a.mov(reg, Emitter::heap_word(reg.cvt64(), 1 + fields.back()));
}

class CallWriter {
  using Kind = Operand::Kind;

 public:
  CallWriter(Emitter& emitter, const ClosureTable& table, const Routine& routine, const Call& call,
             const Buffer<const void*>& entries)
      : a_(emitter), routine_(routine), call_(call), entries_(entries) {
    for (const Allocation& allocation : call.allocations) {
      offsets_.push_back(words_);
      words_ += table.shape(allocation.slot).words;
    }
  }

  void write() {
    allocate();
    call();
  }

 private:
  void allocate() {
    for (std::size_t i = 0; i < call_.allocations.size(); ++i) {
      const Allocation& allocation = call_.allocations[i];
      std::uint32_t offset = offsets_[i];
      a_.mov(Emitter::heap_word(kNext, offset), allocation.slot);
      for (const Operand capture : allocation.captures) {
        const Xbyak::Reg32 value = cached(capture);
        a_.mov(Emitter::heap_word(kNext, ++offset), value);
      }
    }
  }

  /// The new arguments overwrite the old, so any old one that moves is read first.
  void call() {
    const std::vector<Operand>& arguments = call_.arguments;
    const auto growth = static_cast<std::int32_t>(arguments.size() - routine_.arguments);
    const auto place = [&](std::size_t index) {
      return growth - 1 - static_cast<std::int32_t>(index);
    };
    const auto stays = [&](std::size_t index) {
      return arguments[index].kind == Kind::Argument && place(index) == source(arguments[index]);
    };
    std::vector<Operand> endangered;
    const auto protect = [&](Operand operand) {
      const bool is_overwritten = operand.kind == Kind::Argument && source(operand) < growth &&
                                  !stays(static_cast<std::size_t>(growth - 1 - source(operand)));
      // A field may be reached by way of an argument.
      if (!is_overwritten && operand.kind != Kind::Field) return;
      if (std::find(endangered.begin(), endangered.end(), operand) == endangered.end())
        endangered.push_back(operand);
    };
    protect(call_.callee);
    for (const Operand operand : arguments) protect(operand);
    hold(endangered, std::max(growth, 0));

    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (stays(i)) continue;
      const Xbyak::Reg32 value = in_register(arguments[i]);
      a_.mov(Emitter::stack(place(i)), value);
    }
    if (const std::optional<Xbyak::Reg32> held = find(call_.callee)) {
      if (*held != kNode.cvt32()) a_.mov(kNode.cvt32(), *held);
    } else {
      load(kNode.cvt32(), call_.callee);
    }
    if (growth != 0) a_.add(kTop, static_cast<std::uint32_t>(4 * growth));
    if (words_ != 0) a_.add(kNext.cvt32(), words_);
    jump();
  }

  /// Gets the operands into registers or, when those run out, onto the stack from `free_index` up.
  void hold(const std::vector<Operand>& operands, std::int32_t free_index) {
    const auto is_wanted = [&](const std::optional<Operand>& held) {
      return held && std::find(operands.begin(), operands.end(), *held) != operands.end();
    };
    for (const Operand operand : operands) {
      if (find(operand)) continue;
      auto* spare = std::find(held_.begin(), held_.end(), std::nullopt);
      if (spare == held_.end()) spare = std::find_if_not(held_.begin(), held_.end(), is_wanted);
      if (spare != held_.end()) {
        load(kSpare[static_cast<std::size_t>(spare - held_.begin())], operand);
        *spare = operand;
      } else {
        load(x86::eax, operand);
        a_.mov(Emitter::stack(free_index), x86::eax);
        parked_.emplace_back(operand, free_index++);
      }
    }
  }

  void jump() {
    const Slot slot = call_.known_entry;
    if (slot == 0) {
      a_.enter_node();
    } else if (entries_[slot] != a_.stubs.needs_code) {
      a_.jump_to(entries_[slot]);
    } else {
      a_.mov(x86::eax, slot);
      a_.jump_to_slot_in_eax();
    }
  }

  void load(const Xbyak::Reg32& reg, Operand operand) {
    const auto parked = std::find_if(parked_.begin(), parked_.end(),
                                     [&](const auto& entry) { return entry.first == operand; });
    if (parked != parked_.end()) {
      a_.mov(reg, Emitter::stack(parked->second));
    } else if (operand.kind == Kind::Fresh) {
      a_.lea(reg, x86::ptr[kNext + offsets_[operand.index]]);
    } else {
      load_existing(a_, routine_, reg, operand);
    }
  }

  [[nodiscard]] std::optional<Xbyak::Reg32> find(Operand operand) const {
    if (operand.kind == Kind::Self) return kNode.cvt32();
    if (operand.kind == Kind::Fresh && operand.index == 0) return kNext.cvt32();
    const auto* held = std::find(held_.begin(), held_.end(), operand);
    if (held == held_.end()) return std::nullopt;
    return kSpare[static_cast<std::size_t>(held - held_.begin())];
  }

  Xbyak::Reg32 in_register(Operand operand) {
    if (const std::optional<Xbyak::Reg32> held = find(operand)) return *held;
    load(x86::eax, operand);
    return x86::eax;
  }

  /// Takes the spare registers in turn.
  Xbyak::Reg32 cached(Operand operand) {
    if (operand.kind == Kind::Fresh || find(operand)) return in_register(operand);
    const std::size_t index = loads_++ % kSpare.size();
    load(kSpare[index], operand);
    held_[index] = operand;
    return kSpare[index];
  }

  Emitter& a_;
  const Routine& routine_;
  const Call& call_;
  const Buffer<const void*>& entries_;
  std::vector<std::uint32_t> offsets_;
  std::uint32_t words_ = 0;
  std::array<std::optional<Operand>, kSpare.size()> held_;
  std::size_t loads_ = 0;
  std::vector<std::pair<Operand, std::int32_t>> parked_;
};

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
    entries_[routine_.entry()] = a_.here();
    a_.spend_fuel(fuel_of(table_, routine_));
    if (arity_ == 0) a_.push_update_frame();
    write_blocks();
    if (is_main) {
      a_.L(too_few);
      handle_too_few(entry);
    }
  }

 private:
  void write_blocks() {
    std::vector<Label> labels(routine_.blocks.size() - 1);
    for (std::size_t i = 0; i < routine_.blocks.size(); ++i) {
      if (i != 0) a_.L(labels[i - 1]);
      if (const Call* call = std::get_if<Call>(&routine_.blocks[i])) {
        CallWriter(a_, table_, routine_, *call, entries_).write();
        continue;
      }
      const auto& branch = std::get<Branch>(routine_.blocks[i]);
      load_existing(a_, routine_, x86::eax, branch.object);
      a_.cmp(Emitter::heap_word(x86::rax, 0), branch.slot);
      a_.jne(labels[branch.otherwise - 1]);
      if (branch.if_same != i + 1) a_.jmp(labels[branch.if_same - 1]);
    }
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
    const std::uint32_t captures = table_.shape(routine_.slot).references;
    Label partial;
    if (arity_ > 1) {
      a_.cmp(kTop, kFrame);
      a_.jne(partial, Emitter::T_SHORT);
    }
    if (captures < kLeastThunkWords) {
      a_.update_thunk(entry, routine_.slot, captures);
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
};

}  // namespace

void emit_routine(Emitter& emitter, const ClosureTable& table, const Routine& routine,
                  Buffer<const void*>& entries) {
  RoutineWriter(emitter, table, routine, entries).write();
}

}  // namespace ski::native
