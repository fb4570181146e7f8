// The portable back end. It does what x64/ generates, word for word, so each is the other's oracle.

#include "native/backend/backend.h"
#include "native/backend/portable/code.h"

namespace ski::native {
namespace portable {
namespace {

/// What an instruction seldom needs, and so is left in memory.
struct Slice {
  Registers& registers;
  Word* code;
  const Word* entries;
  const Role* roles;
  Exit exit;
  std::array<std::uint64_t, kRightConstant + 1> scalars;
};

/// One slice of a run. It is a local of `run`, into which all is inlined, so its members stay in
/// registers.
class Interpreter {
 public:
  explicit Interpreter(Slice& slice)
      : slice_(slice),
        words_(slice.registers.words),
        values_(slice.registers.globals),
        top_(slice.registers.top),
        frame_(slice.registers.frame),
        node_(slice.registers.node),
        next_(slice.registers.next),
        fuel_(slice.registers.fuel) {}

  [[gnu::noinline]] static void run(Slice& slice);

 private:
  [[gnu::always_inline]] void stop(Exit exit) {
    slice_.exit = exit;
    at_ = slice_.code + kOpStop;
  }

  [[gnu::always_inline]] void enter(Ref object) {
    node_ = object;
    at_ = slice_.code + slice_.entries[words_[object]];
  }

  [[gnu::always_inline]] bool spend(Word fuel) {
    fuel_ -= fuel;
    if (fuel_ >= 0) [[likely]]
      return true;
    stop(Exit::NeedsRoom);
    return false;
  }

  /// The count that is the instruction's next word, unless the opcode has said it.
  template <Word kKnown>
  [[gnu::always_inline]] static Word count(Word written) {
    return kKnown == kAnyCount ? written : kKnown;
  }

  template <Word kCaptures>
  [[gnu::always_inline]] void copy_captures() {
    const Word captures = count<kCaptures>(at_[1]);
    const std::uint32_t* object = words_ + node_;
#pragma GCC unroll 5
    for (Word i = 0; i < captures; ++i) values_[kSelf - 1 - i] = object[1 + i];
  }

  /// Enters an object by way of the two words at `cache`, which have the last slot that was entered
  /// from here and the distance to its code. The processor predicts the comparison, and so need not
  /// wait for the heap.
  [[gnu::always_inline]] void enter(Ref object, Word* cache) {
    node_ = object;
    const auto slot = static_cast<Word>(words_[object]);
    if (slot == cache[0]) {
      at_ += cache[1];
      return;
    }
    const Word entry = slice_.entries[slot];
    cache[0] = entry != kOpNeedsCode ? slot : kNoSlot;
    cache[1] = static_cast<Word>(slice_.code + entry - at_);
    at_ = slice_.code + entry;
  }

  [[gnu::always_inline]] void push_frame(Ref thunk) {
    top_ += kFrameWords;
    top_[-2] = thunk;
    top_[-1] = static_cast<std::uint32_t>((top_ - frame_) * sizeof(Ref));
    frame_ = top_;
  }

  [[gnu::always_inline]] void push_update_frame() {
    push_frame(node_);
    words_[node_] = kBlackHole;
  }

  template <Word kCaptures>
  [[gnu::always_inline]] void thunk() {
    if (!spend(at_[2])) return;
    copy_captures<kCaptures>();
    push_update_frame();
    at_ += 3;
  }

  /// Deals with a function that does not have all its arguments.
  template <Word kCaptures>
  [[gnu::always_inline]] void lack_arguments() {
    const auto slot = static_cast<Slot>(at_[4]);
    if (top_ == frame_ && kCaptures == 0 && slot == kNumber) return update<kNumberWords>(slot);
    if (top_ == frame_ && kCaptures == 0 && slot == kLarge) return update<-1>();
    if (top_ == frame_ && kCaptures == 0 && has_name(slot)) return update<1>(slot);
    if (top_ == frame_) return update<(kCaptures < Word{kLeastThunkWords} ? kCaptures : -1)>(slot);
    const Slot partial = slot + static_cast<Slot>(top_ - frame_);
    at_ = slice_.code + slice_.entries[partial];
    if (slice_.entries[partial] != kOpNeedsCode) [[likely]]
      return;
    slice_.registers.slot = partial;
    stop(Exit::NeedsCode);
  }

  template <Word kArguments, Word kCaptures>
  [[gnu::always_inline]] void function() {
    const Word arguments = count<kArguments>(at_[3]);
    const Word captures = count<kCaptures>(at_[1]);
    if (top_ < frame_ + arguments) return lack_arguments<kCaptures>();
    if (!spend(at_[2])) return;
    values_[kSelf] = node_;
    copy_captures<kCaptures>();
#pragma GCC unroll 5
    for (Word i = 0; i < arguments; ++i) values_[kSelf - 1 - captures - i] = top_[-1 - i];
    top_ -= arguments;
    at_ += 5;
  }

  template <Word kCaptures>
  [[gnu::always_inline]] void select() {
    const Word captures = count<kCaptures>(at_[1]);
    if (top_ < frame_ + at_[3]) return lack_arguments<kCaptures>();
    if (!spend(at_[2])) return;
    const Ref callee = top_[at_[5]];
    const std::uint32_t* object = words_ + node_;
    top_ -= at_[3];
#pragma GCC unroll 5
    for (Word i = 0; i < captures; ++i) top_[i] = object[at_[8 + i]];
    top_ += captures;
    enter(callee, at_ + 6);
  }

  [[gnu::always_inline]] Ref capture_or_global(const std::uint32_t* object, Word place) const {
    return *(place < 0 ? object - place : values_ + place);
  }

  template <Word kArguments>
  [[gnu::always_inline]] void suspended_call() {
    const Word arguments = count<kArguments>(at_[1]);
    if (!spend(at_[2])) return;
    const std::uint32_t* object = words_ + node_;
    push_update_frame();
#pragma GCC unroll 5
    for (Word i = 0; i < arguments; ++i) top_[i] = capture_or_global(object, at_[6 + i]);
    top_ += arguments;
    enter(capture_or_global(object, at_[3]), at_ + 4);
  }

  /// For a value that has found a frame on top of the stack: pops that, and overwrites its thunk
  /// with a copy of so many captures or, for -1, with an indirection. The instruction is then done
  /// again.
  template <Word kCaptures>
  [[gnu::always_inline]] void update(Slot slot = kIndirection) {
    const Ref thunk = top_[-2];
    frame_ -= top_[-1] / sizeof(Ref);
    top_ -= kFrameWords;
    words_[thunk] = kCaptures < 0 ? kIndirection : slot;
    if (kCaptures < 0) words_[thunk + 1] = node_;
    for (Word i = 1; i <= kCaptures; ++i) words_[thunk + i] = words_[node_ + i];
    if (thunk < kYoungWords) [[likely]]
      return;
    if (thunk == kReturn) return enter(std::exchange(top_[-1], node_));
    if (thunk == kMarker) {
      if (top_ < slice_.registers.bottom) stop(Exit::Value);
      return;
    }
    remember(thunk);
  }

  [[gnu::always_inline]] void remember(Ref thunk) {
    *slice_.registers.remembered++ = thunk;
    if (slice_.registers.remembered == slice_.registers.remembered_end) stop(Exit::NeedsRoom);
  }

  [[gnu::always_inline]] void pop_own_frame() {
    frame_ -= top_[-1] / sizeof(Ref);
    top_ -= kFrameWords;
  }

  [[gnu::always_inline]] void update_in_place() {
    pop_own_frame();
    words_[node_] = static_cast<Slot>(at_[1]);
    words_[node_ + 1] = values_[at_[2]];
    words_[node_ + 2] = values_[at_[3]];
    enter(node_, at_ + 4);
    if (node_ >= kYoungWords) [[unlikely]]
      remember(node_);
  }

  [[gnu::always_inline]] void update_with_number() {
    pop_own_frame();
    words_[node_] = kNumber;
    store_number(words_ + node_, 1, slice_.scalars[at_[1]]);
    enter(node_);
    if (node_ >= kYoungWords) [[unlikely]]
      remember(node_);
  }

  template <Word kCaptures>
  [[gnu::always_inline]] void allocate() {
    const Word captures = count<kCaptures>(at_[1]);
    std::uint32_t* object = words_ + next_;
    values_[at_[2]] = next_;
    object[0] = static_cast<Slot>(at_[3]);
    next_ += kCaptures >= 2 && kCaptures != kAnyCount ? 1 + kCaptures : at_[4];
#pragma GCC unroll 5
    for (Word i = 0; i < captures; ++i) object[1 + i] = values_[at_[5 + i]];
    at_ += 5 + captures;
  }

  template <Word kArguments>
  [[gnu::always_inline]] void call() {
    const Word arguments = count<kArguments>(at_[1]);
    const Ref callee = values_[at_[2]];
#pragma GCC unroll 5
    for (Word i = 0; i < arguments; ++i) top_[i] = values_[at_[5 + i]];
    top_ += arguments;
    enter(callee, at_ + 3);
  }

  [[gnu::always_inline]] void wait() {
    const Word waiting = at_[1];
    for (Word i = 0; i < waiting; ++i) *top_++ = values_[at_[2 + i]];
    push_frame(kReturn);
    at_ += 2 + waiting;
  }

  [[gnu::always_inline]] void jump() { at_ = slice_.code + at_[1]; }

  /// For a condition of so many operands.
  [[gnu::always_inline]] void branch(bool holds, Word operands) {
    if (holds) {
      at_ += operands + 2;
    } else {
      at_ = slice_.code + at_[operands + 1];
    }
  }

  [[nodiscard, gnu::always_inline]] Slot tested_slot() const { return words_[values_[at_[1]]]; }

  [[nodiscard, gnu::always_inline]] std::uint64_t number_at(Ref word) const {
    return words_[word] | std::uint64_t{words_[word + 1]} << 32;
  }

  [[gnu::always_inline]] void has_slot() { branch(tested_slot() == static_cast<Slot>(at_[2]), 2); }

  [[gnu::always_inline]] void has_role() {
    branch(slice_.roles[tested_slot()] == static_cast<Role>(at_[2]), 2);
  }

  [[gnu::always_inline]] void unbox() {
    const Slot slot = tested_slot();
    slice_.scalars[at_[2]] = slot == kNumber ? number_at(values_[at_[1]] + 1) : 0;
    branch(slot == kNumber || slot == kFalse, 2);
  }

  [[gnu::always_inline]] void own_number() {
    slice_.scalars[at_[2]] = number_at(node_ + at_[1]);
    branch(true, 2);
  }

  template <Word kOperation, bool kIsConstant>
  [[gnu::always_inline]] void compute() {
    const std::optional<std::uint64_t> result =
        computed(static_cast<Compute::Operation>(kOperation), slice_.scalars[at_[1]],
                 kIsConstant ? at_[2] : slice_.scalars[at_[2]]);
    if (result) slice_.scalars[at_[3]] = *result;
    branch(result.has_value(), 3);
  }

  [[gnu::always_inline]] void constant() {
    slice_.scalars[at_[1]] = static_cast<std::uint32_t>(at_[2]) |
                             std::uint64_t{static_cast<std::uint32_t>(at_[3])} << 32;
    at_ += 4;
  }

  [[gnu::always_inline]] static void store_number(std::uint32_t* object, Word word,
                                                  std::uint64_t number) {
    object[word] = static_cast<std::uint32_t>(number);
    object[word + 1] = static_cast<std::uint32_t>(number >> 32);
    if (number == 0 && object[0] == kNumber) object[0] = kFalse;
  }

  template <Word kCaptures>
  [[gnu::always_inline]] void allocate_number() {
    std::uint32_t* object = words_ + next_;
    values_[at_[2]] = next_;
    object[0] = static_cast<Slot>(at_[3]);
    next_ += 1 + kCaptures + kNumberWords;
    for (Word i = 0; i < kCaptures; ++i) object[1 + i] = values_[at_[5 + i]];
    store_number(object, 1 + kCaptures, slice_.scalars[at_[5 + kCaptures]]);
    at_ += 6 + kCaptures;
  }

  [[gnu::always_inline]] void settle() {
    std::uint32_t* object = words_ + values_[at_[1]];
    object[0] = kNumber;
    store_number(object, 1, slice_.scalars[at_[2]]);
    branch(true, 2);
  }

  [[gnu::always_inline]] void begin_speculation() {
    Registers& registers = slice_.registers;
    if (registers.speculations == 0) {
      if (registers.speculation_fuel == 0) return branch(false, 0);
      registers.fuel_set_aside = fuel_ - registers.speculation_fuel;
      fuel_ = std::min(fuel_, registers.speculation_fuel);
    }
    ++registers.speculations;
    branch(true, 0);
  }

  [[gnu::always_inline]] void end_speculation() {
    if (--slice_.registers.speculations == 0) fuel_ += std::max(slice_.registers.fuel_set_aside, 0);
    branch(true, 0);
  }

  [[gnu::always_inline]] void emit() {
    Registers& registers = slice_.registers;
    const bool has_room = registers.output != registers.output_end;
    if (has_room) *registers.output++ = static_cast<std::uint8_t>(slice_.scalars[at_[1]]);
    branch(has_room, 1);
  }

  [[gnu::always_inline]] void field() {
    values_[at_[1]] = words_[values_[at_[2]] + 1 + at_[3]];
    at_ += 4;
  }

  [[gnu::always_inline]] void direct() {
    const Ref object = values_[at_[2]];
    values_[at_[1]] = words_[object] == kIndirection ? words_[object + 1] : object;
    at_ += 4;
  }

  [[gnu::always_inline]] void indirection() { enter(words_[node_ + 1]); }

  /// Absorbs every argument, and so ends at the bottom of the stack.
  [[gnu::always_inline]] void neutral() {
    if (top_ == frame_) return update<-1>();
    if (!spend(3)) return;
    words_[next_] = kNeutral;
    words_[next_ + 1] = node_;
    words_[next_ + 2] = *--top_;
    node_ = next_;
    next_ += 3;
  }

  /// The frames under the counter are dropped. Their thunks have the counter at their head, so they
  /// belong to this one count and are never entered again.
  [[gnu::always_inline]] void counter() {
    if (top_ == frame_) return update<-1>();
    if (!spend(1)) return;
    const std::uint64_t tally = slice_.registers.tally + number_at(node_ + 1);
    if (tally < slice_.registers.tally || slice_.registers.speculations != 0)
      return hand_over(Exit::Primitive);
    slice_.registers.tally = tally;
    node_ = *--top_;
    while (top_ == frame_ && top_ != slice_.registers.bottom) {
      frame_ -= top_[-1] / sizeof(Ref);
      top_ -= kFrameWords;
    }
    top_ == frame_ ? enter(node_) : stop(Exit::NotNumeral);
  }

  [[gnu::always_inline]] void hand_over(Exit exit) {
    slice_.registers.slot = words_[node_];
    stop(exit);
  }

  [[gnu::always_inline]] void leave() {
    slice_.registers.top = top_;
    slice_.registers.frame = frame_;
    slice_.registers.node = node_;
    slice_.registers.next = next_;
    slice_.registers.fuel = fuel_;
  }

  Slice& slice_;
  std::uint32_t* words_;
  /// The globals, and before them the temporaries.
  Ref* values_;
  std::uint32_t* top_;
  std::uint32_t* frame_;
  Ref node_;
  Ref next_;
  Word fuel_;
  Word* at_ = nullptr;
};

// Every instruction, in the order of Opcode, as its name and its work.
// clang-format off
#define SKI_COUNTS(DO, name, work) \
  DO(name##0, work(0)) DO(name##1, work(1)) DO(name##2, work(2)) DO(name##3, work(3)) \
  DO(name##4, work(4)) DO(name##5, work(5)) DO(name##n, work(kAnyCount))
#define SKI_OPERATIONS(DO, name, is_constant) \
  DO(name##0, compute<0, is_constant>()) DO(name##1, compute<1, is_constant>()) \
  DO(name##2, compute<2, is_constant>()) DO(name##3, compute<3, is_constant>()) \
  DO(name##4, compute<4, is_constant>()) DO(name##5, compute<5, is_constant>()) \
  DO(name##6, compute<6, is_constant>())
#define SKI_THUNK(captures) thunk<captures>()
#define SKI_ALLOCATE(captures) allocate<captures>()
#define SKI_CALL(arguments) call<arguments>()
#define SKI_SELECT(captures) select<captures>()
#define SKI_SUSPENDED(arguments) suspended_call<arguments>()
#define SKI_FUNCTION_1(captures) function<1, captures>()
#define SKI_FUNCTION_2(captures) function<2, captures>()
#define SKI_FUNCTION_3(captures) function<3, captures>()
#define SKI_FUNCTION_4(captures) function<4, captures>()
#define SKI_FUNCTION_5(captures) function<5, captures>()
#define SKI_FUNCTION_N(captures) function<kAnyCount, captures>()
#define SKI_INSTRUCTIONS(DO) \
  DO(needs_code, hand_over(Exit::NeedsCode)) DO(primitive, hand_over(Exit::Primitive)) \
  DO(indirection, indirection()) DO(neutral, neutral()) DO(counter, counter()) \
  DO(stopped, leave(); return) DO(jump, jump()) DO(has_slot, has_slot()) DO(has_role, has_role()) \
  DO(unbox, unbox()) DO(own_number, own_number()) DO(settle, settle()) \
  DO(begin_speculation, begin_speculation()) DO(end_speculation, end_speculation()) \
  DO(emit, emit()) DO(constant, constant()) \
  DO(wait, wait()) \
  DO(update, update_in_place()) DO(update_with_number, update_with_number()) \
  DO(field, field()) DO(direct, direct()) \
  SKI_OPERATIONS(DO, compute, false) SKI_OPERATIONS(DO, compute_constant, true) \
  SKI_COUNTS(DO, thunk, SKI_THUNK) SKI_COUNTS(DO, allocate, SKI_ALLOCATE) \
  DO(number0, allocate_number<0>()) DO(number1, allocate_number<1>()) DO(number2, allocate_number<2>()) \
  SKI_COUNTS(DO, call, SKI_CALL) \
  SKI_COUNTS(DO, select, SKI_SELECT) SKI_COUNTS(DO, suspended, SKI_SUSPENDED) \
  SKI_COUNTS(DO, function1_, SKI_FUNCTION_1) SKI_COUNTS(DO, function2_, SKI_FUNCTION_2) \
  SKI_COUNTS(DO, function3_, SKI_FUNCTION_3) SKI_COUNTS(DO, function4_, SKI_FUNCTION_4) \
  SKI_COUNTS(DO, function5_, SKI_FUNCTION_5) SKI_COUNTS(DO, functionn_, SKI_FUNCTION_N)
#define SKI_ADDRESS(name, ...) &&name,
#define SKI_INSTRUCTION(name, ...) name: state.__VA_ARGS__; goto* kLabels[*state.at_];
// clang-format on

// Each instruction jumps to the next by itself, so that each has its own branch history.
void Interpreter::run(Slice& slice) {
  static const void* const kLabels[] = {SKI_INSTRUCTIONS(SKI_ADDRESS)};
  static_assert(std::size(kLabels) == kOpEnd);
  Interpreter state(slice);
  state.enter(slice.registers.node);
  goto* kLabels[*state.at_];
  SKI_INSTRUCTIONS(SKI_INSTRUCTION)
}

class PortableBackend final : public Backend {
 public:
  PortableBackend(Budget& budget, const ClosureTable& table, Heap& heap)
      : table_(table), heap_(heap), code_(budget, table) {}

  void add(std::span<const Routine> routines) override {
    for (const Routine& routine : routines) code_.add(routine);
    heap_.reserve_scratch(code_.temporaries());
  }

  Exit run() override {
    code_.catch_up();
    Slice slice{heap_.registers, code_.words(),   code_.entries(),
                table_.roles(),  Exit::NeedsRoom, {}};
    Interpreter::run(slice);
    return slice.exit;
  }

 private:
  const ClosureTable& table_;
  Heap& heap_;
  Code code_;
};

}  // namespace
}  // namespace portable

std::unique_ptr<Backend> make_portable_backend(Budget& budget, const ClosureTable& table,
                                               Heap& heap) {
  return std::make_unique<portable::PortableBackend>(budget, table, heap);
}

}  // namespace ski::native
