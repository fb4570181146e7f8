#include "native/runtime/large_numbers.h"

namespace ski::native {
namespace {

constexpr std::uint64_t kBytesBetweenCollections = std::uint64_t{2} << 20;

std::uint64_t bytes_of(const Natural& number) {
  constexpr std::uint64_t kOverhead = 64;
  return kOverhead + (number.bits() / 8);
}

}  // namespace

std::uint32_t LargeNumbers::add(const Natural& number, Ref owner) {
  if (free_.empty()) {
    charge_.set((entries_.size() + 1) * 2 * (sizeof(Entry) + sizeof(std::uint32_t)));
    free_.push_back(static_cast<std::uint32_t>(entries_.size()));
    entries_.emplace_back();
  }
  const std::uint32_t index = free_.back();
  free_.pop_back();
  entries_[index] = {number, owner};
  young_.push_back(index);
  young_bytes_ += bytes_of(number);
  least_due_ = std::min(kBytesBetweenCollections, budget_.memory_left() / 8);
  return index;
}

void LargeNumbers::sweep(const std::uint32_t* from, bool is_full) {
  if (is_full) {
    young_.insert(young_.end(), old_.begin(), old_.end());
    old_.clear();
    old_bytes_ = 0;
  }
  for (const std::uint32_t index : young_) {
    Entry& entry = entries_[index];
    if (from[entry.owner] == kMoved) {
      entry.owner = from[entry.owner + 1];
      old_.push_back(index);
      old_bytes_ += bytes_of(entry.number);
    } else {
      entry.number = 0;
      free_.push_back(index);
    }
  }
  young_.clear();
  young_bytes_ = 0;
  if (is_full)
    old_limit_ = old_bytes_ +
                 std::min(old_bytes_ + (4 * kBytesBetweenCollections), budget_.memory_left() / 2);
}

}  // namespace ski::native
