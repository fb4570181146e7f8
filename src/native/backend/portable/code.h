// Routines as words for an interpreter.
//
// An operand is an index from `Registers::globals`: a global at 0 and above, and below that one of
// the routine's temporaries. A routine starts by copying its closure, arguments and captures into
// those, so that nothing after has to ask what kind of operand it has.

#pragma once

#include "native/ir/routine.h"

namespace ski::native::portable {

using Word = std::int32_t;

/// An instruction with up to this many of something has an opcode for that number, and so no loop.
inline constexpr Word kMaxUnrolled = 5;
/// The numbers from 0 to that, and one for any other.
inline constexpr Word kCounts = kMaxUnrolled + 2;
inline constexpr Word kAnyCount = kCounts - 1;
inline constexpr Word kOperations = static_cast<Word>(Compute::Operation::Modulo) + 1;

enum Opcode : Word {
  kOpNeedsCode,
  kOpPrimitive,
  kOpIndirection,
  kOpNeutral,
  kOpCount,
  kOpStop,
  /// Where to go on. It also leads to the routine that has replaced one.
  kOpJump,
  // Each condition is followed by where to go if it does not hold.
  /// object, slot
  kOpHasSlot,
  /// object, role
  kOpHasRole,
  /// object, place
  kOpUnbox,
  /// the number's word in the running closure, place
  kOpOwnNumber,
  /// object, place
  kOpSettle,
  kOpBeginSpeculation,
  kOpEndSpeculation,
  /// place
  kOpEmit,
  /// place, low half, high half
  kOpConstant,
  /// Pushes a return frame: how many arguments wait under it, and each of them from the last
  kOpWait,
  /// Pops the running thunk's frame, and gives it a value: slot, two captures, a cache
  kOpUpdate,
  /// The same with a number: place
  kOpUpdateWithNumber,
  /// destination, object, index
  kOpField,
  /// The same for Field::kDirect.
  kOpDirect,
  /// left, right, place. Plus the operation.
  kOpCompute,
  /// The same, with a constant in place of `right`.
  kOpComputeConstant = kOpCompute + kOperations,
  /// captures, fuel. Plus the count of captures.
  kOpThunk = kOpComputeConstant + kOperations,
  /// captures, destination, slot, words, each capture. Plus the count of captures.
  kOpAllocate = kOpThunk + kCounts,
  /// The same, followed by the place of the object's number. It has up to two captures.
  kOpAllocateNumber = kOpAllocate + kCounts,
  /// arguments, callee, a cache, each argument from the last. Plus the count of arguments.
  kOpCall = kOpAllocateNumber + 3,
  /// A whole function that applies one argument to its captures, as booleans, pairs and Scott data
  /// do: captures, fuel, arguments, slot, that argument, a cache, each capture from the last. Plus
  /// the count of captures.
  kOpSelect = kOpCall + kCounts,
  /// A whole thunk that allocates nothing: arguments, fuel, callee, a cache, each argument from the
  /// last. Here a negative operand is a capture. Plus the count of arguments.
  kOpSuspendedCall = kOpSelect + kCounts,
  /// captures, fuel, arguments, slot. Plus kCounts for each argument after the first, and the count
  /// of captures.
  kOpFunction = kOpSuspendedCall + kCounts,
  kOpEnd = kOpFunction + ((kCounts - 1) * kCounts),
};

/// The temporaries, from -1 downwards: the closure, its captures, and then the arguments.
inline constexpr Word kSelf = -1;

/// Two more places than a routine has, for an instruction's constants.
inline constexpr Word kLeftConstant = Scalar::kPlaces;
inline constexpr Word kRightConstant = kLeftConstant + 1;

/// A cache is a slot and its entry, and starts with this.
inline constexpr Word kNoSlot = -1;

class Code {
 public:
  Code(Budget& budget, const ClosureTable& table);

  void add(const Routine& routine);
  /// Gives an entry to each slot that the table has gained.
  void catch_up() { entries_.resize(table_.slots(), kOpNeedsCode); }

  [[nodiscard]] Word* words() { return words_.begin(); }
  /// By slot, an offset into the words.
  [[nodiscard]] const Word* entries() const { return entries_.begin(); }
  [[nodiscard]] std::size_t temporaries() const { return temporaries_; }

 private:
  class Writer;

  const ClosureTable& table_;
  Buffer<Word> words_;
  Buffer<Word> entries_;
  std::size_t temporaries_ = 0;
};

}  // namespace ski::native::portable
