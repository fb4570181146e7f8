// All that the runtime knows of the program. A heap object is a slot, then references, then any
// other words.

#pragma once

#include <functional>

#include "core/buffer.h"

namespace ski::native {

/// The index of an object's first word.
using Ref = std::uint32_t;

/// An index into the table of entry points, and the first word of every heap object.
/// A function of n parameters has n + 1 in a row: the one that checks the stack, then one for
/// each number of arguments that may be found there.
using Slot = std::uint32_t;

/// The objects whose code each back end supplies. That of a *primitive* only hands over to
/// `machine.cpp`, so a new one is a slot here and a case there.
enum BuiltinSlot : Slot {
  kIndirection,  ///< {value}
  kBlackHole,    ///< A thunk under evaluation. It has let go of its captures. A primitive.
  kApplication,  ///< {function, argument}: a thunk.
  kAtom,         ///< {number}
  kNeutral,      ///< {atom or neutral, argument}
  kCount,        ///< Adds one to the tally and goes on with its argument.
  kNumeral,      ///< {Church numeral, its value}
  kInput,        ///< The unread rest of the input: a thunk, and a primitive.
  kData,         ///< {term}: the unbuilt rest of a constant list, likewise.
  kFirstCompiledSlot,
};

/// Only during collection: {new place}.
inline constexpr Slot kMoved = UINT32_MAX;

/// Room for a forwarding reference.
inline constexpr std::uint32_t kLeastWords = 2;
/// A thunk is overwritten with a copy of its value if that fits, which saves an indirection for
/// booleans, pairs and successors.
inline constexpr std::uint32_t kLeastThunkWords = 3;
/// On the stack, an update frame is a thunk and a link.
inline constexpr std::uint32_t kFrameWords = 2;

struct Shape {
  std::uint32_t words;
  std::uint32_t references;
};

class ClosureTable {
 public:
  /// An object that code refers to by number, as it starts.
  struct Global {
    Slot slot;
    /// The word after the slot, for an atom or data.
    std::uint32_t payload = 0;
  };

  /// Gives the globals that a closure's code can mention. Without this, a closed term that
  /// evaluates to a stream would keep all of it. Code that is not compiled yet counts too, so the
  /// answers last for one collection only, and a global that has been given once may be left out.
  using Mentions = std::function<void(Slot, const std::function<void(std::uint32_t)>& keep)>;

  explicit ClosureTable(Budget& budget);

  /// Returns its first slot. A thunk has arity 0.
  Slot add_closure(std::uint32_t captures, std::uint32_t arity);
  std::uint32_t add_global(Global global);

  [[nodiscard]] std::size_t slots() const { return shapes_.size(); }
  /// Whether it is a closure's first, and so can start an object.
  [[nodiscard]] bool is_closure(Slot slot) const {
    return slot < slots() && shapes_[slot].words != 0;
  }
  [[nodiscard]] const Shape& shape(Slot slot) const { return shapes_[slot]; }
  [[nodiscard]] std::uint32_t arity(Slot slot) const { return arities_[slot]; }
  [[nodiscard]] const Buffer<Global>& globals() const { return globals_; }

  /// Empty if every global is to be kept.
  std::function<Mentions()> find_mentions;
  /// About how many words could be copied in the time that finding them all takes.
  std::size_t cost_of_mentions = 0;

 private:
  Buffer<Shape> shapes_;
  Buffer<std::uint8_t> arities_;
  Buffer<Global> globals_;
};

}  // namespace ski::native
