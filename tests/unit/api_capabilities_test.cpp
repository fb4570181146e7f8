// Each capability through the public headers alone.
#include <gtest/gtest.h>
#include <ski/choices.h>
#include <ski/ski.h>

#include <bit>
#include <fstream>
#include <iterator>
#include <string>
#include <vector>

namespace {

using namespace ski;

class Capabilities : public testing::Test {
 protected:
  Capabilities() { session_.set_limits({.timeout_seconds = 0}); }

  Term parse(std::string_view text) { return session_.parse(text).value(); }
  std::string show(Term term) { return session_.print(term).value(); }
  std::string show(Formula formula) { return session_.print_formula(formula).value(); }

  Session session_;
};

TEST_F(Capabilities, TakesTermsApart) {
  const Term term = parse("S (\\x. x y) z");
  EXPECT_EQ(*session_.kind(term), TermKind::Application);
  EXPECT_EQ(*session_.name(*session_.argument(term)), "z");
  EXPECT_EQ(*session_.size(term), 4);
  const Term lambda = *session_.argument(*session_.function(term));
  EXPECT_EQ(*session_.kind(lambda), TermKind::Lambda);
  const Term variable = *session_.variable(*session_.name(lambda));
  EXPECT_EQ(*session_.abstract(variable, *session_.body(lambda)), lambda);
  EXPECT_EQ(session_.function(lambda).error().kind, ErrorKind::BadInput);
}

TEST_F(Capabilities, RefusesAHandleThatIsNoTerm) {
  EXPECT_EQ(session_.print(Term{123'456'789}).error().kind, ErrorKind::BadInput);
  EXPECT_EQ(session_.evaluate(Term{UINT32_MAX}).error().kind, ErrorKind::BadInput);
}

TEST_F(Capabilities, Traces) {
  std::vector<std::string> lines;
  for (std::optional<Step> step = *session_.first_step(parse("S K K x")); step;
       step = *session_.next_step(*step)) {
    lines.push_back(step->rule + ": " + show(step->term));
  }
  EXPECT_EQ(lines, (std::vector<std::string>{": S K K x", "S: K x (K x)", "K: x"}));
}

TEST_F(Capabilities, ContractsAChosenRedex) {
  const Term term = parse("K (I a) (I b)");
  const std::vector<Redex> redexes = *session_.redexes(term);
  ASSERT_EQ(redexes.size(), 3);
  EXPECT_EQ(show(*session_.contract(term, redexes[2].path)), "K (I a) b");
  EXPECT_EQ(session_.contract(term, {false}).error().kind, ErrorKind::BadInput);
}

TEST_F(Capabilities, SaysWhatAChosenStepRenames) {
  const TraceOptions options{.beta = true};
  const Step first = *session_.first_step(parse("f ((λz.z) a) ((λx y.y x) y)"), options);
  const Step step = *session_.step_at(first, {true}, options);
  EXPECT_EQ(show(step.term), "f ((λz.z) a) (λy'.y' y)");
  EXPECT_EQ(step.number, 1);
  EXPECT_EQ(step.rule, "β");
  ASSERT_EQ(step.renamings.size(), 1);
  EXPECT_EQ(step.renamings[0].to, "y'");
  EXPECT_EQ(session_.step_at(first, {false}, options).error().kind, ErrorKind::BadInput);
}

TEST_F(Capabilities, PrintsAFreeSWithoutItsEscapeIfAsked) {
  EXPECT_EQ(show(parse("&s z")), "&s z");
  session_.set_escapes_lower_case(false);
  EXPECT_EQ(show(parse("&s z")), "s z");
  EXPECT_EQ(show(parse("&SK z")), "&SK z");
}

TEST_F(Capabilities, TypesAndGivesAHilbertProof) {
  const Term term = parse("S K K");
  const Typing typing = *session_.type(term);
  EXPECT_EQ(show(typing.type), "a -> a");
  const std::vector<ProofLine> lines = *session_.hilbert_proof(term, typing);
  ASSERT_EQ(lines.size(), 5);
  EXPECT_EQ(lines.back().formula, typing.type);
  const Implication major = **session_.as_implication(lines[lines.back().major].formula);
  EXPECT_EQ(major.premise, lines[lines.back().minor].formula);
  EXPECT_EQ(major.conclusion, typing.type);
  EXPECT_EQ(session_.type(parse("S I I")).error().kind, ErrorKind::No);
}

TEST_F(Capabilities, ProvesOrGivesACountermodel) {
  const Formula peirce = *session_.parse_formula("((a -> b) -> a) -> a");
  EXPECT_EQ(std::get<Countermodel>(*session_.prove(peirce)).worlds.size(), 2);
  EXPECT_TRUE(std::holds_alternative<Proof>(*session_.prove(peirce, {.classical = true})));
  EXPECT_EQ(show(std::get<Proof>(*session_.prove(*session_.parse_formula("a -> b -> a"))).term),
            "K");
}

TEST_F(Capabilities, ComparesAndVerifies) {
  EXPECT_EQ(session_.compare(parse("S K K"), parse("I"))->answer, Answer::Yes);
  const Comparison different = *session_.compare(parse("K"), parse("K I"));
  EXPECT_EQ(different.answer, Answer::No);
  EXPECT_EQ(different.evidence.front().arguments.size(), 2);

  const Verification wrong = *session_.verify({"homework", "S K K x\n-> K x (K x)\n-> K x"});
  ASSERT_EQ(wrong.answer, Answer::No);
  EXPECT_EQ(wrong.fault->line, 3);
  EXPECT_EQ(show(wrong.fault->alternatives.at(0).term), "x");
}

TEST_F(Capabilities, ImportsTypesAndTestsAProgram) {
  std::string colours = "data Colour = Red | Green";
  session_.on_import([&](const std::string& path) -> ski::Result<ski::InputText> {
    EXPECT_EQ(path, "app/lib/colours.ski");
    return ski::InputText{path, colours};
  });
  const ski::InputText main{"app/main.ski", "import lib/colours\ntest: K Red Green = Green"};
  const ski::Session::InForce before = session_.in_force().value();
  const ski::Document document = session_.read(main).value();
  EXPECT_EQ(session_.adopt(document).value(), 0U);
  const ski::TestOutcome outcome = session_.run_test(document.tests.at(0)).value();
  EXPECT_EQ(outcome.passed, ski::Answer::No);
  EXPECT_EQ(outcome.found, "Red");
  EXPECT_EQ(session_.ml_type(session_.parse("K Red").value()).value().type, "a -> Colour");

  colours += " | Blue";
  EXPECT_TRUE(session_.adopt(session_.read(main).value()));
  EXPECT_EQ(session_.as_data(session_.parse("I Blue").value()).value(), "Blue");
  EXPECT_FALSE(ski::Session().restore_definitions(before));
  EXPECT_TRUE(session_.restore_definitions(before));
  EXPECT_FALSE(session_.definition("Red"));
}

TEST_F(Capabilities, DrawsEveryView) {
  for (std::size_t view = 0; view < choice_names(View{}).size(); ++view) {
    const Picture picture = *session_.draw(parse("S K K x"), {static_cast<View>(view), true});
    EXPECT_NE(picture.text.find("graph"), std::string::npos) << view;
  }
}

TEST_F(Capabilities, Searches) {
  const std::vector<InputText> equations = {{"", "F x = x x"}};
  const Found found = *session_.find(equations, {.basis = "ski"});
  EXPECT_EQ(show(found.solutions.at(0)), "S I I");
  const std::vector<CensusRow> rows = *session_.census({.max_leaves = 4});
  EXPECT_EQ(rows.at(3).terms, 80);
  EXPECT_EQ(rows.at(3).normal, 40);
}

TEST_F(Capabilities, ConvertsDataBothWays) {
  EXPECT_EQ(*session_.as_number(*session_.apply(*session_.numeral(3), *session_.numeral(10))),
            1000);
  EXPECT_FALSE(*session_.as_bool(*session_.boolean(false)));
  EXPECT_EQ(*session_.as_text(*session_.text("λ\n")), "λ\n");
  const std::vector<Term> items = {*session_.numeral(7), *session_.boolean(true)};
  const std::vector<ListPart> parts = *session_.as_list(*session_.list(items));
  ASSERT_EQ(parts.size(), 4);
  EXPECT_EQ(parts[1].number, 7);
  EXPECT_EQ(parts[2].kind, ListPart::Kind::True);
}

TEST_F(Capabilities, TakesANumeralInDigits) {
  EXPECT_EQ(*session_.numeral_from_digits("042"), *session_.numeral(42));
  EXPECT_EQ(*session_.as_digits(*session_.numeral(42)), "42");
  for (const char* text : {"", "-1", "1e9", "1 "})
    EXPECT_EQ(session_.numeral_from_digits(text).error().kind, ErrorKind::BadInput) << text;
}

TEST_F(Capabilities, NeverWrapsANumberAround) {
  const std::string digits = "18446744073709551616";
  const Term numeral = *session_.numeral_from_digits(digits);
  EXPECT_EQ(session_.as_digits(numeral).value(), digits);
  EXPECT_EQ(session_.as_evident_digits(numeral).value(), digits);
  EXPECT_EQ(session_.as_number(numeral).error().kind, ErrorKind::OutputLimit);
  EXPECT_EQ(session_.as_evident_number(numeral).error().kind, ErrorKind::OutputLimit);
}

TEST_F(Capabilities, AJobSharesItsSteps) {
  session_.set_limits({.max_steps = 3, .timeout_seconds = 0});
  const Term term = parse("I (I x)");
  {
    const Job job(session_);
    EXPECT_TRUE(session_.evaluate(term));
    EXPECT_EQ(session_.evaluate(term).error().kind, ErrorKind::StepLimit);
  }
  EXPECT_TRUE(session_.evaluate(term));
}

TEST_F(Capabilities, AJobFreesItsTerms) {
  session_.set_limits({.max_memory = 16 << 20, .timeout_seconds = 0});
  const auto fits = [&](int round) {
    const std::vector<Term> items(10'000, *session_.variable("x" + std::to_string(round)));
    return static_cast<bool>(session_.list(items));
  };
  int round = 0;
  for (; round < 100; ++round) {
    const Job job(session_);
    ASSERT_TRUE(fits(round));
  }
  while (round < 200 && fits(round)) ++round;
  EXPECT_LT(round, 200);
}

TEST_F(Capabilities, SmallJobsLeaveNothingBehind) {
  const Term kept = parse("S (K a) (\\y : p. y b)");
  const auto work = [&](int round) {
    const Job job(session_);
    const std::string name = "x" + std::to_string(round);
    EXPECT_EQ(*session_.print(*session_.evaluate(parse("(\\z : " + name + ". z a) " + name))),
              name + " a");
  };
  work(0);
  const std::uint64_t memory = session_.usage().memory;
  for (int round = 1; round < 5000; ++round) work(round);
  EXPECT_EQ(session_.usage().memory, memory);
  EXPECT_EQ(parse("S (K a) (\\y : p. y b)"), kept);
}

TEST_F(Capabilities, AnInnerJobIsPartOfTheOuterUnlessItCountsAfresh) {
  session_.set_limits({.max_steps = 3, .timeout_seconds = 0});
  const Term term = parse("I (I x)");
  const Job outer(session_);
  const auto fits = [&](Job::Count count) {
    const Job inner(session_, count);
    return static_cast<bool>(session_.evaluate(term));
  };
  EXPECT_TRUE(fits(Job::Count::Shared));
  EXPECT_FALSE(fits(Job::Count::Shared));
  EXPECT_TRUE(fits(Job::Count::Afresh));
}

TEST_F(Capabilities, MarkingRefusesWhatItWouldGetWrong) {
  const Term term = parse("B I K");
  for (const Notation notation : {Notation::Bcl, Notation::Jot, Notation::Iota, Notation::Blc})
    EXPECT_EQ(session_.mark(term, {}, notation)->text, *session_.print(term, notation));
  EXPECT_EQ(session_.mark(term, {{false}, {true}})->spans.size(), 2);
  EXPECT_FALSE(session_.mark(term, {{true}, {false}}));
  EXPECT_FALSE(session_.mark(term, {{false}, {false, true}}));
  EXPECT_FALSE(session_.mark(term, {{true}, {true}}));
}

TEST_F(Capabilities, AValueOutsideItsEnumerationIsBadInput) {
  const Term term = parse("K");
  constexpr std::uint8_t kOutside = 200;
  EXPECT_FALSE(session_.print(term, std::bit_cast<Notation>(kOutside)));
  EXPECT_FALSE(session_.parse("K", std::bit_cast<Format>(kOutside)));
  EXPECT_FALSE(session_.evaluate(term, std::bit_cast<Strategy>(kOutside)));
  EXPECT_FALSE(session_.as_bool(term, std::bit_cast<Engine>(kOutside)));
  EXPECT_FALSE(session_.expand(term, std::bit_cast<Expansion>(kOutside)));
  EXPECT_FALSE(session_.draw(term, {.view = std::bit_cast<View>(kOutside)}));
}

constexpr std::string_view kSnapshotSource =
    "twice f x = f (f x)\nk = K\ntwice (\\y : a -> b. S2 y k) z";

TEST_F(Capabilities, RestoresASnapshotOfVersion1) {
  std::ifstream file(SKI_FIXTURES "/v1-term.snapshot", std::ios::binary);
  const std::string bytes(std::istreambuf_iterator<char>(file), {});
  EXPECT_EQ(session_.restore(bytes).value(), parse(kSnapshotSource));
}

TEST_F(Capabilities, ADamagedSnapshotIsRefusedOrIsATerm) {
  const std::string whole = *session_.snapshot(parse(kSnapshotSource));
  Session other;
  other.set_limits({.max_steps = 1000, .timeout_seconds = 0});
  EXPECT_EQ(*other.snapshot(*other.restore(whole)), whole);
  for (std::size_t place = 0; place < whole.size(); ++place) {
    EXPECT_FALSE(other.restore(whole.substr(0, place))) << place;
    for (const int byte : {0, 1, 2, 5, int{'a'}, int{'l'}, int{'r'}, 127, 255}) {
      std::string damaged = whole;
      damaged[place] = static_cast<char>(byte);
      const Result<Term> term = other.restore(damaged);
      if (!term) continue;
      EXPECT_TRUE(other.print(*term));
      const Result<Term> value = other.evaluate(*term);
      EXPECT_TRUE(value || value.error().kind != ErrorKind::BadInput) << place << ' ' << byte;
    }
  }
}

}  // namespace
