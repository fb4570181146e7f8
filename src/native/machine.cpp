// Runs generated code, and does what it returns for: collection, compilation and input.
#include <deque>

#include "core/binders.h"
#include "core/input_list.h"
#include "native/backend/x64/codegen.h"
#include "native/backend/x64/stubs.h"
#include "native/native.h"

namespace ski::native {
namespace {

/// About what the graph reducer allocates in a step, so that --max-steps means much the same.
constexpr std::uint64_t kFuelPerStep = 4;
/// Making code executable costs as much as compiling several routines, so those that the needed
/// one leads to are compiled with it.
constexpr std::size_t kRoutinesAtOnce = 24;

class NativeMachine final : public Machine {
 public:
  NativeMachine(Terms& terms, const HeapTuning& tuning)
      : budget_(terms.budget()),
        space_(budget_),
        emitter_(space_),
        layout_(terms),
        heap_(budget_, layout_, tuning),
        stack_(heap_.roots),
        entries_(budget_) {
    for (const void* entry : emit_runtime(emitter_)) entries_.push(entry);
    const Term x = terms.bound(0);
    const Term y = terms.bound(1);
    const Term z = terms.bound(2);
    for (const Term term : {abstract_over(terms, 2, y), abstract_over(terms, 2, x),
                            abstract_over(terms, 3, terms.apply(x, z, y)),
                            abstract_over(terms, 3, terms.apply(y, terms.apply(z, y, x)))}) {
      heap_.constants.push(load(term));
    }
  }

  void push(Term term) override { stack_.push(load(term)); }
  void push_atom(Atom atom) override { push_new(kAtom, atom); }
  void push_boolean(bool value) override { stack_.push(heap_.constants[value ? kTrue : kFalse]); }
  void push_input(Input& input) override {
    input_ = &input;
    push_new(kInput);
  }
  void duplicate() override { stack_.push(stack_.top()); }
  void remove(std::size_t above) override { stack_.remove(above); }
  void raise(std::size_t above) override { stack_.raise(above); }

  void apply() override {
    heap_.reserve(kLeastThunkWords);
    const Ref argument = stack_.pop();
    stack_.push(applied(stack_.pop(), argument));
  }

  Head evaluate() override {
    run();
    Ref value = heap_.registers.node;
    std::uint32_t arguments = 0;
    for (; heap_.slot_of(value) == kNeutral; value = heap_.field(value, 0), ++arguments) {
      stack_.push(heap_.field(value, 1));
    }
    if (heap_.slot_of(value) == kAtom) return {true, heap_.field(value, 0), arguments};
    stack_.push(value);
    return {false, 0, 0};
  }

  Count pop_and_count() override {
    constexpr Atom kZero = kMaxAtom + 1;
    heap_.reserve(4 * kLeastThunkWords);
    stack_.push(applied(applied(stack_.pop(), heap_.make(kCount)), heap_.make(kAtom, {kZero})));
    heap_.registers.tally = 0;
    if (run() != Exit::Value) return {Count::End::Other, 0};
    const Ref value = heap_.registers.node;
    const std::uint64_t tally = heap_.registers.tally;
    const Slot slot = heap_.slot_of(value);
    if (slot == kAtom && heap_.field(value, 0) == kZero) return {Count::End::Zero, tally};
    const bool is_inert = slot == kAtom || slot == kNeutral || slot == kCount;
    return {is_inert ? Count::End::Other : Count::End::Function, tally};
  }

 private:
  /// Places in the heap's constants. The numerals are made when the first is needed.
  enum Constant : std::uint8_t { kTrue, kFalse, kPair, kSuccessor, kFirstNumeral };

  Ref load(Term term) {
    const std::uint32_t global = layout_.global_for(term);
    catch_up();
    return heap_.registers.globals[global];
  }

  /// Makes the tables cover what the layout has added.
  void catch_up() {
    entries_.resize(layout_.shapes().size(), emitter_.stubs.needs_code);
    heap_.registers.entries = entries_.begin();
    heap_.add_globals();
  }

  void push_new(Slot slot, std::uint32_t field = 0) {
    heap_.reserve(kLeastThunkWords);
    stack_.push(heap_.make(slot, {field}));
  }
  Ref applied(Ref function, Ref argument) { return heap_.make(kApplication, {function, argument}); }

  /// Pops a value and evaluates it.
  Exit run() {
    Registers& registers = heap_.registers;
    registers.node = stack_.pop();
    while (true) {
      const std::uint32_t room = heap_.reserve(largest_fuel_);
      const std::uint64_t allowed =
          std::min<std::uint64_t>(budget_.steps_left(), room) * kFuelPerStep;
      const auto granted =
          static_cast<std::int32_t>(std::clamp<std::uint64_t>(allowed, largest_fuel_, room));
      registers.fuel = granted;
      const Exit exit = emitter_.stubs.run(&registers);
      const auto used = static_cast<std::uint64_t>(granted - std::max(registers.fuel, 0));
      const std::uint64_t steps = (used + kFuelPerStep - 1) / kFuelPerStep;
      if (steps > budget_.steps_left()) budget_.fail_steps();
      budget_.record_steps(steps);
      budget_.tick();
      switch (exit) {
        case Exit::NeedsRoom: budget_.poll(); break;
        case Exit::NeedsCode: compile(registers.slot); break;
        case Exit::NeedsInput: read_input(); break;
        case Exit::BlackHole: throw Unavailable("a value depends on itself");
        default: heap_.reset_stack(); return exit;
      }
    }
  }

  void compile(Slot needed) {
    emitter_.begin();
    std::deque<Slot> wanted = {needed};
    for (std::size_t count = 0; count < kRoutinesAtOnce && !wanted.empty(); wanted.pop_front()) {
      const Slot slot = wanted.front();
      if (entries_[slot] != emitter_.stubs.needs_code) continue;
      if (count++ != 0 && layout_.is_unrecovered(slot)) continue;
      const Routine routine = layout_.routine(slot);
      entries_.resize(layout_.shapes().size(), emitter_.stubs.needs_code);
      largest_fuel_ = std::max(largest_fuel_, emit_routine(emitter_, routine, entries_));
      for (const Slot next : layout_.successors(routine)) wanted.push_back(next);
    }
    emitter_.finish();
    catch_up();
  }

  void read_input() {
    if (input_->convention() == Convention::LazyK && heap_.constants.size() == kFirstNumeral)
      make_numerals();
    heap_.reserve(((2 * kMaxPairsPerItem) + 1) * kLeastThunkWords);
    const Ref list = read_input_list(
        *input_, [&](bool value) { return heap_.constants[value ? kTrue : kFalse]; },
        [&](std::uint32_t value) { return heap_.constants[kFirstNumeral + value]; },
        [&](Ref first, Ref rest) { return applied(applied(heap_.constants[kPair], first), rest); },
        [&] { return heap_.make(kInput); });
    heap_.update(heap_.registers.node, list);
  }

  void make_numerals() {
    for (std::uint32_t value = 0; value <= kEndOfInput; ++value) {
      heap_.reserve(2 * kLeastThunkWords);
      const Ref church =
          value == 0 ? heap_.constants[kFalse]
                     : applied(heap_.constants[kSuccessor], heap_.field(heap_.constants.top(), 0));
      heap_.constants.push(heap_.make(kNumeral, {church, value}));
    }
  }

  Budget& budget_;
  CodeSpace space_;
  Emitter emitter_;
  Layout layout_;
  Heap heap_;
  RootStack& stack_;
  Buffer<const void*> entries_;
  /// A slice has at least this much, so that any routine can start.
  std::uint32_t largest_fuel_ = kLeastThunkWords;
  Input* input_ = nullptr;
};

}  // namespace

std::unique_ptr<Machine> make_machine(Terms& terms, const HeapTuning& tuning) {
  return std::make_unique<NativeMachine>(terms, tuning);
}

}  // namespace ski::native
