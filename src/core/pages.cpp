#include "core/pages.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdlib>
#include <cstring>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace ski {
namespace {

void* reallocate(void* data, std::size_t bytes) {
  void* moved = std::realloc(data, std::max<std::size_t>(bytes, 1));
  if (moved == nullptr) throw std::bad_alloc();
  return moved;
}

}  // namespace

#ifdef __linux__

namespace {

constexpr std::size_t kHugePage = std::size_t{2} << 20;

bool is_mapped(std::size_t bytes) { return bytes > kHugePage / 2; }
std::size_t mapped_size(std::size_t bytes) { return (bytes + kHugePage - 1) & ~(kHugePage - 1); }

void* checked(void* mapping, std::size_t bytes) {
  if (mapping == MAP_FAILED) throw std::bad_alloc();
  madvise(mapping, bytes, MADV_HUGEPAGE);
  return mapping;
}

void* map(std::size_t bytes) {
  constexpr int kFlags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
  return checked(mmap(nullptr, bytes, PROT_READ | PROT_WRITE, kFlags, -1, 0), bytes);
}

/// The last few large blocks that were freed, each with its size in its first word.
///
/// Every evaluation takes a new heap and touches little of it. malloc would give that back to the
/// system each time, which costs twenty times as much as evaluating a small term.
class IdleBlocks {
 public:
  static constexpr std::size_t kLeastBytes = std::size_t{128} << 10;

  /// Null if there is none of exactly that size.
  void* take(std::size_t bytes) {
    for (std::atomic<std::size_t*>& slot : slots_) {
      std::size_t* block = slot.exchange(nullptr);
      if (block != nullptr && *block == bytes) return block;
      if (block != nullptr) std::free(slot.exchange(block));
    }
    return nullptr;
  }

  void keep(void* data, std::size_t bytes) {
    auto* block = new (data) std::size_t(bytes);
    for (std::atomic<std::size_t*>& slot : slots_) {
      if (block != nullptr) block = slot.exchange(block);
    }
    std::free(block);
  }

 private:
  std::array<std::atomic<std::size_t*>, 4> slots_{};
};

constinit IdleBlocks idle_blocks;

}  // namespace

void Pages::resize(std::size_t bytes) {
  if (data_ == nullptr && bytes >= IdleBlocks::kLeastBytes && !is_mapped(bytes)) {
    data_ = idle_blocks.take(bytes);
    if (data_ != nullptr) {
      size_ = bytes;
      return;
    }
  }
  const std::size_t rounded = mapped_size(bytes);
  if (is_mapped(size_) != is_mapped(bytes)) {
    void* moved = is_mapped(bytes) ? map(rounded) : reallocate(nullptr, bytes);
    if (size_ != 0) std::memcpy(moved, data_, std::min(size_, bytes));
    clear();
    data_ = moved;
  } else if (!is_mapped(bytes)) {
    data_ = reallocate(data_, bytes);
  } else if (rounded != mapped_size(size_)) {
    data_ = checked(mremap(data_, mapped_size(size_), rounded, MREMAP_MAYMOVE), rounded);
  }
  size_ = bytes;
}

void Pages::clear() noexcept {
  if (is_mapped(size_)) {
    munmap(data_, mapped_size(size_));
  } else if (size_ >= IdleBlocks::kLeastBytes) {
    idle_blocks.keep(data_, size_);
  } else {
    std::free(data_);
  }
  data_ = nullptr;
  size_ = 0;
}

#else

void Pages::resize(std::size_t bytes) {
  data_ = reallocate(data_, bytes);
  size_ = bytes;
}

void Pages::clear() noexcept {
  std::free(std::exchange(data_, nullptr));
  size_ = 0;
}

#endif

}  // namespace ski
