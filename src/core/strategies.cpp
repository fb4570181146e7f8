#include "core/strategies.h"

#include <array>

namespace ski {
namespace {

Term behind_names(const Terms& terms, Term term) {
  while (terms.kind(term) == Kind::Named) term = terms.body(term);
  return term;
}

}  // namespace

const StrategyRow& row_of(Strategy strategy) {
  using S = Strategy;
  // In the order of SKI_STRATEGIES. Parallel and need choose their first redex as these rows say.
  // clang-format off
  static constexpr std::array<StrategyRow, 10> kRows = {{
      // description               strong  for_function    strict arguments steps_lambdas
      {"normal order",             true,   S::Name,        false, true,     false},
      {"applicative order",        true,   S::Applicative, true,  true,     false},
      {"parallel reduction",       true,   S::Name,        false, true,     false},
      {"head reduction",           true,   S::Name,        false, false,    false},
      {"call by name",             false,  S::Name,        false, false,    true},
      {"call by value",            false,  S::Value,       true,  true,     true},
      {"call by need",             false,  S::Need,        false, false,    true},
      {"head spine reduction",     true,   S::HeadSpine,   false, false,    true},
      {"hybrid normal order",      true,   S::HeadSpine,   false, true,     true},
      {"hybrid applicative order", true,   S::Value,       true,  true,     true},
  }};
  // clang-format on
  return kRows.at(static_cast<std::size_t>(strategy));
}

bool steps_lambdas(Strategy strategy) { return row_of(strategy).steps_lambdas; }

std::string description_of(Strategy strategy) { return std::string(row_of(strategy).description); }

bool unfolds_alone(const Terms& terms, Strategy strategy, Term name) {
  if (!terms.has_redex(name)) return false;
  const StrategyRow& row = row_of(strategy);
  const Term body = behind_names(terms, name);
  const bool is_value = row.is_strict ? terms.kind(body) == Kind::Lambda : terms.missing(body) != 0;
  return row.is_strong || !is_value;
}

Stop stop_at(const Terms& terms, Strategy strategy, Term term) {
  if (row_of(strategy).is_strong)
    return terms.has_redex(term) ? Stop::HeadNormalForm : Stop::NormalForm;
  Term answer = term;
  while (terms.is_let(answer)) answer = terms.body(terms.function(answer));
  if (terms.missing(behind_names(terms, answer)) != 0) return Stop::Value;
  return terms.has_redex(term) ? Stop::Stuck : Stop::NormalForm;
}

std::string name_of(Stop stop) {
  constexpr std::array kNames = {"normal_form", "value", "head_normal_form", "stuck"};
  return kNames.at(static_cast<std::size_t>(stop));
}

std::string description_of(Stop stop) {
  constexpr std::array kTexts = {"a normal form", "a value", "a head normal form",
                                 "a term that is stuck on a free variable"};
  return kTexts.at(static_cast<std::size_t>(stop));
}

}  // namespace ski
