#pragma once

#include <vector>

#include "core/natural.h"
#include "native/runtime/closure_table.h"

namespace ski::native {

/// The numbers that do not fit a heap object. Each belongs to one kLarge, and is freed with it.
class LargeNumbers {
 public:
  explicit LargeNumbers(Budget& budget) : budget_(budget), charge_(budget) {}

  /// Returns its index.
  std::uint32_t add(const Natural& number, Ref owner);
  const Natural& operator[](std::uint32_t index) const { return entries_[index].number; }

  /// After a collection has copied what is live out of `from`.
  void sweep(const std::uint32_t* from, bool is_full);

  // A few objects may own much memory, so that has to bring on collections too.
  [[nodiscard]] bool is_collection_due() const { return young_bytes_ > least_due_; }
  [[nodiscard]] bool is_full_collection_due() const { return old_bytes_ > old_limit_; }

 private:
  struct Entry {
    Natural number;
    Ref owner;
  };

  Budget& budget_;
  Charge charge_;
  std::vector<Entry> entries_;
  std::vector<std::uint32_t> free_;
  std::vector<std::uint32_t> young_;
  std::vector<std::uint32_t> old_;
  std::uint64_t young_bytes_ = 0;
  std::uint64_t old_bytes_ = 0;
  std::uint64_t least_due_ = 0;
  std::uint64_t old_limit_ = 0;
};

}  // namespace ski::native
