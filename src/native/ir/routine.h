// The second intermediate form: what the machine does between two jumps.

#pragma once

#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "native/runtime/closure_table.h"

namespace ski::native {

struct Operand {
  enum class Kind : std::uint8_t {
    Argument,
    Capture,  ///< In the running closure.
    Self,     ///< The running closure.
    Fresh,    ///< One of the call's allocations.
    Global,
    Field,  ///< One of the routine's fields.
  };

  Kind kind;
  std::uint32_t index;

  bool operator==(const Operand&) const = default;
};

struct Allocation {
  Slot slot;
  std::vector<Operand> captures;
};

/// Allocates closures, each of which may capture later ones, and jumps. Where the arguments travel
/// is up to the back end. A primitive is called like any closure; see runtime/closure_table.h.
struct Call {
  std::vector<Allocation> allocations;
  Operand callee;
  std::vector<Operand> arguments;
  /// Where the callee is known to be entered, or 0.
  Slot known_entry = 0;
};

/// Looks at what an object is now, without evaluating it, and goes on with a later block.
struct Branch {
  Operand object;
  Slot slot;
  std::uint32_t if_same;
  std::uint32_t otherwise;
};

/// A capture of another object, for the blocks under a Branch that has found out what that is.
struct Field {
  Operand object;
  std::uint32_t index;
};

using Block = std::variant<Call, Branch>;

/// Takes arguments, and goes down a tree of branches to a call. A thunk's pushes an update frame.
struct Routine {
  /// The closure's first slot.
  Slot slot;
  /// Less than the closure's arity for a partial application, and 0 for a thunk.
  std::uint32_t arguments;
  /// The first is the root.
  std::vector<Block> blocks;
  std::vector<Field> fields = {};

  [[nodiscard]] Slot entry() const { return slot + arguments; }
};

std::uint32_t words_allocated(const ClosureTable& table, const Call& call);

/// The most words that it may allocate or push. All back ends charge this, so all count the same
/// steps.
std::uint32_t fuel_of(const ClosureTable& table, const Routine& routine);

/// `name` may give an operand a better name than `a0`, or else an empty string.
std::string print(const ClosureTable& table, const Routine& routine,
                  const std::function<std::string(Operand, const Call*)>& name = {});

/// Throws std::logic_error if the routine mentions what does not exist, or disagrees with the
/// table.
void verify(const ClosureTable& table, const Routine& routine);

}  // namespace ski::native
