#pragma once

#include <vector>

#include "core/budget.h"
#include "ski/document.h"
#include "ski/failure.h"
#include "ski/messages.h"
#include "syntax/text/unicode.h"

namespace ski {

/// What `Characters` gives, for an ASCII text of which only a piece is held at a time.
class PiecewiseCharacters {
 public:
  PiecewiseCharacters(const InputText& input, Budget& budget) : input_(input), budget_(budget) {
    advance();
  }

  [[nodiscard]] char32_t peek() const { return current_; }
  [[nodiscard]] bool at_bit() const { return current_ == '0' || current_ == '1'; }
  [[nodiscard]] static std::size_t offset() { return 0; }

  void advance() {
    do {
      current_ = next_byte();
      if (current_ > '#') return;
      if (current_ != '#') continue;
      while (current_ != 0 && current_ != '\n' && current_ != '\r') current_ = next_byte();
    } while (current_ != 0 && is_blank(current_));
  }

  [[noreturn]] static void reject(std::string_view expected) {
    fail(ErrorKind::BadInput, message("unexpected", "expected {}", expected));
  }

 private:
  /// 0 at the end.
  char32_t next_byte() {
    if (next_ == size_) {
      budget_.poll();
      size_ = input_.read_at(start_ += size_, piece_);
      next_ = 0;
      if (size_ == 0) return 0;
    }
    const char byte = piece_[next_++];
    if (byte == 0 || !is_ascii_byte(byte)) reject("ASCII");
    return static_cast<char32_t>(byte);
  }

  const InputText& input_;
  Budget& budget_;
  std::vector<char> piece_ = std::vector<char>(std::size_t{1} << 16);
  /// Of the piece, in the text.
  std::size_t start_ = 0;
  std::size_t size_ = 0;
  std::size_t next_ = 0;
  char32_t current_ = 0;
};

}  // namespace ski
