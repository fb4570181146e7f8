#include "native/backend/x64/code_space.h"

#include <sys/mman.h>

#include <algorithm>

#include "native/native.h"

namespace ski::native {
namespace {

/// Addresses only. One block keeps every jump within 32 bits.
constexpr std::size_t kReservedBytes = std::size_t{512} << 20;
constexpr std::size_t kPageBytes = 4096;

}  // namespace

CodeSpace::CodeSpace(Budget& budget) : charge_(budget) {
  void* block = mmap(nullptr, kReservedBytes, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (block == MAP_FAILED) throw Unavailable("the system refused memory for code");
  base_ = static_cast<std::uint8_t*>(block);
}

CodeSpace::~CodeSpace() { munmap(base_, kReservedBytes); }

void CodeSpace::append(std::span<const std::uint8_t> code) {
  const std::size_t end = used_ + code.size();
  if (end > kReservedBytes) throw Unavailable("the program needs too much code");
  charge_.set(end);
  std::uint8_t* first_page = base_ + (used_ / kPageBytes * kPageBytes);
  const auto protect = [&](const std::uint8_t* until, int protection) {
    if (mprotect(first_page, static_cast<std::size_t>(until - first_page), protection) != 0) {
      throw Unavailable("the system refused executable memory");
    }
  };
  if (first_page != next()) protect(next(), PROT_READ | PROT_WRITE);
  std::copy(code.begin(), code.end(), base_ + used_);
  used_ = end;
  protect(next(), PROT_READ | PROT_EXEC);
}

}  // namespace ski::native
