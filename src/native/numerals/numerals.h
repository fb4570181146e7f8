#pragma once

#include "native/iteration/iteration.h"
#include "native/numerals/lazy.h"

namespace ski::native {

/// The primitives for numerals. Each works until it has a result or needs a thunk's value, and
/// leaves the machine ready to go on with either. In the second case kResume brings it back.
class Numerals {
 public:
  Numerals(Budget& budget, Heap& heap, Iteration& iteration,
           LazyArithmetic::Definitions definitions);

  /// For the primitive in `node`.
  void start();
  /// Does the work of a kIterating, if its numeral is a sum that is all evaluated. That takes no
  /// longer than making the sum did, so a speculation may do it too.
  bool apply_chain();
  void resume();
  /// Arithmetic on an endless numeral never needs the machine, so it pauses now and then.
  [[nodiscard]] bool has_paused() const { return has_paused_; }
  void work();
  /// When a run ends with primitives still waiting.
  void abandon();

  /// Moves the machine's tally, which is about to overflow, into one of any size.
  void carry_tally();
  /// Both together. The count then starts again.
  Natural take_tally();

 private:
  /// Each of these returns whether the machine can go on.
  bool apply(Ref function, Ref x);
  bool apply_product(Ref product, Ref x);
  bool apply_iterate(Ref iterate, Ref x);
  bool apply_power(Ref iterate, const Natural& times, const NumeralView& base, Ref x);
  bool repeat_by_role(const Natural& times, Ref f, Ref x);
  bool repeat_once(const Natural& times, Ref f, Ref x);
  bool go_on(Ref callee, std::optional<Ref> argument = {});

  /// The arguments that the value being evaluated will get, or some of them if they are far down.
  struct ArgumentsAhead {
    std::uint32_t count;
    bool is_all;
  };
  [[nodiscard]] ArgumentsAhead arguments_ahead() const;
  /// Whether a numeral that is applied to `f` is being counted, and so all of it is needed.
  [[nodiscard]] bool is_counting(Ref f, std::uint32_t arguments_to_come) const;

  Budget& budget_;
  Heap& heap_;
  Iteration& iteration_;
  Arithmetic arithmetic_;
  LazyArithmetic lazy_;
  /// For each primitive that is under way, how many goals lie under its own.
  Buffer<std::size_t> starts_;
  Natural tally_;
  bool has_paused_ = false;
};

}  // namespace ski::native
