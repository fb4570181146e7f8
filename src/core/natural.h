#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "core/budget.h"
#include "ski/result.h"

namespace ski {

/// A natural number of any size, immutable and cheap to copy. One that needs more than 64 bits
/// counts against the budget that it was made with, which must outlive it.
class Natural {
 public:
  /// Past this many bits, making a number fails as at the memory limit.
  static constexpr std::uint64_t kMaxBits = std::uint64_t{1} << 27;

  Natural(std::uint64_t value = 0) : small_(value) {}

  [[nodiscard]] std::optional<std::uint64_t> small() const {
    return large_ ? std::nullopt : std::optional(small_);
  }
  /// 0 for zero.
  [[nodiscard]] std::uint64_t bits() const;
  [[nodiscard]] bool bit(std::uint64_t index) const;

  friend std::strong_ordering operator<=>(const Natural& a, const Natural& b);
  friend bool operator==(const Natural& a, const Natural& b) { return (a <=> b) == 0; }

 private:
  friend class Arithmetic;
  struct Large;

  std::uint64_t small_;
  std::shared_ptr<const Large> large_;
};

/// Each result is charged before it is made, and long work polls, so any of these may throw
/// Failure.
class Arithmetic {
 public:
  struct Division {
    Natural quotient;
    Natural remainder;
  };

  explicit Arithmetic(Budget& budget) : budget_(budget) {}

  [[nodiscard]] Natural add(const Natural& a, const Natural& b) const;
  /// 0 if `b` is the larger.
  [[nodiscard]] Natural subtract(const Natural& a, const Natural& b) const;
  [[nodiscard]] Natural multiply(const Natural& a, const Natural& b) const;
  /// `b` is not 0.
  [[nodiscard]] Division divide(const Natural& a, const Natural& b) const;
  [[nodiscard]] Natural power(const Natural& base, const Natural& exponent) const;
  /// No fewer than that power has, and UINT64_MAX if that is too many to count.
  [[nodiscard]] static std::uint64_t bits_of_power(const Natural& base, const Natural& exponent);

  /// `digits` has only 0 to 9, and at least one.
  [[nodiscard]] Natural from_decimal(std::string_view digits) const;
  [[nodiscard]] std::string to_decimal(const Natural& number) const;

 private:
  Budget& budget_;
};

/// Whether this is the failure at Natural::kMaxBits, which no flag can raise.
bool is_number_too_large(const Error& error);

}  // namespace ski
