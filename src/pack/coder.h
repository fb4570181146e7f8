// A binary arithmetic coder.
#pragma once

#include <cstdint>
#include <exception>
#include <string>
#include <string_view>

namespace ski::pack {

/// Probabilities are of a 1, in units of 1/4096, from 1 to 4095.
inline constexpr int kProbabilityBits = 12;

/// The data is not something that the writer could have made.
struct Malformed : std::exception {};

/// Codes in either direction, so that the model is written once.
class Coder {
 public:
  /// For writing.
  Coder() = default;
  /// For reading.
  explicit Coder(std::string_view bytes) : is_reading_(true), unread_(bytes) {
    for (int i = 0; i < 4; ++i) value_ = (value_ << 8) | next_byte();
  }

  /// Writes `bit`, or ignores it and reads one. Returns the bit.
  bool code(bool bit, int probability) {
    if (is_rehearsing_) return bit;
    const std::uint32_t middle =
        low_ + (((high_ - low_) >> kProbabilityBits) * static_cast<std::uint32_t>(probability));
    if (is_reading_) bit = value_ <= middle;
    high_ = bit ? middle : high_;
    low_ = bit ? low_ : middle + 1;
    while ((low_ >> 24) == (high_ >> 24)) {
      if (is_reading_) {
        value_ = (value_ << 8) | next_byte();
      } else {
        written_ += static_cast<char>(low_ >> 24);
      }
      low_ <<= 8;
      high_ = (high_ << 8) | 0xFF;
    }
    return bit;
  }

  /// While rehearsing, bits only train the model.
  void set_rehearsing(bool is_rehearsing) { is_rehearsing_ = is_rehearsing; }

  /// One more byte is enough, since the reader supplies zeros after it.
  std::string finish_writing() {
    return std::move(written_ += static_cast<char>((low_ >> 24) + 1));
  }
  void finish_reading() const {
    if (zeros_supplied_ != kZerosAfterEnd) throw Malformed();
  }

 private:
  static constexpr int kZerosAfterEnd = 3;

  std::uint32_t next_byte() {
    if (unread_.empty()) {
      if (++zeros_supplied_ > kZerosAfterEnd) throw Malformed();
      return 0;
    }
    const auto byte = static_cast<unsigned char>(unread_.front());
    unread_.remove_prefix(1);
    return byte;
  }

  bool is_reading_ = false;
  bool is_rehearsing_ = false;
  std::uint32_t low_ = 0;
  std::uint32_t high_ = UINT32_MAX;
  std::uint32_t value_ = 0;
  std::string_view unread_;
  int zeros_supplied_ = 0;
  std::string written_;
};

}  // namespace ski::pack
