// The native engine's memory: objects, the stack, and a copying collector with two generations.
//
// Invariants, whenever machine code is not running:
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
#include "native/passes/layout.h"
#include "native/runtime/objects.h"

namespace ski::native {

/// The largest nursery, and so the most that one routine can allocate.
inline constexpr Ref kYoungWords = 1U << 22;
inline constexpr Ref kMarker = kYoungWords;
inline constexpr std::size_t kFrameWords = 2;

/// The machine's state, which generated code loads on entry and stores on exit.
struct Registers {
  std::uint32_t* words;
  const void* const* entries;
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
  /// The slot whose code was missing.
  Slot slot;
};

class Heap {
 public:
  Heap(Budget& budget, Layout& layout, const HeapTuning& tuning);

  /// Makes room to allocate and to push at least `words`, and returns for how many there is.
  /// May collect, which invalidates every Ref outside the stacks, the globals and `node`.
  std::uint32_t reserve(std::uint32_t words);
  /// The words after the slot.
  Ref make(Slot slot, std::initializer_list<std::uint32_t> fields = {});
  void update(Ref thunk, Ref value);
  /// Gives objects to the globals that the layout has added.
  void add_globals();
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

  void collect();
  void adapt_nursery(std::size_t words_copied);
  void collect_young();
  void collect_all();
  void copy_reachable(Copier& copier);
  void relocate_roots(Copier& copier, bool all);
  void relocate_stack(Copier& copier, bool all);
  void resize_stack(std::size_t words);
  void set_old_limit(std::size_t limit);

  Budget& budget_;
  Layout& layout_;
  HeapTuning tuning_;
  Pages space_;
  Pages spare_;
  Charge space_charge_;
  Charge nursery_charge_;
  Buffer<std::uint32_t> stack_;
  Buffer<Ref> remembered_;
  Buffer<Ref> globals_;
  std::size_t old_globals_ = 0;
  std::uint32_t nursery_words_;
  /// Words pushed beyond this since the last collection make the next one due.
  std::size_t stack_limit_ = 0;
  Ref next_old_ = kMarker + kLeastThunkWords;
  std::size_t old_limit_ = 0;
  std::size_t last_live_words_ = 0;
  /// The share of the nursery that the last minor collection copied.
  double survival_ = 0;
};

}  // namespace ski::native
