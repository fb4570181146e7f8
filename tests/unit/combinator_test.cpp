// Runs over the table, so that a new row is tested everywhere without being named here.
#include "core/rules.h"
#include "native/native.h"
#include "search/scratch_reducer.h"
#include "ski/ski.h"
#include "support.h"

namespace ski {

// NOLINTNEXTLINE(misc-use-internal-linkage): GoogleTest finds it by argument-dependent lookup.
inline std::ostream& operator<<(std::ostream& out, const CombinatorRow& row) {
  return out << row.name;
}

namespace {

class CombinatorTest : public TermTest, public testing::WithParamInterface<CombinatorRow> {
 protected:
  /// The combinator with its arguments, and what its row says that it becomes.
  std::pair<std::string, std::string> rule() {
    std::string redex(GetParam().name);
    for (std::uint32_t i = 0; i < GetParam().arity; ++i) redex += ' ' + letter_name(i);
    return {redex, show(contract(terms_, parse(redex)))};
  }
};

TEST_P(CombinatorTest, EveryEvaluatorFiresItsRule) {
  const auto [redex, result] = rule();
  Session session;
  const Term term = *session.parse(redex);
  EXPECT_EQ(*session.print(*session.evaluate(term)), result);
  EXPECT_EQ(*session.evaluate(*session.parse(GetParam().name)), *session.parse(GetParam().name));
  for (const Engine engine : {Engine::Graph, Engine::Portable, Engine::Native}) {
    if (engine == Engine::Native && !native::has_machine_code()) continue;
    EXPECT_EQ(*session.beta_reduce(term, Strategy::Normal, engine),
              *session.beta_normal_form(*session.parse(result)));
  }

  search::ScratchReducer reducer(workspace_.budget());
  const auto node = reducer.load(terms_, parse(redex));
  reducer.forget(1);
  search::Measure measure{};
  ASSERT_TRUE(reducer.measure(node, measure));
  EXPECT_EQ(measure.size, terms_.leaves(parse(result)));
}

TEST_P(CombinatorTest, EveryBasisNotationAndFileKeepsItsMeaning) {
  Session session;
  const Term term = *session.parse(GetParam().name);
  for (const Basis basis : {Basis::Ski, Basis::Sk, Basis::Bckw}) {
    EXPECT_EQ(session.compare(term, *session.compile(term, Algorithm::Eta, basis))->answer,
              Answer::Yes);
  }
  for (const Notation notation :
       {Notation::Spaced, Notation::Unlambda, Notation::Lambda, Notation::Latex}) {
    EXPECT_EQ(session.compare(term, *session.parse(*session.print(term, notation)))->answer,
              Answer::Yes);
  }
  EXPECT_EQ(*session.parse(*session.program_file(Document::of(term), {"a.skb"}), Format::Packed),
            term);
}

INSTANTIATE_TEST_SUITE_P(Table, CombinatorTest, testing::ValuesIn(kCombinators));

}  // namespace
}  // namespace ski
