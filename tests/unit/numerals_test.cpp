// Numerals as integers: what is recognised, and how few steps it takes.

#include "native/passes/outline.h"
#include "native/passes/recognise.h"
#include "numeral_fixture.h"

namespace ski {
namespace {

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

TEST_F(NumeralTest, TermsThatTakeTooLongToOutlineGetOnlyAShareOfTheSteps) {
  Term slow = kK;
  for (int i = 0; i < 1000; ++i) slow = terms_.apply(kI, slow);
  native::HeadFinder finder(terms_);
  for (int i = 0; i < 2000; ++i) ASSERT_TRUE(finder.outline(slow));
  const Term loop = parse("S I I (S I I)");
  for (int i = 0; i < 300; ++i) ASSERT_FALSE(finder.outline(loop));
  EXPECT_FALSE(finder.outline(slow));
  for (int i = 0; i < 100; ++i) ASSERT_TRUE(finder.outline(kS));
  EXPECT_TRUE(finder.outline(slow));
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
