#pragma once

#include "native/ir/routine.h"

namespace ski::native {

/// Writes a routine as a row of `if`s, each of which either ends in a call or falls through.
class RoutineBuilder {
 public:
  static constexpr Operand kSelf{Operand::Kind::Self, 0};
  static constexpr Operand argument(std::uint32_t index) {
    return {Operand::Kind::Argument, index};
  }
  static constexpr Operand capture(std::uint32_t index) { return {Operand::Kind::Capture, index}; }
  static constexpr Scalar place(std::uint32_t index) { return {false, index}; }
  static constexpr Scalar constant(std::uint64_t value) { return {true, value}; }

  RoutineBuilder(ClosureTable& table, Slot slot, std::uint32_t arguments)
      : table_(table), routine_{slot, arguments, {}} {}

  template <class Body>
  // NOLINTNEXTLINE(misc-no-recursion): only as deep as a body nests its branches.
  void when(const Condition& condition, Body body) {
    const std::uint32_t branch = add(Branch{condition, next() + 1, kPending});
    body();
    pending_.push_back(branch);
  }

  template <class Body>
  void unless(const Condition& condition, Body body) {
    const std::uint32_t branch = add(Branch{condition, kPending, next() + 1});
    body();
    pending_.push_back(branch);
  }

  /// For a condition that cannot fail, and fills no place.
  void always(const Condition& condition) { add(Branch{condition, next() + 1, next() + 1}); }

  Operand global(Slot slot, std::uint32_t name = kUnnamed) {
    return {Operand::Kind::Global, table_.global_for(slot, name)};
  }
  Operand number(std::uint64_t value) {
    return {Operand::Kind::Global, table_.global_for_number(value)};
  }
  Operand field(Operand object, std::uint32_t index);
  /// For the next call.
  Operand make(Slot slot, std::vector<Operand> captures) {
    return make({slot, std::move(captures)});
  }
  Operand make(Slot slot, std::vector<Operand> captures, RepeatCount count) {
    return make({slot, std::move(captures), count});
  }
  Operand make_number(Scalar value) { return make({kNumber, {}, NumeralValue{value}}); }
  /// The first of `waiting` is applied to the result, and then to the others.
  void enter(Operand callee, std::vector<Operand> arguments = {},
             const std::vector<Operand>& waiting = {});
  void evaluate(Operand thunk, const std::vector<Operand>& waiting) { enter(thunk, {}, waiting); }

  /// For too few arguments: gives a function that waits for the others.
  void keep_arguments();

  /// For the call that has just been written.
  template <ShortCutName kName>
  void counts_as() {
    if constexpr (kIsChecking)
      std::get<Call>(routine_.blocks.back()).short_cuts = {kShortCut<kName>};
  }

  Routine finish() { return std::move(routine_); }

 private:
  static constexpr std::uint32_t kPending = 0;

  [[nodiscard]] std::uint32_t next() const {
    return static_cast<std::uint32_t>(routine_.blocks.size());
  }
  Operand make(Allocation allocation);
  std::uint32_t add(Block block);
  Call call(Operand callee, std::vector<Operand> arguments);

  ClosureTable& table_;
  Routine routine_;
  /// The branches that have an arm that leads to whichever block comes next.
  std::vector<std::uint32_t> pending_;
  std::vector<Allocation> allocations_;
};

}  // namespace ski::native
