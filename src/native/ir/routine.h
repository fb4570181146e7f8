// The intermediate form: what the machine does between two jumps.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace ski::native {

/// An index into the table of entry points, and the first word of every heap object.
/// A function of n parameters has n + 1 in a row: the one that checks the stack, then one for
/// each number of arguments that may be found there.
using Slot = std::uint32_t;

struct Operand {
  enum class Kind : std::uint8_t {
    Argument,  ///< On the stack.
    Capture,   ///< In the running closure.
    Self,      ///< The running closure.
    Fresh,     ///< One of the routine's allocations.
    Global,
  };
  Kind kind;
  std::uint32_t index;

  bool operator==(const Operand&) const = default;
};

struct Allocation {
  Slot slot;
  std::uint32_t words;
  std::vector<Operand> captures;
};

/// Takes arguments from the stack, allocates closures, pushes arguments and jumps.
struct Routine {
  /// The closure's first slot. The routine's own is `slot + arguments`.
  Slot slot;
  /// 0 for a thunk.
  std::uint32_t arity;
  std::uint32_t arguments;
  std::uint32_t captures;
  std::vector<Allocation> allocations;
  Operand callee;
  std::vector<Operand> call_arguments;
  /// Where the callee is known to be entered, or 0.
  Slot known_entry = 0;
};

std::string describe(const Routine& routine);

}  // namespace ski::native
