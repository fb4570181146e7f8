// When the native engine compiles, and when it specialises.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/generations.h"

namespace ski::native {

/// None of this changes a result. The defaults are for speed.
struct Tuning {
  HeapTuning heap = {};
  /// How many symbolic steps recover one part of a large program: some tens of milliseconds.
  std::uint64_t recovery_steps = 3'000'000;
  /// Making code executable costs as much as compiling several routines, so those that a needed
  /// one leads to are compiled with it.
  std::size_t routines_at_once = 24;
  /// For the same reason specialised routines are compiled in batches. A batch waits for at most so
  /// many samples.
  std::uint32_t longest_wait = 64;
  /// The fuel before the first sample. A collection takes one too.
  std::uint32_t first_interval = 4096;
  /// Each interval is longer by this, so that the samples do not fall into step with a loop.
  double interval_growth = 7;
  /// Whether a routine is also sampled when it is compiled, before it first runs.
  bool samples_first_call = false;
  /// A routine is specialised when it has had each of these numbers of samples. What it finds
  /// changes as those around it are specialised, so once is not enough.
  std::vector<std::uint32_t> samples_to_specialise = {6, 36, 180, 1200};

  /// The most that one speculation may use: some microseconds. It is all that can be wasted on an
  /// operand that turns out not to be needed.
  std::uint32_t speculation_fuel = 16384;
  /// A chain of so many thunks is speculated on, with that much for each.
  std::uint32_t least_chain = 256;
  /// A search for a chain may look at so many objects without waiting for data to pile up.
  std::uint64_t free_visits = 0;
  /// The least fuel between one that fails and the next.
  std::uint32_t least_pause = 1024;

  /// A loop is looked at once so many samples have found it, with at least so many steps to go.
  std::uint32_t samples_to_solve = 16;
  std::uint64_t shortest_loop_sampled = 4096;

  /// For tests, which would otherwise end before anything is hot. Each routine is specialised for
  /// its first call, and again and again for the operands of later ones.
  static Tuning eager(const HeapTuning& heap = {}) {
    return {.heap = heap,
            .routines_at_once = 1,
            .longest_wait = 0,
            .first_interval = 0,
            .interval_growth = 0.05,
            .samples_first_call = true,
            .samples_to_specialise = {1, 2, 3, 5, 8, 12, 20, 32, 64, 256, 1024, 4096},
            .speculation_fuel = 100,
            .least_chain = 2,
            .free_visits = 300,
            .least_pause = 100,
            .samples_to_solve = 1,
            .shortest_loop_sampled = 2};
  }
};

}  // namespace ski::native
