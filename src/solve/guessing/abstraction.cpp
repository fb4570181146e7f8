#include "solve/guessing/abstraction.h"

#include <algorithm>
#include <array>

#include "core/binders.h"
#include "search/space.h"
#include "ski/messages.h"

namespace ski::solve {
namespace {

struct UsualBird {
  char letter;
  std::uint32_t arity;
  std::string_view result;
};
/// Those that abstraction uses, and two that lead to them.
constexpr std::array<UsualBird, 10> kUsualBirds = {{{'I', 1, "0"},
                                                    {'K', 2, "0"},
                                                    {'B', 3, "012@@"},
                                                    {'C', 3, "02@1@"},
                                                    {'S', 3, "02@12@@"},
                                                    {'W', 2, "01@1@"},
                                                    {'T', 2, "10@"},
                                                    {'M', 1, "00@"},
                                                    {'R', 3, "12@0@"},
                                                    {'J', 4, "01@03@2@@"}}};

/// What is too large for the search to find: S(KS)K, S(BBS)(KK), B(BW)(BBC), C(BMR), and Rosser's
/// C(JIC)(JI) and C(C(BC(C(BJT)T))T).
constexpr std::array<std::pair<char, std::string_view>, 6> kBirdFormulas = {
    {{'B', "SKS@@K@"},
     {'C', "SBB@S@@KK@@"},
     {'S', "BBW@@BB@C@@"},
     {'W', "CBM@R@@"},
     {'B', "CJI@C@@JI@@"},
     {'W', "CCBC@CBJ@T@@T@@@T@@"}}};

constexpr std::uint64_t kTermsSearchedForBirds = 4000;
constexpr std::uint32_t kLeavesSearchedForBirds = 9;
constexpr std::uint64_t kStepsToShowBird = 100;

// NOLINTNEXTLINE(misc-no-recursion): as deep as `expected`, which has at most five leaves.
bool reduces_to(const Rules& rules, Term term, Term expected) {
  const Terms& terms = rules.problem().terms;
  std::uint64_t steps = kStepsToShowBird;
  term = rules.head_normal_form(term, steps);
  if (term == kNoTerm) return false;
  for (; terms.is_apply(term) && terms.is_apply(expected);
       term = terms.function(term), expected = terms.function(expected)) {
    if (!reduces_to(rules, terms.argument(term), terms.argument(expected))) return false;
  }
  return term == expected;
}

}  // namespace

Abstraction::Abstraction(const Rules& rules) : rules_(rules), terms_(rules.problem().terms) {
  for (char digit = '0'; digit <= '3'; ++digit) made_[digit] = terms_.variable(concat('#', digit));
  while (derive_by_search() || derive_by_formulas()) {
  }
}

Term Abstraction::built(std::string_view postfix) {
  std::vector<Term> operands;
  for (const char code : postfix) {
    if (code != '@') {
      if (!made_.contains(code)) return kNoTerm;
      operands.push_back(made_[code]);
      continue;
    }
    const Term argument = operands.back();
    operands.pop_back();
    operands.back() = terms_.apply(operands.back(), argument);
  }
  return operands.back();
}

bool Abstraction::derive_by_formulas() {
  return std::any_of(kBirdFormulas.begin(), kBirdFormulas.end(), [&](const auto& formula) {
    const Term term = built(formula.second);
    return term != kNoTerm && made_.try_emplace(formula.first, term).second;
  });
}

bool Abstraction::calls_an_argument(Term candidate) {
  std::uint64_t steps = kStepsToShowBird;
  const Term result = rules_.head_normal_form(
      terms_.apply(candidate, made_['0'], made_['1'], made_['2'], made_['3']), steps);
  return result != kNoTerm && rules_.of(spine_of(terms_, result).first) == nullptr;
}

bool Abstraction::derive_by_search() {
  std::vector<Term> parts;
  const std::vector<Term>& birds = rules_.problem().birds;
  std::copy_if(birds.begin(), birds.end(), std::back_inserter(parts),
               [&](Term bird) { return rules_.of(bird) != nullptr; });
  std::vector<std::pair<UsualBird, Term>> wanted;
  for (const UsualBird& bird : kUsualBirds) {
    if (!made_.contains(bird.letter)) {
      wanted.emplace_back(bird, built(bird.result));
    } else if (terms_.is_apply(made_[bird.letter])) {
      parts.push_back(made_[bird.letter]);
    }
  }
  const search::Space space(parts.size());
  const std::size_t before = made_.size();
  // The smallest that are found become parts for the next round.
  for (std::uint32_t leaves = 1;
       made_.size() == before && !wanted.empty() && leaves <= kLeavesSearchedForBirds &&
       space.count(leaves) <= kTermsSearchedForBirds;
       ++leaves) {
    for (std::uint64_t rank = 0; rank < space.count(leaves); ++rank) {
      const Term candidate = space.build(
          {leaves, rank}, [&](std::size_t index) { return parts[index]; },
          [&](Term function, Term argument) { return terms_.apply(function, argument); });
      if (!calls_an_argument(candidate)) continue;
      for (const auto& [bird, result] : wanted) {
        Term call = candidate;
        for (std::uint32_t i = 0; i < bird.arity; ++i)
          call = terms_.apply(call, made_[static_cast<char>('0' + i)]);
        if (!reduces_to(rules_, call, result)) continue;
        Term& best = made_.try_emplace(bird.letter, candidate).first->second;
        if (terms_.leaves(candidate) < terms_.leaves(best)) best = candidate;
      }
    }
  }
  return made_.size() != before;
}

Term Abstraction::need(char letter) {
  if (made_.contains(letter)) return made_[letter];
  lacking_ = letter;
  return kNoTerm;
}

// NOLINTBEGIN(misc-no-recursion): terms with over kMaxLeaves are given up.
Term Abstraction::abstract_application(Term variable, Term function, Term argument) {
  const bool is_in_function = contains(terms_, function, variable);
  const bool is_in_argument = contains(terms_, argument, variable);
  if (!is_in_function && argument == variable) return function;
  const Term left = abstract(variable, function);
  const Term right = abstract(variable, argument);
  Term best = kNoTerm;
  const auto offer = [&](char letter, std::initializer_list<Term> arguments) {
    if (std::count(arguments.begin(), arguments.end(), kNoTerm) != 0) return;
    Term term = need(letter);
    if (term == kNoTerm) return;
    for (const Term each : arguments) term = terms_.apply(term, each);
    if (best == kNoTerm || terms_.leaves(term) < terms_.leaves(best)) best = term;
  };
  // The last that is lacking is the one to name, so the special cases come first.
  if (function == variable && argument == variable) offer('M', {});
  if (function == variable && !is_in_argument) offer('T', {argument});
  // These two do without I.
  if (function == variable && argument == variable && made_.contains('T')) offer('W', {made_['T']});
  if (function == variable && is_in_argument && right != kNoTerm && built("BT@") != kNoTerm)
    offer('W', {terms_.apply(built("BT@"), right)});
  if (argument == variable) offer('W', {left});
  offer('S', {left, right});
  if (!is_in_function) offer('B', {function, right});
  if (!is_in_argument) offer('C', {left, argument});
  return best;
}

Term Abstraction::abstract(Term variable, Term body) {
  terms_.budget().tick();
  if (body == variable) return need('I');
  if (contains(terms_, body, variable))
    return abstract_application(variable, terms_.function(body), terms_.argument(body));
  return need('K') == kNoTerm ? kNoTerm : terms_.apply(need('K'), body);
}

Term Abstraction::translate(Term term) {
  if (!terms_.has_lambda(term)) return term;
  if (terms_.is_apply(term)) {
    const Term function = translate(terms_.function(term));
    const Term argument = translate(terms_.argument(term));
    return function == kNoTerm || argument == kNoTerm ? kNoTerm : terms_.apply(function, argument);
  }
  // No problem has this name, and no λ inside this one has it either.
  const Term variable = terms_.variable(concat("##", index_of(term)));
  const Term body = translate(substitute(terms_, terms_.body(term), {&variable, 1}));
  return body == kNoTerm || terms_.leaves(body) > kMaxLeaves ? kNoTerm : abstract(variable, body);
}
// NOLINTEND(misc-no-recursion)

}  // namespace ski::solve
