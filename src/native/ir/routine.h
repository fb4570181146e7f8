// The second intermediate form: what the machine does between two jumps.

#pragma once

#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "core/short_cuts.h"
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

/// A machine integer: a constant, or what an earlier block has put in one of the routine's places.
struct Scalar {
  static constexpr std::uint32_t kPlaces = 16;

  bool is_constant;
  /// The constant, or the place.
  std::uint64_t value;
  bool operator==(const Scalar&) const = default;
};

/// The numeral that a kNumber is. One of 0 becomes kFalse.
struct NumeralValue {
  Scalar scalar;
};
/// How many applications a kRepeat, a kDropping or a kCount stands for. It is not their value.
struct RepeatCount {
  Scalar scalar;
};

struct Allocation {
  Slot slot;
  std::vector<Operand> captures;
  std::variant<std::monostate, NumeralValue, RepeatCount> number = {};
};

/// What is stored after the captures, whatever it means.
template <class MaybeConstAllocation>
auto* stored_scalar(MaybeConstAllocation& allocation) {
  auto* value = std::get_if<NumeralValue>(&allocation.number);
  auto* count = std::get_if<RepeatCount>(&allocation.number);
  if (value != nullptr) return &value->scalar;
  return count != nullptr ? &count->scalar : nullptr;
}

/// Allocates closures, each of which may capture later ones, and jumps. Where the arguments travel
/// is up to the back end. A primitive is called like any closure; see runtime/closure_table.h.
struct Call {
  std::vector<Allocation> allocations;
  Operand callee;
  std::vector<Operand> arguments;
  /// Where the callee is known to be entered, or 0.
  Slot known_entry = 0;
  /// The callee does not get the last so many arguments. The first of those is applied to the
  /// callee's result, and then to the others.
  std::uint32_t waiting = 0;
  /// In a checking build, those that lead here. Machine code counts them each time it gets here.
  std::vector<ShortCutCount*> short_cuts = {};

  /// How many arguments the callee gets.
  [[nodiscard]] std::size_t given() const { return arguments.size() - waiting; }
};

template <class MaybeConstCall, class Visit>
void for_each_operand(MaybeConstCall& call, Visit visit) {
  visit(call.callee);
  for (auto& operand : call.arguments) visit(operand);
  for (auto& allocation : call.allocations) {
    for (auto& operand : allocation.captures) visit(operand);
  }
}

// What a branch can ask. None of these evaluates anything.
struct HasSlot {
  Operand object;
  Slot slot;
  bool operator==(const HasSlot&) const = default;
};
struct HasRole {
  Operand object;
  Role role;
};
/// Whether it is a kNumber or kFalse, whose value then goes to a place. Only a kNumber may ask this
/// of itself.
struct Unbox {
  Operand object;
  std::uint32_t place;
};
/// Always holds, and puts the running closure's RepeatCount in a place.
struct LoadCount {
  std::uint32_t place;
};
/// A comparison, or whether an operation has a result in 64 bits, which then goes to a place.
struct Compute {
  /// Subtraction stops at 0.
  enum class Operation : std::uint8_t { AtMost, Equal, Add, Subtract, Multiply, Divide, Modulo };

  Operation operation;
  Scalar left;
  Scalar right;
  std::uint32_t place = 0;

  [[nodiscard]] bool is_comparison() const { return operation <= Operation::Equal; }
};
/// Always holds, and overwrites a formula or an indirection with a number. Its captures are then
/// gone.
struct Settle {
  Operand object;
  Scalar number;
};
/// Holds if a speculation may begin now. See speculation.h.
struct BeginSpeculation {};
/// Always holds.
struct EndSpeculation {};
/// Holds if the output buffer has room, and then puts the lowest eight bits there.
struct Emit {
  Scalar byte;
};
using Condition = std::variant<HasSlot, HasRole, Unbox, LoadCount, Compute, Settle,
                               BeginSpeculation, EndSpeculation, Emit>;

/// Goes on with one of two later blocks. They are the same only if the condition always holds.
struct Branch {
  Condition condition;
  std::uint32_t if_so;
  std::uint32_t otherwise;
};

/// A capture of another object, for the blocks under a Branch that has found out what that is.
struct Field {
  /// In place of an index: the target if the object is an indirection, and else the object itself.
  /// It needs no branch, which could hardly be predicted.
  static constexpr std::uint32_t kDirect = UINT32_MAX;

  Operand object;
  std::uint32_t index;
  bool operator==(const Field&) const = default;
};

using Block = std::variant<Call, Branch>;

/// Takes arguments, and goes through branches to a call. A thunk's pushes an update frame.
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

/// Nothing if the operation does not hold. What a comparison gives means nothing.
inline std::optional<std::uint64_t> computed(Compute::Operation operation, std::uint64_t left,
                                             std::uint64_t right) {
  std::uint64_t result = 0;
  bool holds = true;
  switch (operation) {
    case Compute::Operation::AtMost: holds = left <= right; break;
    case Compute::Operation::Equal: holds = left == right; break;
    case Compute::Operation::Add: holds = !__builtin_add_overflow(left, right, &result); break;
    case Compute::Operation::Subtract: result = left - std::min(left, right); break;
    case Compute::Operation::Multiply: holds = !__builtin_mul_overflow(left, right, &result); break;
    case Compute::Operation::Divide: return right != 0 ? std::optional(left / right) : std::nullopt;
    case Compute::Operation::Modulo: return right != 0 ? std::optional(left % right) : std::nullopt;
  }
  return holds ? std::optional(result) : std::nullopt;
}

/// Where a call with so many arguments enters a closure.
Slot entry_for(const ClosureTable& table, Slot slot, std::size_t arguments);

/// Whether all that the call does is give a thunk a new value, which fits in it. The value is then
/// written straight into the thunk, and needs neither room of its own nor an update frame.
bool is_update_in_place(const ClosureTable& table, const Routine& routine, const Call& call);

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
