#include "search/effects.h"

#include <algorithm>
#include <unordered_set>

#include "core/binders.h"
#include "core/rules.h"
#include "core/walk.h"
#include "ski/messages.h"

namespace ski::search {
namespace {

/// Larger rules are taken to have every effect, since they are walked as trees.
constexpr std::uint32_t kMostLeavesInRule = 100'000;

struct Effects {
  bool drops = false;
  bool duplicates = false;
  /// The parameters first occur in another order.
  bool reorders = false;
  /// A parameter ends up inside an argument.
  bool regroups = false;
};

void add_effects(const Terms& terms, const ProperRule& rule, Effects& effects) {
  if (terms.leaves(rule.body) > kMostLeavesInRule) return void(effects = {true, true, true, true});
  std::unordered_map<Term, std::size_t> places;
  for (const Term parameter : rule.parameters) places.emplace(parameter, places.size());
  std::vector<bool> is_seen(places.size());
  std::size_t latest = 0;
  const auto enter = [&](Term node) {
    if (terms.is_apply(node)) {
      const Term argument = terms.argument(node);
      effects.regroups |= terms.is_apply(argument) && terms.has_variable(argument);
    }
    const auto place = places.find(node);
    if (place == places.end()) return;
    effects.duplicates |= is_seen[place->second];
    effects.reorders |= !is_seen[place->second] && place->second < latest;
    latest = std::max(latest, place->second);
    is_seen[place->second] = true;
  };
  walk_tree(terms, rule.body, enter, [](Term) {});
  effects.drops |= std::count(is_seen.begin(), is_seen.end(), false) != 0;
}

/// No text can spell its name.
Term parameter_numbered(Terms& terms, std::size_t number) {
  return terms.variable(concat("?", number));
}

Effects effects_of(Terms& terms, std::span<const Term> basis) {
  Effects effects;
  std::vector<Term> pending(basis.begin(), basis.end());
  std::unordered_set<Term> seen;
  while (!pending.empty()) {
    const Term member = pending.back();
    pending.pop_back();
    if (terms.kind(member) == Kind::Variable || !seen.insert(member).second) continue;
    if (terms.has_lambda(member) || terms.kind(member) == Kind::Named)
      return {true, true, true, true};
    ProperRule rule;
    for (std::size_t i = 0; i < terms.missing(member); ++i)
      rule.parameters.push_back(parameter_numbered(terms, i));
    rule.body =
        fire(terms, member, std::vector<Term>(rule.parameters.rbegin(), rule.parameters.rend()));
    add_effects(terms, rule, effects);
    for (const Term node : nodes_of(terms, rule.body, Definitions::Opaque)) {
      if (!terms.is_apply(node)) pending.push_back(node);
    }
  }
  return effects;
}

}  // namespace

ProperRule proper_rule(Terms& terms, std::vector<Term> parameters, Term right) {
  while (terms.kind(right) == Kind::Lambda && parameters.size() < kMostLeavesInRule) {
    parameters.push_back(parameter_numbered(terms, parameters.size()));
    right = substitute(terms, terms.body(right), {&parameters.back(), 1});
  }
  const std::unordered_set<Term> distinct(parameters.begin(), parameters.end());
  const Buffer<Term> nodes = nodes_of(terms, right, Definitions::Opaque);
  const bool is_proper =
      distinct.size() == parameters.size() && terms.leaves(right) <= kMostLeavesInRule &&
      std::all_of(parameters.begin(), parameters.end(),
                  [&](Term each) { return terms.kind(each) == Kind::Variable; }) &&
      std::all_of(nodes.begin(), nodes.end(),
                  [&](Term node) { return terms.is_apply(node) || distinct.contains(node); });
  return {std::move(parameters), is_proper ? right : kNoTerm};
}

std::string effects_lacking(Terms& terms, std::span<const Term> basis, const ProperRule& rule) {
  if (rule.body == kNoTerm) return "";
  Effects needed;
  add_effects(terms, rule, needed);
  const Effects has = effects_of(terms, basis);
  // Copying x y and then dropping the first x leaves y before x.
  const bool may_reorder = has.reorders || (has.duplicates && has.drops);
  std::string text;
  for (const auto& [is_lacking, verb] :
       {std::pair(needed.drops && !has.drops, "drop"),
        std::pair(needed.duplicates && !has.duplicates, "duplicate"),
        std::pair(needed.reorders && !may_reorder, "reorder"),
        std::pair(needed.regroups && !has.regroups, "regroup")}) {
    if (is_lacking) text += concat(text.empty() ? "" : " or ", verb);
  }
  return text;
}

}  // namespace ski::search
