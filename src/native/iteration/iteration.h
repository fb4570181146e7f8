// Gets to `n f x` without taking n steps, for any f that a Normaliser can make sense of.
//
// It looks at a function when that is first iterated, and again if samples keep finding the loop.
// Each failure makes the wait for the next try four times as long.
#pragma once

#include "native/iteration/normaliser.h"
#include "native/tuning.h"

namespace ski::native {

class Iteration {
 public:
  /// Generated code hands over a loop of at least so many steps, if its function has Role::Step.
  static constexpr std::uint64_t kLeastHandedOver = 8;

  Iteration(Budget& budget, Image& image, ClosureTable& table, Heap& heap, const Tuning& tuning);

  /// If this returns true, `node` and the stack stand for `times f x` and its arguments. Otherwise
  /// nothing has changed or moved. f is evaluated.
  bool skip(const Natural& times, Ref f, Ref x);
  /// For a sample, which may have found a kRepeat.
  void notice_sample();

 private:
  enum class Method : std::uint8_t {
    State,
    /// The step passes its further arguments on, changed, to the one before it.
    Arguments,
    Squaring,
  };
  struct Approach {
    Method method;
    Normaliser::Opens opens;
  };

  /// A normal form that has been compiled as a function of its counts and its constants.
  struct Solution {
    Recurrence recurrence;
    std::vector<Affine> counts = {};
    std::vector<Constant> constants = {};
    std::vector<Image::Part> parts = {};
    std::optional<std::uint32_t> global = {};
    /// How many of the arguments on the stack are in the state.
    std::uint32_t arguments = 0;
    /// Then the only unknown in its counts is the number of periods.
    bool is_linear = false;
  };

  /// What is known of the closures of one slot.
  struct Record {
    bool is_new = true;
    /// It holds for all of them.
    std::optional<Solution> solution;
    /// Otherwise each loop of at least so many steps is tried, in the way that last worked.
    std::uint64_t least_tried = UINT64_MAX;
    Approach approach{};
    std::uint64_t samples = 0;
    std::uint32_t failures = 0;
  };

  struct Loop {
    Natural times;
    Ref f;
    Ref x;
    /// It is the kRepeat in `node`, which is to get the result.
    bool is_thunk = false;
  };

  bool try_first_time(Record& record, const Loop& loop);
  bool try_when_due(Record& record, const Loop& loop);
  bool attempt(Record& record, const Loop& loop, Approach approach, std::uint32_t max_steps);
  std::optional<Solution> solve(const Loop& loop, Approach approach, std::uint32_t max_steps);
  /// Returns the bits of the largest count, unless it cannot be done.
  std::optional<std::uint64_t> apply(Solution& solution, const Loop& loop, std::uint64_t max_bits);
  void enter(Solution& solution, const Loop& loop, const std::vector<Natural>& counts,
             std::uint64_t steps_left);
  void hand_over(Slot slot, bool is_wanted);

  Budget& budget_;
  Arithmetic arithmetic_;
  Image& image_;
  ClosureTable& table_;
  Heap& heap_;
  const Tuning& tuning_;
  std::unordered_map<Slot, Record> records_;
  /// In a Normaliser's steps.
  std::uint64_t work_ = 0;
};

}  // namespace ski::native
