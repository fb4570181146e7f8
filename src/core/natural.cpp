#include "core/natural.h"

#include <algorithm>
#include <bit>
#include <boost/multiprecision/cpp_int.hpp>
#include <cmath>
#include <utility>
#include <vector>

#include "ski/failure.h"
#include "ski/messages.h"

namespace ski {
namespace {

namespace mp = boost::multiprecision;
using Integer = mp::number<mp::cpp_int::backend_type, mp::et_off>;

/// Long work holds parts of its operands too: at most so many times the size of its largest number.
constexpr std::uint64_t kWorkingCopies = 8;
/// Boost cannot be interrupted, so it gets factors whose lengths multiply to no more than this,
/// which takes it a few milliseconds.
constexpr std::uint64_t kDirectProductArea = std::uint64_t{1} << 34;
/// Boost's division is quadratic, and beyond this length halving is faster.
constexpr std::uint64_t kDirectQuotientBits = 2048;
constexpr std::uint64_t kWordBits = 64;
/// About so many take as long as a step of reduction.
constexpr std::uint64_t kBitProductsPerWord = 8 * kWordBits * kWordBits;

constexpr std::size_t kWordDigits = 18;
constexpr std::uint64_t kWordRadix = 1'000'000'000'000'000'000;
/// Decimal conversion cuts a number into blocks of so many digits, and those into words.
constexpr std::size_t kBlockDigits = 16 * kWordDigits;

std::uint64_t length_of(const Integer& n) { return n.is_zero() ? 0 : mp::msb(n) + 1; }

std::uint64_t bytes_for(std::uint64_t bits) { return bits / 8 + 8; }

Integer low_bits(const Integer& n, std::uint64_t count) { return n - ((n >> count) << count); }

/// Karatsuba's method, down to the size that Boost may have.
// NOLINTNEXTLINE(misc-no-recursion): each level halves a factor, so there are fewer than 54.
Integer product_of(const Integer& a, const Integer& b, Budget& budget) {
  const std::uint64_t a_bits = length_of(a);
  const std::uint64_t b_bits = length_of(b);
  if (a_bits < b_bits) return product_of(b, a, budget);
  const bool is_direct = a_bits * b_bits <= kDirectProductArea;
  budget.work_on_words(is_direct ? a_bits * b_bits / kBitProductsPerWord : a_bits / kWordBits);
  if (is_direct) return a * b;

  const std::uint64_t half = a_bits / 2 / kWordBits * kWordBits;
  const Integer a_high = a >> half;
  const Integer a_low = low_bits(a, half);
  if (b_bits <= half) {
    return (product_of(a_high, b, budget) << half) + product_of(a_low, b, budget);
  }
  const Integer b_high = b >> half;
  const Integer b_low = low_bits(b, half);
  const Integer high = product_of(a_high, b_high, budget);
  const Integer low = product_of(a_low, b_low, budget);
  const Integer middle = product_of(a_high + a_low, b_high + b_low, budget) - high - low;
  return (((high << half) + middle) << half) + low;
}

struct IntegerDivision {
  Integer quotient;
  Integer remainder;
};

/// Finds each half of the quotient from the leading bits of the divisor.
// NOLINTNEXTLINE(misc-no-recursion): every second level halves the quotient: fewer than 54.
IntegerDivision division_of(const Integer& a, const Integer& b, Budget& budget) {
  if (a < b) return {0, a};
  budget.work_on_words(length_of(a) / kWordBits);
  const std::uint64_t divisor_bits = length_of(b);
  const std::uint64_t quotient_bits = length_of(a) - divisor_bits + 1;
  IntegerDivision result;
  if (divisor_bits > quotient_bits + kWordBits && divisor_bits > kDirectQuotientBits) {
    // With a word to spare, the estimate is exact or too large by one.
    const std::uint64_t ignored = divisor_bits - quotient_bits - kWordBits;
    result.quotient = division_of(a >> ignored, b >> ignored, budget).quotient;
    result.remainder = a - product_of(result.quotient, b, budget);
    if (result.remainder < 0) {
      --result.quotient;
      result.remainder += b;
    }
  } else if (quotient_bits <= kDirectQuotientBits) {
    mp::divide_qr(a, b, result.quotient, result.remainder);
  } else {
    const std::uint64_t half = quotient_bits / 2;
    const IntegerDivision high = division_of(a >> half, b, budget);
    result = division_of((high.remainder << half) + low_bits(a, half), b, budget);
    result.quotient += high.quotient << half;
  }
  return result;
}

/// Neither is 0. The base's factors of two cost only a shift.
Integer power_of(const Integer& base, std::uint64_t exponent, Budget& budget) {
  const std::uint64_t twos = mp::lsb(base);
  const Integer odd = base >> twos;
  Integer result = 1;
  for (std::uint64_t mask = std::bit_floor(exponent); mask != 0; mask >>= 1) {
    result = product_of(result, result, budget);
    if ((exponent & mask) != 0) result = product_of(result, odd, budget);
  }
  return result << (twos * exponent);
}

std::optional<std::uint64_t> word_power(std::uint64_t base, std::uint64_t exponent) {
  std::uint64_t result = 1;
  for (; exponent != 0; exponent >>= 1) {
    if ((exponent & 1) != 0 && __builtin_mul_overflow(result, base, &result)) return std::nullopt;
    if (exponent > 1 && __builtin_mul_overflow(base, base, &base)) return std::nullopt;
  }
  return result;
}

std::uint64_t read_word(std::string_view digits) {
  std::uint64_t word = 0;
  for (const char digit : digits) word = word * 10 + (digit - '0');
  return word;
}

Integer read_block(std::string_view digits) {
  std::size_t start = digits.size() % kWordDigits;
  Integer block = read_word(digits.substr(0, start));
  for (; start < digits.size(); start += kWordDigits) {
    block = block * kWordRadix + read_word(digits.substr(start, kWordDigits));
  }
  return block;
}

/// Joins neighbouring blocks until one is left.
Integer read_decimal(std::string_view digits, Budget& budget) {
  std::vector<Integer> parts;  // The least significant comes first.
  while (!digits.empty()) {
    budget.tick();
    const std::size_t start = digits.size() - std::min(digits.size(), kBlockDigits);
    parts.push_back(read_block(digits.substr(start)));
    digits = digits.substr(0, start);
  }
  Integer radix = power_of(10, kBlockDigits, budget);
  while (parts.size() > 1) {
    std::vector<Integer> joined;
    for (std::size_t i = 0; i + 1 < parts.size(); i += 2) {
      joined.push_back(product_of(parts[i + 1], radix, budget) + parts[i]);
    }
    if (parts.size() % 2 != 0) joined.push_back(std::move(parts.back()));
    parts = std::move(joined);
    if (parts.size() > 1) radix = product_of(radix, radix, budget);
  }
  return std::move(parts.front());
}

/// Appends exactly kBlockDigits digits.
void write_block(Integer block, std::string& digits) {
  digits.append(kBlockDigits, '0');
  for (std::size_t end = digits.size(); !block.is_zero(); end -= kWordDigits) {
    const std::string word = std::to_string((block % kWordRadix).convert_to<std::uint64_t>());
    digits.replace(end - word.size(), word.size(), word);
    block /= kWordRadix;
  }
}

/// Halves every part until each is a block. The number is not 0.
std::string write_decimal(const Integer& number, Budget& budget) {
  std::vector<Integer> radices{power_of(10, kBlockDigits, budget)};
  while (2 * (length_of(radices.back()) - 1) < length_of(number)) {
    radices.push_back(product_of(radices.back(), radices.back(), budget));
  }
  std::vector<Integer> parts{number};  // The most significant comes first.
  for (; !radices.empty(); radices.pop_back()) {
    std::vector<Integer> halves;
    for (const Integer& part : parts) {
      IntegerDivision division = division_of(part, radices.back(), budget);
      if (!halves.empty() || !division.quotient.is_zero()) {
        halves.push_back(std::move(division.quotient));
      }
      halves.push_back(std::move(division.remainder));
    }
    parts = std::move(halves);
  }
  std::string digits;
  digits.reserve(parts.size() * kBlockDigits);
  for (Integer& part : parts) {
    budget.poll();
    write_block(std::move(part), digits);
  }
  digits.erase(0, digits.find_first_not_of('0'));
  return digits;
}

Diagnostic too_many_bits() {
  return message("number_too_large",
                 "stopped at a number of more than {} bits (40 million digits), which is the limit",
                 Natural::kMaxBits);
}

/// The memory for work on numbers of about so many bits, held while this lives.
class WorkingRoom {
 public:
  WorkingRoom(Budget& budget, std::uint64_t bits) : charge_(budget) {
    // Estimates are a little high, so close to the limit it is the result that decides.
    if (bits > Natural::kMaxBits + kWordBits) fail(ErrorKind::MemoryLimit, too_many_bits());
    budget.work_on_words(bits / kWordBits);
    charge_.set(kWorkingCopies * bytes_for(bits));
  }

 private:
  Charge charge_;
};

}  // namespace

struct Natural::Large {
  // The copy drops spare capacity, which in Boost can be three times the size.
  Large(const Integer& number, Budget& budget) : charge(budget) {
    charge.set(sizeof(Large) + bytes_for(length_of(number)));
    value = number;
  }

  static Natural from(const Integer& number, Budget& budget) {
    const std::uint64_t bits = length_of(number);
    if (bits <= kWordBits) return number.convert_to<std::uint64_t>();
    if (bits > kMaxBits) fail(ErrorKind::MemoryLimit, too_many_bits());
    Natural result;
    result.large_ = std::make_shared<const Large>(number, budget);
    return result;
  }

  /// Either kind of Natural as an Integer, without copying a large one.
  class Operand {
   public:
    explicit Operand(const Natural& number) : small_(number.small_), large_(number.large_.get()) {}
    const Integer& operator*() const { return large_ != nullptr ? large_->value : small_; }

   private:
    Integer small_;
    const Large* large_;
  };

  Charge charge;
  Integer value;
};

std::uint64_t Natural::bits() const {
  return large_ ? length_of(large_->value) : std::bit_width(small_);
}

bool Natural::bit(std::uint64_t index) const {
  if (index >= bits()) return false;
  return large_ ? mp::bit_test(large_->value, static_cast<unsigned>(index))
                : ((small_ >> index) & 1) != 0;
}

std::strong_ordering operator<=>(const Natural& a, const Natural& b) {
  if (!a.large_ && !b.large_) return a.small_ <=> b.small_;
  if (!a.large_ || !b.large_) return a.bits() <=> b.bits();
  return a.large_->value.compare(b.large_->value) <=> 0;
}

Natural Arithmetic::add(const Natural& a, const Natural& b) const {
  std::uint64_t sum = 0;
  if (!a.large_ && !b.large_ && !__builtin_add_overflow(a.small_, b.small_, &sum)) return sum;
  using Large = Natural::Large;
  const WorkingRoom room(budget_, std::max(a.bits(), b.bits()) + 1);
  return Large::from(*Large::Operand(a) + *Large::Operand(b), budget_);
}

Natural Arithmetic::subtract(const Natural& a, const Natural& b) const {
  if (a <= b) return 0;
  if (!a.large_) return a.small_ - b.small_;
  using Large = Natural::Large;
  const WorkingRoom room(budget_, a.bits());
  return Large::from(a.large_->value - *Large::Operand(b), budget_);
}

Natural Arithmetic::multiply(const Natural& a, const Natural& b) const {
  std::uint64_t product = 0;
  if (!a.large_ && !b.large_ && !__builtin_mul_overflow(a.small_, b.small_, &product)) {
    return product;
  }
  if (a == 0 || b == 0) return 0;
  using Large = Natural::Large;
  const WorkingRoom room(budget_, a.bits() + b.bits());
  return Large::from(product_of(*Large::Operand(a), *Large::Operand(b), budget_), budget_);
}

Arithmetic::Division Arithmetic::divide(const Natural& a, const Natural& b) const {
  if (a < b) return {0, a};
  if (!a.large_) return {a.small_ / b.small_, a.small_ % b.small_};
  using Large = Natural::Large;
  const WorkingRoom room(budget_, a.bits());
  const IntegerDivision division = division_of(a.large_->value, *Large::Operand(b), budget_);
  return {Large::from(division.quotient, budget_), Large::from(division.remainder, budget_)};
}

Natural Arithmetic::power(const Natural& base, const Natural& exponent) const {
  if (exponent == 0) return 1;
  if (base <= 1 || exponent == 1) return base;
  if (!base.large_ && !exponent.large_) {
    if (const auto result = word_power(base.small_, exponent.small_)) return *result;
  }
  using Large = Natural::Large;
  // There is never room for a large exponent.
  const WorkingRoom room(budget_, bits_of_power(base, exponent));
  return Large::from(power_of(*Large::Operand(base), exponent.small_, budget_), budget_);
}

std::uint64_t Arithmetic::bits_of_power(const Natural& base, const Natural& exponent) {
  if (exponent == 0 || base <= 1) return 1;
  if (exponent.large_) return UINT64_MAX;
  const std::uint64_t dropped = base.large_ ? base.bits() - kWordBits : 0;
  const std::uint64_t leading =
      base.large_ ? (base.large_->value >> dropped).convert_to<std::uint64_t>() : base.small_;
  // The margin covers the dropped bits and every rounding.
  constexpr double kMargin = 1 + 1e-12;
  const double bits = (std::log2(static_cast<double>(leading)) + static_cast<double>(dropped)) *
                      static_cast<double>(exponent.small_) * kMargin;
  return bits < 0x1p63 ? static_cast<std::uint64_t>(bits) + 1 : UINT64_MAX;
}

Natural Arithmetic::from_decimal(std::string_view digits) const {
  digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
  if (digits.size() <= kWordDigits) return read_word(digits);
  const WorkingRoom room(budget_, bits_of_power(10, digits.size()));
  return Natural::Large::from(read_decimal(digits, budget_), budget_);
}

std::string Arithmetic::to_decimal(const Natural& number) const {
  if (!number.large_) return std::to_string(number.small_);
  const WorkingRoom room(budget_, number.bits());
  return write_decimal(number.large_->value, budget_);
}

bool is_number_too_large(const Error& error) {
  return error.diagnostics[0].code == too_many_bits().code;
}

}  // namespace ski
