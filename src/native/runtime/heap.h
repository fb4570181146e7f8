// The native engine's memory: objects, the stack, and a copying collector with two generations.
//
// Invariants, whenever no routine is running, which `verify` checks:
//  - Objects below kYoungWords are young and the rest are old. Only thunks are ever overwritten,
//    and every old one that has been since the last collection is in the remembered set.
//  - The stack grows upwards, and holds arguments and update frames. A frame is a thunk and then
//    the distance in bytes from its end to the end of the frame below. `frame` is the end of the
//    top one. The thunk of a frame is a black hole, or kMarker.
//  - A frame for kMarker updates nothing. There is one at the bottom, and the collector puts in
//    others. Whatever is under one has not changed since the last collection, and so is old.
//  - `node` is the object to enter next. No other register holds a reference.
//  - Every global has an object.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>

#include "core/generations.h"
#include "native/runtime/closure_table.h"

namespace ski::native {

/// The largest nursery, and so the most that one routine can allocate.
inline constexpr Ref kYoungWords = 1U << 22;
inline constexpr Ref kMarker = kYoungWords;
inline constexpr Ref kFirstOld = kMarker + kLeastThunkWords;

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
  std::uint64_t tally;
  Ref node;
  Ref next;
  /// Words that may still be allocated or pushed. Every routine uses some.
  std::int32_t fuel;
  /// The slot whose code was missing, or that of a primitive.
  Slot slot;
};

class Heap {
 public:
  Heap(Budget& budget, const ClosureTable& table, const HeapTuning& tuning);

  /// Makes room to allocate and to push at least `words`, and returns for how many there is.
  /// May collect, which invalidates every Ref outside the stacks, the globals and `node`.
  std::uint32_t reserve(std::uint32_t words);
  /// The words after the slot.
  Ref make(Slot slot, std::initializer_list<std::uint32_t> fields = {});
  void update(Ref thunk, Ref value);
  /// Gives objects to the globals that the table has gained.
  void add_globals();
  void reserve_scratch(std::size_t words);
  /// `reserve` does this when it is due. With `is_full`, the old generation is collected too.
  void collect(bool is_full = false);
  /// Throws std::logic_error unless the invariants hold for a heap that has just been collected.
  /// Only the objects from `first_new` on, and the part of the stack that may have changed, are
  /// looked at.
  void verify(Ref first_new = kFirstOld) const;

  /// Leaves only the bottom frame.
  void reset_stack();

  [[nodiscard]] Slot slot_of(Ref object) const { return registers.words[object]; }
  [[nodiscard]] std::uint32_t field(Ref object, std::size_t index) const {
    return registers.words[object + 1 + index];
  }

  Registers registers{};
  RootStack roots;
  RootStack constants;

 private:
  struct Copier;

  void adapt_nursery(std::size_t words_copied);
  void collect_young();
  void collect_all();
  void copy_reachable(Copier& copier);
  void relocate_roots(Copier& copier, bool all);
  void relocate_stack(Copier& copier, bool all);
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
  /// The share of the nursery that the last minor collection copied.
  double survival_ = 0;
};

}  // namespace ski::native
