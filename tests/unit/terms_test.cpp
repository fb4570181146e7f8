// The arena and its tables, against the standard library's maps.

#include <map>
#include <tuple>

#include "core/node_map.h"
#include "support.h"

namespace ski {
namespace {

using ArenaTest = TermTest;

TEST_F(ArenaTest, EqualPartsGiveTheSameTermWhateverHasBeenFreed) {
  std::map<std::tuple<Kind, std::uint32_t, std::uint32_t>, Term> made;
  std::map<std::string, Symbol> names;
  std::vector<Terms::Extent> extents = {terms_.extent()};
  const auto check = [&](Kind kind, std::uint32_t left, std::uint32_t right, Term term) {
    EXPECT_EQ(made.try_emplace({kind, left, right}, term).first->second, term);
    EXPECT_EQ(terms_.kind(term), kind);
  };
  // Few children, so that each has more parents than its list holds.
  const auto child = [&] {
    const std::size_t among =
        below(2) == 0 ? std::min<std::size_t>(40, terms_.size()) : terms_.size();
    return Term{static_cast<std::uint32_t>(below(among))};
  };
  for (int round = 1; round <= 30'000; ++round) {
    const std::string word = concat("word", below(3000));
    EXPECT_EQ(terms_.find_symbol(word), names.contains(word) ? names[word] : kNoName);
    const Symbol name = names[word] = terms_.symbol(word);
    ASSERT_EQ(terms_.spelling(name), word);
    const Term left = child();
    const Term right = child();
    const Term application = terms_.apply(left, right);
    ASSERT_EQ(std::pair(terms_.function(application), terms_.argument(application)),
              std::pair(left, right));
    check(Kind::Apply, index_of(left), index_of(right), application);
    check(Kind::Lambda, index_of(name), index_of(right), terms_.lambda(name, right));
    check(Kind::Variable, index_of(name), 0, terms_.variable(name));

    if (below(200) == 0) extents.push_back(terms_.extent());
    if (round % 3000 != 0) continue;
    extents.resize(1 + below(extents.size()));
    terms_.shrink_to(extents.back());
    std::erase_if(made, [&](const auto& entry) { return index_of(entry.second) >= terms_.size(); });
    std::erase_if(
        names, [&](const auto& entry) { return index_of(entry.second) >= extents.back().symbols; });
  }
}

TEST_F(ArenaTest, AMapOverAFewFarTermsIsSmallAndForgetsNone) {
  Budget& budget = workspace_.budget();
  const std::size_t before = budget.memory_left();
  NodeMap<std::uint32_t> map(budget, 0);
  std::map<Term, std::uint32_t> expected;
  for (std::uint32_t value = 1; value <= 60; ++value) {
    const Term term{static_cast<std::uint32_t>(below(value % 3 == 0 ? 20'000 : 20'000'000))};
    ASSERT_EQ(map[term], expected[term]);
    map.set(term, expected[term] = value);
    for (const auto& [known, its_value] : expected) ASSERT_EQ(map[known], its_value);
    if (value == 10) {
      EXPECT_LT(before - budget.memory_left(), 50'000);
    }
  }
}

}  // namespace
}  // namespace ski
