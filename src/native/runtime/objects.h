// Heap objects: a slot, then references, then any other words.
#pragma once

#include <cstdint>

#include "native/ir/routine.h"

namespace ski::native {

/// The index of an object's first word.
using Ref = std::uint32_t;

/// The slots of the objects whose code is written by hand.
enum BuiltinSlot : Slot {
  kIndirection,  ///< {value}
  kBlackHole,    ///< A thunk under evaluation. It has let go of its captures.
  kApplication,  ///< {function, argument}: a thunk.
  kAtom,         ///< {number}
  kNeutral,      ///< {atom or neutral, argument}
  kCount,        ///< Adds one to the tally and goes on with its argument.
  kNumeral,      ///< {Church numeral, its value}
  kInput,        ///< The unread rest of the input: a thunk.
  kMoved,        ///< Only during collection: {new place}.
  kFirstCompiledSlot,
};

/// Room for a forwarding reference.
inline constexpr std::uint32_t kLeastWords = 2;
/// A thunk is overwritten with a copy of its value if that fits, which saves an indirection for
/// booleans, pairs and successors.
inline constexpr std::uint32_t kLeastThunkWords = 3;

struct Shape {
  std::uint32_t words;
  std::uint32_t references;
};

}  // namespace ski::native
