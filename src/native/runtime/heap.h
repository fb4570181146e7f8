// The native engine's memory: objects, the stack, and a copying collector with two generations.
//
// Invariants, whenever no routine is running, which `verify` checks:
//  - Objects below kYoungWords are young and the rest are old. Only thunks, formulas and flips are
//    overwritten, and every old object that has been since the last collection is remembered.
//  - The stack grows upwards, and holds arguments and update frames. A frame is a thunk and then
//    the distance in bytes from its end to the end of the frame below. `frame` is the end of the
//    top one. The thunk of a frame is a black hole, kMarker or kReturn.
//  - A frame for kMarker updates nothing. There is one at the bottom, and the collector puts in
//    others. Whatever is under one has not changed since the last collection, and so is old.
//  - A frame for kReturn lies directly on a closure. A value that reaches it takes that closure's
//    place, and so becomes its first argument.
//  - `node` is the object to enter next. No other register holds a reference.
//  - `speculations` counts each kSpeculated that is under a frame for kReturn, or is `node`.
//  - Every global has an object.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>

#include "core/generations.h"
#include "native/costs.h"
#include "native/runtime/closure_table.h"
#include "native/runtime/large_numbers.h"

namespace ski::native {

/// The largest nursery, and so the most that one routine can allocate.
inline constexpr Ref kYoungWords = 1U << 22;
inline constexpr Ref kMarker = kYoungWords;
inline constexpr Ref kReturn = kMarker + kLeastThunkWords;
/// The numbers from 0 to 256, and `true`, have one object each that is never moved. A collection
/// puts those in place of any copies, so a long text is only its list.
inline constexpr std::uint32_t kSharedNumbers = 257;
inline constexpr Ref kSharedTrue = kReturn + kLeastThunkWords;
constexpr Ref shared_number(std::uint32_t number) {
  return kSharedTrue + ((1 + number) * kLeastThunkWords);
}
inline constexpr Ref kFirstOld = shared_number(kSharedNumbers);

/// The machine's state, which a back end loads on entry and stores on exit.
struct Registers {
  std::uint32_t* words;
  /// The words before these are the back end's, as many as it has asked for.
  Ref* globals;
  std::uint32_t* top;
  std::uint32_t* frame;
  /// The end of the bottom frame.
  std::uint32_t* bottom;
  Ref* remembered;
  Ref* remembered_end;
  /// The free part of the output buffer.
  std::uint8_t* output;
  std::uint8_t* output_end;
  const Role* roles;
  std::uint64_t tally;
  Ref node;
  Ref next;
  /// Words that may still be allocated or pushed. Every routine uses some.
  std::int32_t fuel;
  /// The slot whose code was missing, or that of a primitive.
  Slot slot;
  /// How many are under way, one inside another. See speculation.h.
  std::uint32_t speculations;
  /// What the outermost gets when it begins, or 0 if none may.
  std::int32_t speculation_fuel;
  /// The slice's fuel less the speculation's. `fuel` is then the smaller of the two.
  std::int32_t fuel_set_aside;
};

class Heap {
 public:
  Heap(Budget& budget, const ClosureTable& table, const HeapTuning& tuning);

  /// Makes room to allocate and to push at least `words`, and returns for how many there is.
  /// May collect, which invalidates every Ref outside the stacks, the globals and `node`.
  std::uint32_t reserve(std::uint32_t words);
  /// The same, out of the fuel if there is enough. `reserve` leaves none.
  void reserve_few(std::uint32_t words) {
    registers.fuel -= static_cast<std::int32_t>(words);
    if (registers.fuel < 0 || registers.remembered == registers.remembered_end ||
        large_numbers_.is_collection_due())
      reserve(words);
  }

  /// The words after the slot.
  Ref make(Slot slot, std::initializer_list<std::uint32_t> fields = {}) {
    write(registers.next, slot, fields);
    return std::exchange(registers.next, registers.next + table_.shape(slot).words);
  }

  Ref make_pair(Ref first, Ref second) {
    write(registers.next, kPair, {first, second});
    return std::exchange(registers.next, registers.next + kLeastThunkWords);
  }
  /// A kNumber, a kLarge or a kFalse, in at most kLeastThunkWords.
  Ref make_number(const Natural& number);
  /// `reserve` makes room to remember one object that either of these has changed.
  void update(Ref thunk, Ref value) { overwrite(thunk, kIndirection, {value}); }
  void overwrite(Ref object, Slot slot, std::initializer_list<std::uint32_t> fields) {
    write(object, slot, fields);
    if (object >= kYoungWords) *registers.remembered++ = object;
  }

  void push(Ref argument) { *registers.top++ = argument; }
  void push_frame(Ref thunk);
  /// For a frame that is on top of the stack. Returns its thunk.
  Ref pop_frame();
  /// Gives objects to the globals that the table has gained.
  void add_globals();
  [[nodiscard]] std::size_t global_count() const { return globals_.size(); }
  void reserve_scratch(std::size_t words);
  /// `reserve` does this when it is due. With `is_full`, the old generation is collected too.
  void collect(bool is_full = false);
  /// Throws std::logic_error unless the invariants hold for a heap that has just been collected.
  /// Only the objects from `first_new` on, and the part of the stack that may have changed, are
  /// looked at.
  void verify(Ref first_new = kFirstOld) const;

  /// How much the old generation has grown by so far, not counting what has been freed.
  [[nodiscard]] std::uint64_t words_piled_up() const { return words_piled_up_; }

  /// Leaves only the bottom frame.
  void reset_stack();

  [[nodiscard]] Slot slot_of(Ref object) const { return registers.words[object]; }
  [[nodiscard]] std::uint32_t field(Ref object, std::size_t index) const {
    return registers.words[object + 1 + index];
  }

  /// The value of a kNumber.
  [[nodiscard]] std::uint64_t small_number_of(Ref object) const { return two_words(object, 0); }
  /// How many applications a kRepeat stands for.
  [[nodiscard]] std::uint64_t count_of(Ref repeat) const { return two_words(repeat, 2); }

  /// Makes it a kNumber, which refers to nothing and so need not be remembered.
  void set_small_number(Ref object, std::uint64_t number) const {
    write(object, kNumber,
          {static_cast<std::uint32_t>(number), static_cast<std::uint32_t>(number >> 32)});
  }

  /// Of a kNumber, a kLarge or a kFalse.
  [[nodiscard]] Natural number_of(Ref object) const {
    if (slot_of(object) == kLarge) return large_numbers_[field(object, 0)];
    return slot_of(object) == kFalse ? 0 : small_number_of(object);
  }

  [[nodiscard]] Role role_of(Ref object) const { return table_.roles()[slot_of(object)]; }

  [[nodiscard]] Ref without_indirections(Ref object) const {
    while (slot_of(object) == kIndirection) object = field(object, 0);
    return object;
  }

  Registers registers{};
  RootStack roots;
  /// What arithmetic is at work on.
  RootStack operands;
  /// Hears how long collections take. It may be null.
  Costs* costs = nullptr;

 private:
  struct Copier;

  void write(Ref object, Slot slot, std::initializer_list<std::uint32_t> fields) const {
    registers.words[object] = slot;
    for (const std::uint32_t word : fields) registers.words[++object] = word;
  }

  [[nodiscard]] std::uint64_t two_words(Ref object, std::size_t first) const {
    return field(object, first) | std::uint64_t{field(object, first + 1)} << 32;
  }

  [[nodiscard]] std::size_t words_of_roots() const {
    return static_cast<std::size_t>(registers.top - stack_.begin()) + roots.size() +
           operands.size();
  }

  void adapt_nursery(std::size_t words_copied, bool is_steady);
  void collect_young();
  void collect_all();
  void copy_reachable(Copier& copier);
  /// The part of the stack that a collection has looked at, and the end of its lowest frame.
  struct StackPart {
    std::size_t start;
    std::size_t first_frame;
  };
  StackPart relocate_roots(Copier& copier, bool all);
  void rewrite_frames(const Copier& copier, StackPart part);
  void resize_stack(std::size_t words);
  void set_old_limit(std::size_t limit);

  Budget& budget_;
  const ClosureTable& table_;
  HeapTuning tuning_;
  Pages space_;
  Pages spare_;
  Charge space_charge_;
  Charge nursery_charge_;
  Buffer<std::uint32_t> stack_;
  Buffer<Ref> remembered_;
  LargeNumbers large_numbers_;
  /// The scratch words, and then the globals.
  Buffer<Ref> global_space_;
  std::span<Ref> globals_;
  std::size_t old_globals_ = 0;
  std::uint32_t nursery_words_;
  /// Words pushed beyond this since the last collection make the next one due.
  std::size_t stack_limit_ = 0;
  Ref next_old_ = kFirstOld;
  std::size_t old_limit_ = 0;
  std::size_t last_live_words_ = 0;
  std::uint64_t words_piled_up_ = 0;
  /// The share of the nursery that the last minor collection copied.
  double survival_ = 0;
};

}  // namespace ski::native
