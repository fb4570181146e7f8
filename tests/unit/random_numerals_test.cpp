// Random arithmetic, against the graph reducer, which counts in unary.

#include "numeral_fixture.h"
#include "run/beta_normal.h"
#include "run/lockstep.h"
#include "run/prober.h"

namespace ski {
namespace {

constexpr int kRounds = 1200;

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

}  // namespace
}  // namespace ski
