// Finds an accumulator that has become a long chain of thunks.
//
// `foldl f z l` makes a thunk for each item, which holds the one before. The chain keeps the whole
// list alive, and evaluating it in the end takes a deep stack.
#pragma once

#include <optional>

#include "native/runtime/heap.h"
#include "native/tuning.h"

namespace ski::native {

struct Chain {
  /// The latest thunk.
  Ref end;
  std::uint32_t length;
};

class ChainFinder {
 public:
  ChainFinder(const ClosureTable& table, const Heap& heap, const Tuning& tuning)
      : table_(table), heap_(heap), tuning_(tuning) {}

  /// Whether a search is due. One is only while live data piles up, which pays for those in vain.
  [[nodiscard]] bool is_due() const { return heap_.words_piled_up() >= words_spent_; }
  /// Near the running closure and its arguments. Each link is a thunk or a formula that leads to
  /// another with its code.
  std::optional<Chain> search();

 private:
  std::optional<Chain> search_operands();
  std::optional<Chain> ending_at(Ref end);
  std::optional<Ref> link_before(Ref link);
  std::optional<Ref> find(Slot slot, Ref object, std::uint32_t distance);
  [[nodiscard]] std::span<const Ref> captures_of(Ref object) const;

  const ClosureTable& table_;
  const Heap& heap_;
  const Tuning& tuning_;
  std::uint64_t visits_ = 0;
  std::uint64_t words_spent_ = 0;
};

}  // namespace ski::native
