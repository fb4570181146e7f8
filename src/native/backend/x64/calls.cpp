#include "native/backend/x64/calls.h"

#include <algorithm>

#include "core/short_cuts.h"

namespace ski::native {
namespace {

class CallWriter {
 public:
  CallWriter(Emitter& emitter, const ClosureTable& table, const Routine& routine, const Call& call,
             Operands& operands)
      : a_(emitter),
        table_(table),
        call_(call),
        operands_(operands),
        is_in_place_(is_update_in_place(table, routine, call)) {
    for (const Allocation& allocation : call.allocations) {
      offsets_.push_back(words_);
      if (!is_in_place_ || offsets_.size() != 1) words_ += table.shape(allocation.slot).words;
    }
    operands_.add_spare(x86::ecx);
    operands_.add_spare(x86::edx);
  }

  void write() {
    for (const ShortCutCount* count : call_.short_cuts) {
      a_.mov(x86::rax, reinterpret_cast<std::uintptr_t>(count));
      a_.inc(x86::qword[x86::rax]);
    }
    for (std::size_t i = is_in_place_ ? 1 : 0; i < call_.allocations.size(); ++i)
      allocate(call_.allocations[i], offsets_[i]);
    if (is_in_place_) return update_in_place(call_.allocations[0]);
    const std::size_t in_registers =
        call_.known_entry != 0 ? arguments_in_registers(table_, call_.known_entry) : 0;
    const auto pushed = static_cast<std::int32_t>(call_.arguments.size() - in_registers);
    const auto waiting = static_cast<std::int32_t>(call_.waiting);
    const std::int32_t frame = waiting != 0 ? kFrameWords : 0;
    for (std::int32_t i = 0; i < pushed; ++i) {
      const Xbyak::Reg32 value = in_register(call_.arguments[call_.arguments.size() - 1 - i]);
      a_.mov(Emitter::stack(i < waiting ? i : i + frame), value);
    }
    std::vector<Move> moves = {{kNode.cvt32(), call_.callee}};
    for (std::size_t i = 0; i < in_registers; ++i)
      moves.push_back({kArguments[i], call_.arguments[i]});
    move_all_at_once(std::move(moves));
    if (words_ != 0) a_.add(kNext.cvt32(), words_);
    if (waiting != 0) {
      a_.add(kTop, 4 * call_.waiting);
      a_.mov(Emitter::stack(0), kReturn);
      a_.close_frame();
    }
    if (pushed != waiting) a_.add(kTop, static_cast<std::uint32_t>(4 * (pushed - waiting)));
  }

 private:
  struct Move {
    Xbyak::Reg32 target;
    Operand source;
  };

  void allocate(const Allocation& allocation, std::uint32_t offset) {
    if (const Scalar* number = stored_scalar(allocation)) {
      operands_.load(x86::rax, *number);
      if (allocation.slot == kNumber) return a_.store_number(kNext, offset);
      a_.mov(Emitter::heap_number(kNext, offset + 1 + allocation.captures.size()), x86::rax);
    }
    a_.mov(Emitter::heap_word(kNext, offset), allocation.slot);
    for (const Operand capture : allocation.captures) {
      const Xbyak::Reg32 value = cached(capture);
      a_.mov(Emitter::heap_word(kNext, ++offset), value);
    }
  }

  void update_in_place(const Allocation& value) {
    took<"x86-64: update in place">();
    if (const Scalar* number = stored_scalar(value)) {
      operands_.load(x86::rax, *number);
      a_.store_number(kNode, 0);
    } else {
      // The captures come from the thunk, so both are read before either is written.
      std::vector<Xbyak::Reg32> captures;
      for (const Operand capture : value.captures) {
        const bool is_eax_taken = !captures.empty() && captures[0] == x86::eax;
        if (is_eax_taken && !find(capture)) {
          load(captures.emplace_back(x86::ecx), capture);
        } else {
          captures.push_back(in_register(capture));
        }
      }
      a_.mov(Emitter::heap_word(kNode, 0), value.slot);
      for (std::size_t i = 0; i < captures.size(); ++i)
        a_.mov(Emitter::heap_word(kNode, 1 + i), captures[i]);
    }
    if (words_ != 0) a_.add(kNext.cvt32(), words_);
    a_.cmp(kNode.cvt32(), kYoungWords);
    a_.jump_to(a_.stubs.remember_node, Emitter::Condition::NotBelow);
  }

  /// A register is overwritten only once no other move needs it. Where moves need each other's, one
  /// waits in a register that none needs. Five moves have at most two such cycles.
  void move_all_at_once(std::vector<Move> moves) {
    constexpr std::array kWaiting = {x86::ecx, x86::edx};
    for (const Xbyak::Reg32& reg : kWaiting) operands_.forget(reg);
    std::vector<Xbyak::Reg32> waiting;
    std::erase_if(
        moves, [&](const Move& move) { return operands_.register_of(move.source) == move.target; });
    const auto needs = [&](const Move& move, const Move& other) {
      return &move != &other && operands_.root_of(move.source) == other.target;
    };
    while (!moves.empty()) {
      auto next = std::find_if(moves.begin(), moves.end(), [&](const Move& move) {
        return std::none_of(moves.begin(), moves.end(),
                            [&](const Move& other) { return needs(other, move); });
      });
      if (next != moves.end()) {
        load(next->target, next->source);
      } else {
        took<"x86-64: break a cycle of moves">();
        next = moves.begin();
        load(kWaiting.at(waiting.size()), next->source);
        waiting.push_back(next->target);
      }
      moves.erase(next);
    }
    for (std::size_t i = 0; i < waiting.size(); ++i) a_.mov(waiting[i], kWaiting.at(i));
  }

  void load(const Xbyak::Reg32& reg, Operand operand) {
    if (operand.kind != Operand::Kind::Fresh) return operands_.load(reg, operand);
    a_.lea(reg, x86::ptr[kNext + offsets_[operand.index]]);
  }

  [[nodiscard]] std::optional<Xbyak::Reg32> find(Operand operand) const {
    if (operand.kind == Operand::Kind::Fresh && offsets_[operand.index] == 0) return kNext.cvt32();
    return operands_.register_of(operand);
  }

  Xbyak::Reg32 in_register(Operand operand) {
    if (const std::optional<Xbyak::Reg32> held = find(operand)) return *held;
    load(x86::eax, operand);
    return x86::eax;
  }

  Xbyak::Reg32 cached(Operand operand) {
    return operand.kind == Operand::Kind::Fresh ? in_register(operand)
                                                : operands_.in_spare(operand);
  }

  Emitter& a_;
  const ClosureTable& table_;
  const Call& call_;
  Operands& operands_;
  bool is_in_place_;
  std::vector<std::uint32_t> offsets_;
  std::uint32_t words_ = 0;
};

}  // namespace

void emit_call(Emitter& emitter, const ClosureTable& table, const Routine& routine,
               const Call& call, Operands& operands) {
  CallWriter(emitter, table, routine, call, operands).write();
}

}  // namespace ski::native
