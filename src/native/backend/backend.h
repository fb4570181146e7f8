// What runs routines. The machine is the STG machine's push/enter: to *enter* an object is to jump
// to the code of its slot, with the arguments on the stack. A function that finds too few there
// before an update frame is a value, so it overwrites the frame's thunk and looks again.

#pragma once

#include <memory>

#include "native/ir/routine.h"
#include "native/runtime/heap.h"

namespace ski::native {

/// Why a back end returned. After any but the last two, it goes on by entering `node`.
enum class Exit : std::uint32_t {
  NeedsRoom,
  NeedsCode,   ///< For `slot`.
  Primitive,   ///< `node` is one, and `slot` says which.
  Value,       ///< `node` is the value, and the stack is empty.
  NotNumeral,  ///< The counter got more than one argument.
};

/// Any of its functions may throw Unavailable.
class Backend {
 public:
  virtual ~Backend() = default;

  /// Several at once are cheaper than each alone. One may replace an earlier one.
  virtual void add(std::span<const Routine> routines) = 0;
  /// Enters `node`, and goes on for as long as `fuel` lasts.
  virtual Exit run() = 0;
};

/// Each supplies the code of the slots before kFirstRoutine. Where the tally would overflow, and in
/// a speculation, the counter hands over as a primitive does.
std::unique_ptr<Backend> make_portable_backend(Budget& budget, const ClosureTable& table,
                                               Heap& heap);
/// From x64/, or else from no_machine_code.cpp.
std::unique_ptr<Backend> make_machine_code_backend(Budget& budget, const ClosureTable& table,
                                                   Heap& heap);

}  // namespace ski::native
