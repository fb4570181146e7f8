// The rest of a specialised routine, for when it has to wait for a value.
//
// A routine cannot be returned to. So the call that it was about to make becomes a function of its
// own, whose parameters are the operands of that call. It is later specialised as any other is, and
// then finds the value evaluated.
#pragma once

#include <map>

#include "native/ir/routine.h"
#include "ski/term.h"

namespace ski::native {

class Continuations {
 public:
  struct Continuation {
    /// It has no field, no capture and no scalar.
    Call body;
    /// The definition that it works for, or kNoTerm.
    Term owner;
    /// How many continuations in a row have led to it, with itself.
    std::uint32_t depth;
  };

  explicit Continuations(ClosureTable& table) : table_(table) {}

  /// Equal bodies of one owner have one slot. Nothing if a new one would be too deep.
  std::optional<Slot> slot_for(const Call& body, std::uint32_t parameters, Term owner, Slot origin);
  /// For any of its slots. Null if that is no continuation's.
  [[nodiscard]] const Continuation* find(Slot slot) const;
  [[nodiscard]] Routine routine(Slot slot, std::uint32_t arguments) const;

 private:
  ClosureTable& table_;
  std::map<std::vector<std::uint32_t>, Slot> slots_;
  std::map<Slot, Continuation> continuations_;
};

}  // namespace ski::native
