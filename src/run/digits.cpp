#include "run/digits.h"

#include "ski/messages.h"

namespace ski {

std::string digits_of(Budget& budget, const Natural& number) {
  // A bit is worth a little more than 0.301 digits.
  budget.check_output(number.bits() * 301 / 1000);
  return Arithmetic(budget).to_decimal(number);
}

std::string in_short(Budget& budget, const Natural& number) {
  constexpr std::uint64_t kBitsInLine = 256;
  if (number.bits() > kBitsInLine) return concat("2^", number.bits() - 1, " + …");
  return Arithmetic(budget).to_decimal(number);
}

}  // namespace ski
