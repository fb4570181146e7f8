// Evaluating a value that may not be needed.
//
// `leq (succ t) 0` is false whatever t is, but keeping track of how much of each number is needed
// takes far longer than machine arithmetic. So generated code first *speculates*: it evaluates all
// of the operand, with a little fuel. If that runs out, or a primitive is needed, the speculation
// is *suspended*. Its part of the stack becomes thunks again, so no work is lost, and the caller
// goes on with numerals/lazy.h.
//
// The machine also speculates on an accumulator that has become a long chain: see chains.h.
#pragma once

#include "native/chains.h"
#include "native/runtime/heap.h"
#include "native/tuning.h"

namespace ski::native {

class Speculation {
 public:
  Speculation(Budget& budget, ClosureTable& table, Heap& heap, const Tuning& tuning)
      : budget_(budget),
        table_(table),
        heap_(heap),
        tuning_(tuning),
        chains_(table, heap, tuning) {}

  [[nodiscard]] bool is_under_way() const { return heap_.registers.speculations != 0; }
  [[nodiscard]] bool is_out_of_fuel() const { return is_under_way() && fuel_left_ < 0; }

  /// These go around each run of a back end. Outside one, `fuel` is all that the slice has.
  void set_fuel_aside();
  void restore_fuel();
  void count_fuel(std::uint64_t used) {
    pause_ -= std::min(pause_, used);
    pause_for_chains_ -= std::min(pause_for_chains_, used);
  }

  /// Between two routines. Begins one if there is a chain. It may collect.
  void look_for_chain();

  /// Also those inside it. It may collect.
  void suspend();

 private:
  void suspend_top();
  void end_innermost();

  Budget& budget_;
  ClosureTable& table_;
  Heap& heap_;
  const Tuning& tuning_;
  ChainFinder chains_;
  std::int32_t fuel_left_ = 0;
  /// The fuel until another may begin.
  std::uint64_t pause_ = 0;
  std::uint64_t pause_for_chains_ = 0;
  std::uint64_t last_pause_for_chains_ = 0;
  /// What the one under way began with, if that is for a chain, and else 0.
  std::int32_t fuel_for_chain_ = 0;
};

}  // namespace ski::native
