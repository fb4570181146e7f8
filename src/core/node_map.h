#pragma once

#include <cstdint>

#include "core/buffer.h"
#include "core/terms.h"

namespace ski {

/// A value for each term or symbol. Storage comes in pages on first use, so a map over a few terms
/// of a large arena is cheap, and a map over all of them is an array.
template <class T, class Key = Term>
class NodeMap {
 public:
  NodeMap(Budget& budget, T absent) : absent_(absent), pages_(budget), values_(budget) {}

  T operator[](Key key) const {
    const std::size_t page = index_of(key) / kPageSize;
    if (page >= pages_.size() || pages_[page] == kNoPage) return absent_;
    return values_[pages_[page] + (index_of(key) % kPageSize)];
  }

  void set(Key key, T value) {
    const std::size_t page = index_of(key) / kPageSize;
    if (page >= pages_.size()) pages_.resize(page + 1, kNoPage);
    if (pages_[page] == kNoPage) {
      values_.resize(values_.size() + kPageSize, absent_);
      pages_[page] = static_cast<std::uint32_t>(values_.size() - kPageSize);
    }
    values_[pages_[page] + (index_of(key) % kPageSize)] = value;
  }

 private:
  static constexpr std::uint32_t kPageSize = 256;
  static constexpr std::uint32_t kNoPage = UINT32_MAX;

  T absent_;
  Buffer<std::uint32_t> pages_;
  Buffer<T> values_;
};

template <class T>
using SymbolMap = NodeMap<T, Symbol>;

}  // namespace ski
