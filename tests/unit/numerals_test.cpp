// Numerals of more than 64 bits: as terms, and as they come out of a machine.

#include "core/encodings.h"
#include "graph/graph.h"
#include "run/decode.h"
#include "run/digits.h"
#include "run/program.h"
#include "run/sketch.h"
#include "support.h"

namespace ski {
namespace {

/// The graph reducer, except that the numeral 7 counts as a number that it could never reach.
class InflatingMachine final : public Machine {
 public:
  InflatingMachine(Terms& terms, Term term, Natural seven)
      : real_(graph::make_machine(terms)), seven_(std::move(seven)) {
    real_->push(compile_for_reduction(terms, term, Eta::Keep));
  }

  void push(Term term) override { real_->push(term); }
  void push_atom(Atom atom) override { real_->push_atom(atom); }
  void push_boolean(bool value) override { real_->push_boolean(value); }
  void push_input(Input& input) override { real_->push_input(input); }
  void duplicate() override { real_->duplicate(); }
  void remove(std::size_t above) override { real_->remove(above); }
  void raise(std::size_t above) override { real_->raise(above); }
  void apply() override { real_->apply(); }
  Head evaluate() override { return real_->evaluate(); }
  Count pop_and_count() override {
    Count count = real_->pop_and_count();
    if (count.applications == 7) count.applications = seven_;
    return count;
  }

 private:
  std::unique_ptr<Machine> real_;
  Natural seven_;
};

class NumeralsTest : public TermTest {
 protected:
  NumeralsTest() { workspace_.load_prelude(); }

  InflatingMachine machine_with(const std::string& text, const Natural& seven) {
    return {terms_, parse(text), seven};
  }

  // NOLINTBEGIN(misc-no-recursion): test terms are small.
  /// By the arithmetic that a numeral's definition stands for, rather than by its name.
  Natural value_of(Term numeral) {
    if (terms_.is_apply(numeral))
      return math_.power(value_of(terms_.argument(numeral)), value_of(terms_.function(numeral)));
    if (const std::optional<std::uint64_t> value = numeral_value(terms_, numeral)) return *value;
    Natural sum;
    Term body = terms_.body(terms_.body(terms_.body(terms_.body(numeral))));
    for (; body != terms_.bound(0); body = terms_.argument(body))
      sum = math_.add(sum, applications_in(terms_.function(body)));
    return sum;
  }
  Natural applications_in(Term function) {
    if (function == terms_.bound(1)) return 1;
    return math_.multiply(value_of(terms_.function(function)),
                          applications_in(terms_.argument(function)));
  }
  // NOLINTEND(misc-no-recursion)

  Arithmetic math_{terms_.budget()};
};

TEST_F(NumeralsTest, ALongLiteralIsDefinedAsItsValue) {
  for (int round = 0; round < 100; ++round) {
    std::string digits = "2";
    for (const std::size_t length = 20 + below(round * 10 + 1); digits.size() < length;)
      digits += below(20) == 0 ? std::string(below(200), '0') : std::to_string(below(10));
    const Term numeral = parse(digits);
    ASSERT_EQ(math_.to_decimal(value_of(numeral)), digits);
    EXPECT_EQ(show(numeral), digits);
    EXPECT_TRUE(is_numeral(terms_, numeral));
    EXPECT_EQ(numeral_value(terms_, numeral), std::nullopt);
  }
}

TEST_F(NumeralsTest, DigitsThatFitGiveTheTermOfTheirValue) {
  EXPECT_EQ(church_numeral(terms_, "18446744073709551615"), church_numeral(terms_, UINT64_MAX));
  EXPECT_EQ(church_numeral(terms_, std::string(30, '0')), church_numeral(terms_, 0));
}

TEST_F(NumeralsTest, ALongLiteralTakesLittleRoom) {
  std::string digits;
  while (digits.size() < 100'000) digits += std::to_string(random_());
  const std::uint64_t before = terms_.budget().memory();
  church_numeral(terms_, digits);
  EXPECT_LT(terms_.budget().memory() - before, 200 * digits.size());
}

TEST_F(NumeralsTest, AListMarksItsLargeItems) {
  InflatingMachine machine = machine_with("[1, [7], 2]", math_.power(10, 30));
  const std::vector<ListPart> parts = decode_list(terms_, machine);
  ASSERT_EQ(parts.size(), 7);
  EXPECT_EQ(parts[3].digits, "1" + std::string(30, '0'));
  EXPECT_EQ(parts[3].number, UINT64_MAX);
  EXPECT_EQ(parts[5].digits, "");
  EXPECT_EQ(parts[5].number, 2);
}

TEST_F(NumeralsTest, ALargeNumberEndsATextAndAProgram) {
  const Natural large = math_.add(math_.power(2, 64), 65);
  InflatingMachine text = machine_with("[104, 7, 105]", large);
  const DecodedText decoded = decode_text(terms_.budget(), text);
  EXPECT_EQ(decoded.bytes, "h");
  EXPECT_EQ(decoded.end, large);

  InflatingMachine program = machine_with("K (K 7)", large);
  StringIo io;
  Channel channel(terms_.budget(), Convention::LazyK, "", io);
  EXPECT_EQ(run_program(terms_, program, channel), 65);
}

TEST_F(NumeralsTest, ASketchShortensWhatDoesNotFitInALine) {
  const auto sketch = [&](std::uint64_t exponent) {
    InflatingMachine machine = machine_with("[1, 7]", math_.power(2, exponent));
    Prober prober(machine);
    return pop_sketch(terms_, machine, prober).text;
  };
  EXPECT_EQ(sketch(64), "[1, 18446744073709551616]");
  EXPECT_EQ(sketch(1000), "[1, 2^1000 + …]");
}

TEST_F(NumeralsTest, TooManyDigitsAreRefusedBeforeTheyAreWorkedOut) {
  const Natural huge = math_.power(2, 20'000'000);
  EXPECT_EQ(within_steps(1, [&] { return digits_of(terms_.budget(), huge); }).error().kind,
            ErrorKind::OutputLimit);
}

}  // namespace
}  // namespace ski
