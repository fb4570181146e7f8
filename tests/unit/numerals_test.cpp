// Numerals as integers, against the graph reducer, which takes no short cut.

#include "core/rules.h"
#include "graph/graph.h"
#include "native/passes/recognise.h"
#include "random_arithmetic.h"
#include "run/beta_normal.h"
#include "run/lockstep.h"
#include "run/prober.h"
#include "support.h"

namespace ski {
namespace {

constexpr int kRounds = 1200;

class NumeralTest : public TermTest {
 protected:
  NumeralTest() { workspace_.load_prelude(); }

  /// As it is written, as a λ-term or in combinators.
  Term in_any_form(Term term) {
    const std::size_t form = below(4);
    if (form < 2) return form == 0 ? term : expand_to_lambda(terms_, term);
    return compile(terms_, expand_definitions(terms_, term),
                   {form == 2 ? Algorithm::Eta : Algorithm::Turner});
  }

  HeapTuning any_tuning() {
    return below(2) == 0 ? HeapTuning::constant_collection() : HeapTuning{};
  }

  template <class Read>
  auto on_graph(Term term, Read read) {
    return within_steps(4000, [&] {
      const auto machine = graph::make_loop_proving_machine(terms_);
      machine->push(compile_for_reduction(terms_, term, Eta::Keep));
      return read(*machine);
    });
  }

  template <class Read>
  auto on_routines(Term term, Engine engine, Eta eta, std::uint64_t steps, Read read) {
    return within_steps(steps, [&] {
      const auto machine = native::make_machine(terms_, engine, {any_tuning()}, eta);
      machine->push(term);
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

  /// On every back end, with a tiny nursery too, and in far fewer steps than counting would take.
  void expect_number(const std::string& text, const std::string& digits,
                     std::uint64_t steps = 100'000) {
    for (const Engine engine : compiling_engines()) {
      for (int form = 0; form < 4; ++form) {
        const auto number = on_routines(in_any_form(parse(text)), engine, Eta::Reduce, steps,
                                        [&](Machine& machine) {
                                          return Arithmetic(workspace_.budget())
                                              .to_decimal(machine.pop_and_count().applications);
                                        });
        EXPECT_EQ(number ? *number : number.error().message(), digits) << text;
      }
    }
  }

  RandomArithmetic arithmetic_{[this](std::size_t bound) { return below(bound); }};
};

TEST_F(NumeralTest, AsMuchOfANormalFormComesOutAsOnTheGraphReducer) {
  int whole = 0;
  int partial = 0;
  for (int round = 0; round < rounds(kRounds) && !HasFailure(); ++round) {
    const std::string text = arithmetic_.observed(1 + static_cast<int>(below(3)));
    SCOPED_TRACE(text);
    const Term term = in_any_form(parse(text));
    const auto agree_up_to = [&](std::uint64_t leaves) {
      return check_engines_agree(term, Eta::Keep, [&](Machine& machine) {
        return pop_beta_normal_form(terms_, machine, 0, leaves);
      });
    };
    if (agree_up_to(60)) {
      ++whole;
      continue;
    }
    // The last leaf before the graph reducer gets stuck is where too much haste would show.
    std::uint64_t leaves = 1;
    while (leaves < 10 && agree_up_to(leaves)) ++leaves;
    partial += leaves > 1 ? 1 : 0;
  }
  EXPECT_GT(whole, rounds(kRounds) / 2);
  EXPECT_GT(partial, rounds(kRounds) / 50);
}

TEST_F(NumeralTest, CountsAreTheGraphReducers) {
  int answers = 0;
  for (int round = 0; round < rounds(kRounds) && !HasFailure(); ++round) {
    const std::string text = arithmetic_.observed(1 + static_cast<int>(below(3)));
    SCOPED_TRACE(text);
    answers += check_engines_agree(in_any_form(parse(text)), Eta::Reduce, [](Machine& machine) {
      const std::optional<Natural> number = Prober(machine).pop_numeral();
      return number ? number->small() : std::nullopt;
    });
  }
  EXPECT_GT(answers, rounds(kRounds) / 2);
}

TEST_F(NumeralTest, LockstepFindsADifferenceExactlyWhereNormalFormsDiffer) {
  std::array<int, 2> answers{};
  const auto normal_form = [&](Term term) {
    return on_graph(term, [&](Machine& machine) {
      return eta_normal_form(terms_, pop_beta_normal_form(terms_, machine));
    });
  };
  const std::vector<Term> leaves = atoms("S K I 2 a b");
  for (int round = 0; round < rounds(kRounds); ++round) {
    const auto any_term = [&] {
      return round % 2 == 0 ? parse(arithmetic_.observed(1))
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

TEST_F(NumeralTest, EveryAlgorithmLeavesThePreludesArithmeticRecognisable) {
  using namespace native;
  for (const BuiltinSlot slot : {kPred, kSub, kLeq, kEq, kDiv, kMod}) {
    const Term rule = parse(slot_name(slot));
    const auto recognised = [&](Term term, Eta eta) {
      const std::optional<Form> form = Recogniser(terms_, eta).form_of(term);
      return form ? std::get<Operator>(*form).slot : 0;
    };
    EXPECT_EQ(recognised(rule, Eta::Keep), slot);
    EXPECT_EQ(recognised(expand_to_lambda(terms_, rule), Eta::Keep), slot);
    for (std::size_t i = 0; i <= static_cast<std::size_t>(Algorithm::Best); ++i) {
      const Term compiled =
          compile(terms_, expand_definitions(terms_, rule), {static_cast<Algorithm>(i)});
      EXPECT_EQ(recognised(compiled, Eta::Reduce), slot) << slot_name(slot) << ", algorithm " << i;
      EXPECT_EQ(recognised(to_basis(terms_, compiled, Basis::Sk), Eta::Reduce), slot)
          << slot_name(slot) << ", algorithm " << i << " over S and K";
    }
  }
}

TEST_F(NumeralTest, WhatOnlyResemblesAnOperatorIsNotRecognised) {
  for (const char* text :
       {R"(\m n. tally_minus (tally m) n (K true) false)",
        R"(\m n. iszero n 1 (tally_div (tally m) n))", R"(\n f x. n (\g h. h (g f)) (K f) I)",
        R"(\f x. f (f x) x)", R"(\f x y. f (f x) y)"})
    EXPECT_FALSE(native::Recogniser(terms_, Eta::Keep).form_of(parse(text))) << text;
  const Term expanded = parse(R"(\m n x. leq m n x)");
  EXPECT_FALSE(native::Recogniser(terms_, Eta::Keep).form_of(expanded));
  EXPECT_TRUE(native::Recogniser(terms_, Eta::Reduce).form_of(expanded));
}

TEST_F(NumeralTest, LargeNumbersTakeFewStepsWhateverTheDefinitions) {
  const std::string big = "(fix (K 18446744073709551615))";
  expect_number("succ " + big, "18446744073709551616");
  expect_number("pred (succ " + big + ")", "18446744073709551615");
  expect_number("mul " + big + big, "340282366920938463426481119284349108225");
  expect_number(big + " succ " + big, "36893488147419103230");
  expect_number(big + " pred (pow 2 64)", "1");
  expect_number(big + " (add " + big + ") 0", "340282366920938463426481119284349108225");
  expect_number(big + R"( (\n f x. n f (f x)) 2)", "18446744073709551617");
  expect_number("even (succ " + big + ") 5 6", "5");
  expect_number("(pow 3 50) C true 5 6", "6");
  expect_number("100 (mul 2) 1", "1267650600228229401496703205376");
  expect_number("mod (pow 7 (sub (fix (K 1000003)) 999003)) 1000003", "281952");
  expect_number("div (pow (succ (fix (K 9))) 30) (pow 10 28)", "100");
  expect_number("leq (add (pow 2 200) omega) (pow 2 100) 5 6", "6");
}

TEST_F(NumeralTest, SharedSumsAreAddedUpOnce) {
  const std::string fibonacci = R"((100 (\p. pair (snd p) (uncurry add p)) (pair 0 1) true))";
  expect_number(fibonacci, "354224848179261915075");
  expect_number("mod " + fibonacci + " 1000", "75");
  expect_number("even " + fibonacci + " 5 6", "6");
  expect_number("eq " + fibonacci + "(succ (pred " + fibonacci + ")) 5 6", "5", 400'000);
  expect_number("sum (reverse (range 1 2000))", "2001000", 400'000);
  expect_number("eq (foldl add 0 (range 1 2000)) (foldl (flip add) 0 (range 1 2000)) 5 6", "5",
                800'000);
}

TEST_F(NumeralTest, ANumberThatIsOnlyPartlyKnownStillMultipliesQuickly) {
  const std::string kleene = R"((\n. fst (n (\p. pair (snd p) (succ (snd p))) (pair 0 0))))";
  expect_number(R"(Y (\r n. iszero n 1 (mul n (r ()" + kleene + " n)))) 25",
                "15511210043330985984000000");
}

TEST_F(NumeralTest, KleenesPredecessorTakesFewSteps) {
  for (const std::string kleene :
       {R"((\n. fst (n (\p. pair (snd p) (succ (snd p))) (pair 0 0))))",
        R"((\n. snd (n (\p. pair (add 1 (fst p)) (fst p)) (pair 0 0))))"})
    expect_number("2 " + kleene + " (pow 10 21)", "999999999999999999998");
}

TEST_F(NumeralTest, ACountdownFromANumberThatIsStillBeingComputedIsLinear) {
  for (const std::string lower : {"(pred n)", "(sub n 1)"})
    expect_number(R"(fix (\r n. iszero n 7 (r )" + lower + ")) (length (range 1 3000))", "7",
                  600'000);
}

TEST_F(NumeralTest, ABooleanThatIsFlippedInALoopStaysShort) {
  expect_number(R"(fix (\r b n. b (iszero n 5) (iszero n 6) (r (\x y. b y x) (pred n))) true 3001)",
                "6", 400'000);
}

TEST_F(NumeralTest, LargeNumbersAreFreed) {
  workspace_.budget().set_limits(
      {.max_memory = workspace_.budget().memory() + (40 << 20), .timeout_seconds = 0});
  const auto machine = native::make_machine(terms_, Engine::Portable);
  // 2000 numbers of 125 kB each.
  machine->push(
      parse(R"((\b. length (filter (\n. eq (add b n) 0) (range 1 2000))) (pow 2 1000000))"));
  const Machine::Count count = machine->pop_and_count();
  EXPECT_EQ(count.end, Machine::Count::End::Zero);
  EXPECT_TRUE(count.applications == 0);
}

}  // namespace
}  // namespace ski
