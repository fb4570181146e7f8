// Random arithmetic, against plain integers and against the graph reducer, which counts in unary.

#include <set>

#include "graph/graph.h"
#include "numeral_fixture.h"
#include "random_arithmetic.h"
#include "run/beta_normal.h"
#include "run/digits.h"
#include "run/lockstep.h"
#include "run/prober.h"

namespace ski {
namespace {

constexpr int kRounds = 1600;

class RandomNumeralTest : public NumeralTest {
 protected:
  template <class Read>
  auto on_graph(Term term, Read read) {
    return within_steps(4000, [&] {
      const auto machine = graph::make_loop_proving_machine(terms_);
      machine->push(compile_for_reduction(terms_, term, Eta::Keep));
      return read(*machine);
    });
  }

  /// Returns whether the graph reducer had an answer.
  template <class Read>
  bool check_engines_agree(Term term, Eta eta, Read read) {
    const auto expected = on_graph(term, read);
    if (!expected && expected.error().kind != ErrorKind::Diverges) return false;
    for (const Engine engine : compiling_engines()) {
      const auto actual = on_routines(term, engine, eta, expected ? 200'000 : 2000, read);
      EXPECT_EQ(static_cast<bool>(actual), static_cast<bool>(expected))
          << (actual ? "" : actual.error().message());
      EXPECT_TRUE(!actual || !expected || *actual == *expected);
    }
    return static_cast<bool>(expected);
  }

  /// Whether all of the normal form came out, or else how many of its first leaves did.
  struct Agreement {
    bool is_whole;
    std::uint64_t leaves;
  };

  Agreement check_normal_forms_agree(const std::string& text) {
    SCOPED_TRACE(text);
    const Term term = in_any_form(parse(text));
    const auto agree_up_to = [&](std::uint64_t leaves) {
      return check_engines_agree(term, Eta::Keep, [&](Machine& machine) {
        return pop_beta_normal_form(terms_, machine, 0, leaves);
      });
    };
    if (agree_up_to(60)) return {true, 0};
    // The last leaf before the graph reducer gets stuck is where too much haste would show.
    std::uint64_t leaves = 0;
    while (leaves < 9 && agree_up_to(leaves + 1)) ++leaves;
    return {false, leaves};
  }

  RandomArithmetic generator(RandomArithmetic::Options options) {
    return {[this](std::size_t bound) { return below(bound); }, options};
  }

  /// Either shallow and full of oddities, or deep and mostly made of numbers.
  std::string any_use() {
    RandomArithmetic odd = generator({.oddities = 2});
    if (below(3) == 0) return odd.observed(static_cast<int>(below(2)));
    if (below(2) == 0) return R"((\m. leq m 1 m (leq m 12 m m)) )" + odd.operation(turn_++, 0).text;
    return generator({}).observed(1 + static_cast<int>(below(3)));
  }

  /// Each engine gets the number's value. A few may count in unary, and be stopped.
  template <class Make>
  void expect_plain_values(int count, const std::function<native::Tuning()>& tuning, Make make) {
    int stopped = 0;
    for (int round = 0; round < count && !HasFailure();) {
      const RandomArithmetic::Number number = make();
      if (!number.value) continue;
      ++round;
      const Term term = in_any_form(parse(number.text));
      for (const Engine engine : compiling_engines()) {
        const Result<std::string> digits = within_steps(kStepsForValue, [&] {
          const auto machine = native::make_machine(terms_, engine, tuning(), Eta::Reduce);
          machine->push(term);
          const std::optional<Natural> value = Prober(*machine).pop_numeral();
          return value ? digits_of(workspace_.budget(), *value) : "no number";
        });
        if (!digits && digits.error().kind == ErrorKind::StepLimit) {
          ++stopped;
          break;
        }
        EXPECT_EQ(digits ? *digits : digits.error().message(), number.value) << number.text;
      }
    }
    EXPECT_LT(stopped, count / 8);
  }

  static constexpr std::uint64_t kStepsForValue = 300'000;
  std::size_t turn_ = 0;
};

TEST_F(RandomNumeralTest, ValuesAreThoseOfPlainIntegers) {
  RandomArithmetic arithmetic = generator({.oddities = 0, .has_large_numbers = true});
  expect_plain_values(
      rounds(2 * kRounds), [&] { return any_tuning(); },
      [&] { return arithmetic.operation(turn_++, static_cast<int>(below(3))); });
}

TEST_F(RandomNumeralTest, HotLoopsGiveTheValuesOfPlainIntegers) {
  RandomArithmetic arithmetic = generator({.has_large_numbers = true, .longest_loop = 24});
  expect_plain_values(
      rounds(3 * kRounds), [&] { return any_tuning(); },
      [&] { return arithmetic.loop(1 + static_cast<int>(below(3))); });
}

TEST_F(RandomNumeralTest, LongLoopsGiveThemUnderTheDefaultTuning) {
  RandomArithmetic arithmetic = generator({.oddities = 0, .longest_loop = 3000});
  expect_plain_values(
      rounds(kRounds / 4), [&] { return native::Tuning{}; },
      [&] { return arithmetic.loop(1 + static_cast<int>(below(2))); });
}

TEST_F(RandomNumeralTest, EquationsHoldExactlyWherePlainIntegersAreEqual) {
  RandomArithmetic arithmetic = generator({.oddities = 0, .has_large_numbers = true});
  int answers = 0;
  for (int round = 0; round < rounds(kRounds / 2); ++round) {
    const RandomArithmetic::Number number = arithmetic.number(2);
    if (!number.value) continue;
    const bool is_true = below(2) == 0;
    const std::string text =
        "both " + number.text + (is_true ? " (I " : " (succ ") + *number.value + ")";
    const Result<bool> holds = on_routines(
        parse(text), compiling_engines().back(), Eta::Reduce, 5000, [&](Machine& machine) {
          return machine.evaluate(), !pop_difference(workspace_.budget(), machine);
        });
    ASSERT_TRUE(!holds || *holds == is_true) << text;
    answers += holds ? 1 : 0;
  }
  EXPECT_GT(answers, rounds(kRounds / 4));
}

/// Only an equation can show all of a count that is too large to unroll.
TEST_F(RandomNumeralTest, RepetitionsAreEqualExactlyWhereTheirCountsAndFunctionsAre) {
  const auto any_count = [&] {
    // A count changes its form at the multiples of 32 bits.
    const std::size_t bits = below(2) == 0 ? 32 * below(4) : below(100);
    return (plain::Integer{1} << bits) + (below(2) == 0 ? 0 : below(3));
  };
  constexpr std::array kFunctions = {" f ", " g ", " (f y) ", " (f z) "};
  for (int round = 0; round < rounds(kRounds / 2); ++round) {
    const plain::Integer m = any_count();
    const plain::Integer n = any_count();
    const plain::Integer more = below(3) == 0 ? any_count() : 0;
    const std::size_t f = below(kFunctions.size());
    const std::size_t g = below(2) == 0 ? f : below(kFunctions.size());
    const std::string text =
        concat("both (", plain::decimal(m), kFunctions[f], '(', plain::decimal(n), kFunctions[f],
               "x)) (", plain::decimal(m + n + more), kFunctions[g], "x)");
    for (const Engine engine : compiling_engines()) {
      const Result<bool> holds =
          on_routines(parse(text), engine, Eta::Reduce, 5000, [&](Machine& machine) {
            return machine.evaluate(), !pop_difference(workspace_.budget(), machine);
          });
      ASSERT_TRUE(holds && *holds == (more == 0 && f == g)) << text;
    }
  }
}

TEST_F(RandomNumeralTest, AsMuchOfANormalFormComesOutAsOnTheGraphReducer) {
  int whole = 0;
  int partial = 0;
  for (int round = 0; round < rounds(kRounds) && !HasFailure(); ++round) {
    const Agreement agreement = check_normal_forms_agree(any_use());
    whole += agreement.is_whole ? 1 : 0;
    partial += agreement.leaves != 0 ? 1 : 0;
  }
  EXPECT_GT(whole, rounds(kRounds) / 2);
  EXPECT_GT(partial, rounds(kRounds) / 50);
}

/// On numerals `add m n` is `add n m`, so only other operands show which one is needed first.
TEST_F(RandomNumeralTest, EachOperationNeedsItsOperandsAsItDoesOnTheGraphReducer) {
  constexpr std::array kOperands = {"2", "z", "omega", "(succ omega)"};
  // Every choice is tried for the first three operands. Any further ones are random.
  constexpr std::size_t kChoices = 4 * 4 * 4;
  std::set<std::string> texts;
  for (const plain::Form& form : plain::kOperations) {
    for (std::size_t choice = 0; choice < kChoices; ++choice) {
      std::size_t digits = choice + (kChoices * below(1000));
      texts.insert(plain::with_operands(
          form, [&] { return kOperands[std::exchange(digits, digits / 4) % 4]; }));
    }
  }
  std::size_t whole = 0;
  for (auto text = texts.begin(); text != texts.end() && !HasFailure(); ++text)
    whole += check_normal_forms_agree(*text).is_whole ? 1 : 0;
  EXPECT_GT(whole, texts.size() / 10);
}

/// N is the length of a loop, # is a number or an oddity, and % is a term in a and b.
constexpr std::array kIterations = {
    R"(N (\a. (\b. %) #) #)",
    R"(N (\p. p (\a b. pair % %)) (pair # #))",
    R"(N (\p. (\a b. pair % %) (fst p) (snd p)) (pair # #))",
    R"(N (\p. p (\a b c q. q c % %)) (\q. q # # #))",
    R"(N (\t. t (\a l r. r a #) (\a b l r. l %)) (\l r. l #))",
    R"(N (\c a b. c % %) pair # #)",
    R"(N (\c a b. c b (\x. a (b x))) K I f)",
    R"(map (\b. N (\a. %) #) [#, #, #])",
    R"(map (\n. n (\p. p (\a b. pair % %)) (pair # #)) [N, 30, N])",
    R"(map (\n. n (\c a b. c b (add a b)) K # #) [N, 25])",
    R"(N (\p. pair (p false) (f (p false))) (pair # #))",
    R"(N (\p x y z. p y z x) #)",
    R"(N (fix (\up x o i e. x i (\r. o (up r)) e)) (4 (\r o i e. o r) #))",
    R"(N (fix (\down x o i. x (\r. i (down r)) o)) (fix (\r o i. i r)))"};
constexpr std::array kUpdates = {"a",
                                 "b",
                                 "#",
                                 "(succ a)",
                                 "(succ b)",
                                 "(add a b)",
                                 "(add # a)",
                                 "(add b #)",
                                 "(mul 2 a)",
                                 "(mul a b)",
                                 "(pred a)",
                                 "(not a)",
                                 "(f a)",
                                 "(9 succ a)",
                                 "(a succ b)",
                                 "(b (add 2) 3)",
                                 "(11 not a)",
                                 "(a f b)",
                                 "(iszero a b 1)",
                                 "(12 (\\m. add m b) a)"};

TEST_F(RandomNumeralTest, LoopsOfEveryShapeHaveTheGraphReducersNormalForms) {
  RandomArithmetic numbers = generator({.oddities = 5});
  int whole = 0;
  for (int round = 0; round < rounds(2 * kRounds) && !HasFailure(); ++round) {
    std::string text = kIterations[static_cast<std::size_t>(round) % kIterations.size()];
    for (std::size_t at = 0; (at = text.find_first_of("N#%", at)) != std::string::npos;) {
      text.replace(at, 1,
                   text[at] == 'N'   ? concat("(fix (K ", 8 + below(12), "))")
                   : text[at] == '#' ? numbers.number(0).text
                                     : kUpdates[below(kUpdates.size())]);
    }
    whole += check_normal_forms_agree(text).is_whole ? 1 : 0;
  }
  EXPECT_GT(whole, rounds(kRounds) / 2);
}

TEST_F(RandomNumeralTest, LoopsThatAreTooLongToRunGiveTheValuesOfPlainIntegers) {
  using plain::Integer;
  for (int round = 0; round < rounds(kRounds / 8) && !HasFailure(); ++round) {
    const Integer n = (Integer{1 + below(1000)} << below(70)) + below(1000);
    const std::size_t a = below(50);
    const std::size_t b = below(50);
    const std::size_t c = 1 + below(50);
    const std::string times = plain::decimal(n);
    const std::array<std::pair<std::string, Integer>, 8> loops = {{
        {concat(times, R"( (\m. m succ )", c, ") ", a), (n * c) + a},
        {concat(times, " (", c, R"( (\m. add m )", b, ")) ", a), (n * c * b) + a},
        {concat(times, R"( (\p. p (\x y. pair y (add )", c, " x))) (pair ", a, ' ', b, ") true"),
         (n % 2 == 0 ? a : b) + (n / 2 * c)},
        {concat(times, R"( (\p. p (\x y. pair (add x y) y)) (pair )", a, ' ', b, ") true"),
         a + (n * b)},
        {concat(c, R"( (\m. 3 (\k. m succ k) 0) )", a + 1), plain::pow(3, c) * (a + 1)},
        {concat(times, R"( (\r x y. r y x) (fix (K K)) )", a, ' ', b), n % 2 == 0 ? a : b},
        {concat(times, R"( (\k x. k (add x )", c, ")) I ", a), a + (n * c)},
        {concat(R"(fix (\value x. x (\r. mul 2 (value r)) (\r. succ (mul 2 (value r))) 0) ()",
                times, R"( (fix (\up x o i e. x i (\r. o (up r)) e)) ()", c,
                R"( (\r o i e. o r) (\o i e. e))))"),
         n % (Integer{1} << c)},
    }};
    const auto& [text, value] = loops[static_cast<std::size_t>(round) % loops.size()];
    for (const Engine engine : compiling_engines()) {
      const Result<std::string> digits =
          on_routines(parse(text), engine, Eta::Reduce, 50'000'000, [&](Machine& machine) {
            return digits_of(workspace_.budget(), Prober(machine).pop_numeral().value());
          });
      EXPECT_EQ(digits ? *digits : digits.error().message(), plain::decimal(value)) << text;
    }
  }
}

TEST_F(RandomNumeralTest, CountsAreTheGraphReducers) {
  int answers = 0;
  for (int round = 0; round < rounds(kRounds) && !HasFailure(); ++round) {
    const std::string text = any_use();
    SCOPED_TRACE(text);
    answers += check_engines_agree(in_any_form(parse(text)), Eta::Reduce, [](Machine& machine) {
      const std::optional<Natural> number = Prober(machine).pop_numeral();
      return number ? number->small() : std::nullopt;
    });
  }
  EXPECT_GT(answers, rounds(kRounds) / 2);
}

TEST_F(RandomNumeralTest, LockstepFindsADifferenceExactlyWhereNormalFormsDiffer) {
  std::array<int, 2> answers{};
  const auto normal_form = [&](Term term) {
    return on_graph(term, [&](Machine& machine) {
      return eta_normal_form(terms_, pop_beta_normal_form(terms_, machine));
    });
  };
  const std::vector<Term> leaves = atoms("S K I 2 a b");
  for (int round = 0; round < rounds(kRounds); ++round) {
    const auto any_term = [&] {
      return round % 2 == 0 ? parse(generator({}).observed(1))
                            : random_term(1 + below(7), leaves, true);
    };
    const Term left = any_term();
    const Result<Term> expected = normal_form(left);
    if (!expected) continue;
    const Term right = below(2) == 0 ? any_term() : in_any_form(*expected);
    const Result<Term> other = normal_form(right);
    if (!other) continue;
    const bool are_equal =
        erase_binder_names(terms_, *expected) == erase_binder_names(terms_, *other);
    const Term both = terms_.apply(terms_.variable("both"), left, right);
    const auto compare = [&](Machine& machine) {
      return machine.evaluate(), !pop_difference(workspace_.budget(), machine);
    };
    SCOPED_TRACE(show(both));
    check_engines_agree(both, Eta::Reduce, compare);
    ASSERT_EQ(on_routines(both, Engine::Portable, Eta::Reduce, 200'000, compare).value(),
              are_equal);
    ++answers[are_equal ? 1 : 0];
  }
  EXPECT_GT(std::min(answers[0], answers[1]), rounds(kRounds) / 4);
}

}  // namespace
}  // namespace ski
