#pragma once

#include <unordered_map>
#include <vector>

#include "native/ir/routine.h"
#include "native/runtime/heap.h"
#include "native/tuning.h"

namespace ski::native {

/// The slots of what a routine found on one occasion, and of what that captured, a few levels deep.
class Sample {
 public:
  /// The running closure, and then the arguments.
  Sample(const ClosureTable& table, const Heap& heap, std::span<const Ref> roots);

  /// Of a root, or of what is reached from it by these captures in turn.
  [[nodiscard]] std::optional<Slot> slot_at(std::uint32_t root,
                                            std::span<const std::uint32_t> path) const;

 private:
  struct Seen {
    Slot slot;
    std::uint16_t first_capture;
    std::uint16_t captures;
  };

  std::vector<Seen> seen_;
};

/// Finds the routines that a program spends its time in. Whichever runs out of fuel gives a sample,
/// so there are no counters in the code, and every back end takes the same samples.
class Profile {
 public:
  static constexpr std::size_t kMaxSamples = 32;

  Profile(Budget& budget, const ClosureTable& table, const Tuning& tuning);

  /// How much fuel to run on before the next sample. It grows as a run goes on.
  std::uint32_t next_interval();
  /// The entry of the routine that is about to run, unless what is entered is only a value.
  [[nodiscard]] std::optional<Slot> next_routine(const Heap& heap) const;
  /// Returns that routine's samples if it is now time to specialise it, and otherwise none.
  std::vector<Sample> record(const Heap& heap, Slot entry);

 private:
  struct Record {
    std::uint32_t count = 0;
    std::uint32_t round = 0;
    /// Those since the last round, as many of the latest as are used.
    std::vector<Sample> samples;
  };

  const ClosureTable& table_;
  const Tuning& tuning_;
  Charge charge_;
  std::uint32_t intervals_ = 0;
  std::unordered_map<Slot, Record> records_;
};

}  // namespace ski::native
