#include "core/natural.h"

#include <gtest/gtest.h>

#include <random>
#include <string>

#include "ski/failure.h"

namespace ski {
namespace {

class NaturalTest : public testing::Test {
 protected:
  std::string random_digits(std::size_t count) {
    // Runs of 0 and 9 make the carries and the padding that random digits rarely do.
    std::string digits = "1";
    while (digits.size() < count) {
      const std::size_t run = random() % 8 == 0 ? random() % 700 : 1;
      digits.append(run, "0912345678"[random() % (run == 1 ? 10 : 2)]);
    }
    return digits.substr(0, count);
  }

  template <class Work>
  static std::optional<ErrorKind> failure_of(const Work& work) {
    try {
      static_cast<void>(work());
    } catch (const Failure& failure) {
      return failure.error().kind;
    }
    return std::nullopt;
  }

  Budget budget;
  Arithmetic math{budget};
  std::mt19937_64 random{1};
};

TEST_F(NaturalTest, KnownValues) {
  EXPECT_EQ(math.to_decimal(math.power(2, 100)), "1267650600228229401496703205376");
  EXPECT_EQ(math.to_decimal(math.power(6, 30)), "221073919720733357899776");
  EXPECT_EQ(math.to_decimal(math.power(10, 5000)), "1" + std::string(5000, '0'));
  Natural factorial = 1;
  for (std::uint64_t i = 1; i <= 30; ++i) factorial = math.multiply(factorial, i);
  EXPECT_EQ(math.to_decimal(factorial), "265252859812191058636308480000000");
  EXPECT_EQ(math.divide(factorial, 31).remainder, 30);
  EXPECT_EQ(math.power(0, 0), 1);
  EXPECT_EQ(math.power(0, factorial), 0);
  EXPECT_EQ(math.power(1, factorial), 1);
  EXPECT_EQ(math.subtract(5, factorial), 0);
  EXPECT_EQ(math.from_decimal("000000000000000000000000"), 0);
}

TEST_F(NaturalTest, CrossesTheWordBoundaryBothWays) {
  const Natural next = math.add(UINT64_MAX, 1);
  EXPECT_EQ(next.small(), std::nullopt);
  EXPECT_EQ(next.bits(), 65);
  EXPECT_TRUE(next.bit(64));
  EXPECT_FALSE(next.bit(63) || next.bit(65) || Natural(1).bit(64));
  EXPECT_GT(next, UINT64_MAX);
  EXPECT_EQ(next, math.power(2, 64));
  EXPECT_EQ(math.subtract(next, 1).small(), UINT64_MAX);
  EXPECT_EQ(math.from_decimal("18446744073709551615").small(), UINT64_MAX);
}

TEST_F(NaturalTest, DecimalDigitsReadBack) {
  for (const std::size_t count : {1, 18, 19, 20, 287, 288, 289, 576, 577, 1153, 30'000}) {
    for (const std::string& digits : {random_digits(count), std::string(count, '9')}) {
      EXPECT_EQ(math.to_decimal(math.from_decimal(digits)), digits);
    }
  }
}

TEST_F(NaturalTest, DivisionUndoesMultiplication) {
  for (int round = 0; round < 200; ++round) {
    const std::size_t longest = round < 3 ? 150'000 : 1 + random() % 3000;
    const Natural a = math.from_decimal(random_digits(1 + random() % longest));
    const Natural b = math.from_decimal(random_digits(1 + random() % longest));
    const Natural product = math.multiply(a, b);
    for (const Natural& rest : {Natural(0), math.subtract(b, 1)}) {
      const auto [quotient, remainder] = math.divide(math.add(product, rest), b);
      ASSERT_TRUE(quotient == a && remainder == rest) << "round " << round;
    }
  }
}

TEST_F(NaturalTest, LongProductsAgreeWithTheirResidues) {
  constexpr std::uint64_t kPrime = 4'294'967'291;
  std::uint64_t residue = 1;
  for (int i = 0; i < 400'000; ++i) residue = residue * 7 % kPrime;
  EXPECT_EQ(math.divide(math.power(7, 400'000), kPrime).remainder, residue);
}

TEST_F(NaturalTest, TheLengthOfAPowerIsBoundedClosely) {
  for (int round = 0; round < 200; ++round) {
    const Natural base = math.from_decimal(random_digits(1 + random() % 40));
    const Natural exponent = random() % 100;
    EXPECT_LE(Arithmetic::bits_of_power(base, exponent) - math.power(base, exponent).bits(), 1);
  }
  EXPECT_EQ(Arithmetic::bits_of_power(3, UINT64_MAX), UINT64_MAX);
}

TEST_F(NaturalTest, IsChargedUntilItsLastCopyDies) {
  Natural copy;
  {
    const Natural number = math.power(2, 80'000);
    copy = number;
  }
  EXPECT_GE(budget.memory(), 10'000);
  EXPECT_LT(budget.memory(), 11'000);
  copy = 0;
  EXPECT_EQ(budget.memory(), 0);
}

TEST_F(NaturalTest, StopsAtTheLimits) {
  EXPECT_EQ(math.power(2, Natural::kMaxBits - 1).bits(), Natural::kMaxBits);
  EXPECT_EQ(failure_of([&] { return math.power(2, Natural::kMaxBits); }), ErrorKind::MemoryLimit);
  EXPECT_EQ(failure_of([&] { return math.power(2, math.power(2, 64)); }), ErrorKind::MemoryLimit);
  Limits limits;
  limits.max_memory = 1 << 20;
  budget.set_limits(limits);
  EXPECT_EQ(failure_of([&] { return math.power(2, 10'000'000); }), ErrorKind::MemoryLimit);
  EXPECT_EQ(budget.memory(), 0);
}

TEST_F(NaturalTest, LongWorkStopsAtTheTimeLimit) {
  const Natural ones = math.subtract(math.power(2, 20'000'000), 1);
  const Natural divisor = math.subtract(math.power(2, 9'000'001), 12'345);
  const std::string digits(5'000'000, '7');
  Limits limits;
  limits.timeout_seconds = 0.02;
  budget.set_limits(limits);
  const auto stops = [&](const auto& work) {
    budget.restart();
    return failure_of(work) == ErrorKind::TimeLimit;
  };
  EXPECT_TRUE(stops([&] { return math.multiply(ones, ones); }));
  EXPECT_TRUE(stops([&] { return math.divide(ones, divisor); }));
  EXPECT_TRUE(stops([&] { return math.power(3, 50'000'000); }));
  EXPECT_TRUE(stops([&] { return math.to_decimal(ones); }));
  EXPECT_TRUE(stops([&] { return math.from_decimal(digits); }));
}

}  // namespace
}  // namespace ski
