// Evaluating a number that may not be needed.
//
// `leq (succ t) 0` is false whatever t is, but keeping track of how much of each number is needed
// takes far longer than machine arithmetic. So generated code first *speculates*: it evaluates all
// of the operand, with a little fuel. If that runs out, or a primitive is needed, the speculation
// is *suspended*. Its part of the stack becomes thunks again, so no work is lost, and the caller
// goes on with numerals/lazy.h.
#pragma once

#include "native/runtime/heap.h"
#include "native/tuning.h"

namespace ski::native {

class Speculation {
 public:
  Speculation(Budget& budget, Heap& heap, const Tuning& tuning)
      : budget_(budget), heap_(heap), tuning_(tuning) {}

  [[nodiscard]] bool is_under_way() const { return heap_.registers.speculations != 0; }
  [[nodiscard]] bool is_out_of_fuel() const { return is_under_way() && fuel_left_ < 0; }

  /// These go around each run of a back end. Outside one, `fuel` is all that the slice has.
  void set_fuel_aside();
  void restore_fuel();
  void count_fuel(std::uint64_t used) { pause_ -= std::min(pause_, used); }

  /// Also those inside it. It may collect.
  void suspend();

 private:
  void suspend_top();
  void end_innermost();

  Budget& budget_;
  Heap& heap_;
  const Tuning& tuning_;
  std::int32_t fuel_left_ = 0;
  /// The fuel until another may begin.
  std::uint64_t pause_ = 0;
};

}  // namespace ski::native
