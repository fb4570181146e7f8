#pragma once

#include <bitset>

#include "native/specialise/draft.h"
#include "native/specialise/profile.h"

namespace ski::native {

/// What a routine's operands are likely to be, going by its samples and the globals as they are.
class Guesses {
 public:
  /// Those that have taken the same way through the routine so far.
  using Samples = std::bitset<Profile::kMaxSamples>;

  struct Guess {
    Slot slot;
    Samples samples;
  };

  Guesses(const ClosureTable& table, const Heap& heap, const Draft& draft,
          std::span<const Sample> samples)
      : table_(table), heap_(heap), draft_(draft), samples_(samples) {}

  [[nodiscard]] Samples all() const { return (std::uint64_t{1} << samples_.size()) - 1; }
  /// The likeliest first.
  [[nodiscard]] std::vector<Guess> of(Operand operand, Samples among) const;

 private:
  [[nodiscard]] std::optional<Slot> slot_in_global(std::uint32_t global,
                                                   std::span<const std::uint32_t> path) const;

  const ClosureTable& table_;
  const Heap& heap_;
  const Draft& draft_;
  std::span<const Sample> samples_;
};

}  // namespace ski::native
