#pragma once

#include "native/ir/routine.h"

namespace ski::native {

/// A routine under construction. Its blocks come in any order, and its Fresh operands are objects
/// that a call allocates only if it turns out to need them.
class Draft {
 public:
  using BlockId = std::uint32_t;
  static constexpr BlockId kNoBlock = UINT32_MAX;

  [[nodiscard]] std::uint32_t object_count() const {
    return static_cast<std::uint32_t>(objects_.size());
  }
  /// It lasts until the next `add_object`.
  [[nodiscard]] const Allocation& object(Operand fresh) const { return objects_[fresh.index]; }
  Operand add_object(Allocation object);
  /// Of any object whose slot is known.
  Operand capture_of(Operand object, std::uint32_t index);
  [[nodiscard]] const Field& field(Operand operand) const { return fields_[operand.index]; }

  /// Objects that have turned out to be the same as others.
  using Replacements = std::vector<std::pair<Operand, Operand>>;
  static Operand resolve(const Replacements& replacements, Operand operand);
  /// The objects that these need, each before its captures.
  [[nodiscard]] std::vector<Operand> objects_under(const Replacements& replacements,
                                                   std::span<const Operand> operands) const;

  /// A call as a function of what it does not allocate itself.
  struct Split {
    /// Its first parameter is not used, and the others stand for `arguments`.
    Call body;
    std::vector<Operand> arguments;
  };
  /// For a call that has no allocations yet, and is to be made once `first` has been evaluated.
  [[nodiscard]] Split split(const Replacements& replacements, Call call, Operand first) const;

  /// `call` has no allocations yet.
  BlockId add_call(const Replacements& replacements, Call call);
  /// A branch to the same block either way is that block.
  BlockId add_branch(const Condition& condition, BlockId if_so, BlockId otherwise);
  /// For a condition that always holds.
  BlockId add_step(const Condition& condition, BlockId next);

  Routine finish(Slot slot, std::uint32_t arguments, BlockId root);

 private:
  std::vector<Allocation> objects_;
  std::vector<Field> fields_;
  std::vector<Block> blocks_;
};

}  // namespace ski::native
