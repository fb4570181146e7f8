#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "core/budget.h"

namespace ski::native {

/// Memory for machine code. A page is writable only while code is added to it, and is not
/// executable then. Throws Unavailable if the system refuses either.
class CodeSpace {
 public:
  explicit CodeSpace(Budget& budget);
  CodeSpace(const CodeSpace&) = delete;
  CodeSpace& operator=(const CodeSpace&) = delete;
  ~CodeSpace();

  /// Where the next code will be.
  [[nodiscard]] const std::uint8_t* next() const { return base_ + used_; }
  void append(std::span<const std::uint8_t> code);

 private:
  std::uint8_t* base_;
  std::size_t used_ = 0;
  Charge charge_;
};

}  // namespace ski::native
