// What the two generational collectors have in common.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "core/buffer.h"

namespace ski {

struct HeapTuning {
  /// Fits in the second-level cache of current processors.
  std::size_t nursery_bytes = std::size_t{512} << 10;
  /// The least that the old generation grows between two full collections.
  std::size_t least_headroom_bytes = std::size_t{3} << 20;

  /// Collects every few steps, for tests.
  static constexpr HeapTuning constant_collection() { return {128, 256}; }
};

/// How far the old generation may grow before its next collection, when `live` bytes survived and
/// are charged to `budget`. Leaves room for the copy that the next collection makes.
inline std::uint64_t heap_headroom(const Budget& budget, const HeapTuning& tuning,
                                   std::uint64_t live) {
  const std::uint64_t left = budget.memory_left();
  const std::uint64_t affordable = left > live ? (left - live) / 2 : 0;
  // With less room than this the collector would do nearly all the work.
  if (affordable < live / 8) budget.fail_memory();
  return std::min(affordable, std::max<std::uint64_t>(tuning.least_headroom_bytes, 2 * live));
}

/// References that keep their targets alive. Those that have not changed since the last
/// collection are old, so a minor collection skips them however many there are.
class RootStack {
 public:
  explicit RootStack(Budget& budget) : refs_(budget) {}

  [[nodiscard]] std::size_t size() const { return refs_.size(); }
  std::uint32_t operator[](std::size_t index) const { return refs_[index]; }
  [[nodiscard]] std::uint32_t top() const { return refs_.back(); }
  void push(std::uint32_t ref) { refs_.push(ref); }
  std::uint32_t pop() {
    unchanged_ = std::min(unchanged_, refs_.size() - 1);
    return refs_.pop();
  }

  void remove(std::size_t above) {
    const std::size_t index = refs_.size() - 1 - above;
    unchanged_ = std::min(unchanged_, index);
    // Nearly always it is one of the top two, where a call would cost more than the copying.
    if (above <= 1) {
      refs_[index] = refs_.back();
    } else {
      std::copy(&refs_[index] + 1, refs_.end(), &refs_[index]);
    }
    refs_.pop();
  }
  void raise(std::size_t above) {
    const std::size_t index = refs_.size() - 1 - above;
    unchanged_ = std::min(unchanged_, index);
    if (above == 1) return std::swap(refs_[index], refs_.back());
    std::rotate(&refs_[index], &refs_[index] + 1, refs_.end());
  }

  void interleave(std::size_t pairs) {
    const std::size_t first = refs_.size() - (2 * pairs);
    unchanged_ = std::min(unchanged_, first);
    refs_.resize(first + (3 * pairs));
    std::copy_n(&refs_[first], pairs, &refs_[first + (2 * pairs)]);
    for (std::size_t i = 0; i < pairs; ++i) {
      const std::uint32_t upper = refs_[first + pairs + i];
      refs_[first + (2 * i)] = refs_[first + (2 * pairs) + i];
      refs_[first + (2 * i) + 1] = upper;
    }
    refs_.drop(pairs);
  }

  /// Replaces the references by `move(reference)`: all of them, or those that may be young.
  template <class Move>
  void relocate(bool all, Move move) {
    for (std::size_t i = all ? 0 : unchanged_; i < refs_.size(); ++i) refs_[i] = move(refs_[i]);
    unchanged_ = refs_.size();
  }

 private:
  Buffer<std::uint32_t> refs_;
  std::size_t unchanged_ = 0;
};

}  // namespace ski
