#include "logic/derivation.h"

#include <algorithm>

#include "core/binders.h"
#include "core/encodings.h"
#include "core/rules.h"
#include "core/walk.h"

namespace ski::logic {
namespace {

/// A numeral's definition is of logarithmic size, but people write `λf x.f (f …)` for it.
Term with_textbook_numerals(Terms& terms, Term term) {
  constexpr std::uint64_t kLargestWrittenOut = 10'000;
  const auto enter = [&](Term node) {
    const std::optional<std::uint64_t> value = numeral_value(terms, node);
    if (!value) return terms.has_name(node) ? kNoTerm : node;
    if (*value > kLargestWrittenOut) return node;
    Term body = terms.bound(0);
    for (std::uint64_t i = 0; i < *value; ++i) body = terms.apply(terms.bound(1), body);
    return terms.named(terms.name(node), abstract_over(terms, 2, body));
  };
  return rewrite(terms, term, enter, [](Term, Term rebuilt) { return rebuilt; });
}

bool has_written_lambda(Terms& terms, Term term) {
  if (!terms.has_lambda(term)) return false;
  const Buffer<Term> nodes =
      nodes_of(terms, expand_abbreviations(terms, term), Definitions::Opaque);
  return std::any_of(nodes.begin(), nodes.end(),
                     [&](Term node) { return terms.kind(node) == Kind::Lambda; });
}

/// The rule by which the whole of `from` becomes `to`.
std::optional<std::string> step_at_root(Terms& terms, Term from, Term to, const Claim& claim) {
  Term head = from;
  if (terms.is_redex(from) && allows(terms, claim, from) &&
      erase_binder_names(terms, contract(terms, from)) == to) {
    while (terms.is_apply(head)) head = terms.function(head);
    return terms.kind(head) == Kind::Named ? "δ" : rule_name(terms, from);
  }
  const bool is_eta = claim.allows(Claim::kEta) && terms.kind(from) == Kind::Lambda &&
                      terms.is_apply(terms.body(from)) &&
                      terms.argument(terms.body(from)) == terms.bound(0) &&
                      terms.leaves(terms.function(terms.body(from))) == terms.leaves(to) &&
                      terms.function(terms.body(from)) == shift(terms, to, 1);
  return is_eta ? std::optional("η") : std::nullopt;
}

std::optional<std::string> one_contraction(Terms& terms, Reading reading, const Claim& claim) {
  auto [from, to] = reading;
  if (from == to) {
    for (const Term node : nodes_of(terms, from, Definitions::Opaque)) {
      if (std::optional<std::string> rule = step_at_root(terms, node, node, claim)) return rule;
    }
    return std::nullopt;
  }
  // The redex has to contain every difference, so it is on the way down to them.
  while (true) {
    terms.budget().tick();
    if (std::optional<std::string> rule = step_at_root(terms, from, to, claim)) return rule;
    const bool is_apply = terms.is_apply(from);
    if (terms.kind(from) != terms.kind(to) || (!is_apply && terms.kind(from) != Kind::Lambda)) {
      return std::nullopt;
    }
    const bool right = !is_apply || terms.function(from) == terms.function(to);
    if (!right && terms.argument(from) != terms.argument(to)) return std::nullopt;
    from = right ? terms.argument(from) : terms.function(from);
    to = right ? terms.argument(to) : terms.function(to);
  }
}

/// Whether `to` is `from` with some names replaced by what they stand for.
bool unfolds_to(Terms& terms, Term from, Term to) {
  Buffer<Reading> pending(terms.budget());
  WordMap<bool> seen(terms.budget());
  for (pending.push({from, to}); !pending.empty();) {
    terms.budget().tick();
    const auto [name, meaning] = pending.pop();
    if (name == meaning || seen.find(pair_key(name, meaning)) != nullptr) continue;
    seen.set(pair_key(name, meaning), true);
    const Kind kind = terms.kind(name);
    if (kind == Kind::Named || kind == Kind::Rule || kind == Kind::Combinator) {
      const Term body = kind == Kind::Named ? terms.body(name) : as_lambda(terms, name);
      pending.push({erase_binder_names(terms, body), meaning});
    } else if (kind != terms.kind(meaning) || (kind != Kind::Apply && kind != Kind::Lambda)) {
      return false;
    } else {
      pending.push({terms.argument(name), terms.argument(meaning)});
      if (kind == Kind::Apply) pending.push({terms.function(name), terms.function(meaning)});
    }
  }
  return true;
}

}  // namespace

bool allows(const Terms& terms, const Claim& claim, Term redex) {
  while (terms.is_apply(redex)) redex = terms.function(redex);
  if (terms.kind(redex) == Kind::Lambda) return claim.allows(Claim::kBeta);
  if (terms.kind(redex) == Kind::Named) return claim.allows(Claim::kDefinition);
  return claim.allows(Claim::kWeak) &&
         (claim.combinator.empty() || claim.combinator == terms.label(redex));
}

bool are_about_lambdas(Terms& terms, Term from, Term to, const Claim& claim) {
  if (!claim.allows(Claim::kBeta | Claim::kEta)) return false;
  // `add 2 3 ->> 5` holds only as λ-terms, since `add` lacks arguments. `S K K ->> I` does not.
  const bool are_definitions = terms.has_name(from) && !terms.has_combinator(to);
  return !claim.allows(Claim::kWeak) || are_definitions || has_written_lambda(terms, from) ||
         has_written_lambda(terms, to);
}

std::vector<Reading> readings(Terms& terms, Term from, Term to, const Claim& claim) {
  std::vector<Reading> all;
  const auto add = [&](auto expand) {
    const Reading reading{erase_binder_names(terms, expand(from)),
                          erase_binder_names(terms, expand(to))};
    if (std::find(all.begin(), all.end(), reading) == all.end()) all.push_back(reading);
  };
  add([](Term term) { return term; });
  add([&](Term term) { return expand_abbreviations(terms, term); });
  if (!claim.allows(Claim::kBeta | Claim::kEta)) return all;
  const auto expand =
      are_about_lambdas(terms, from, to, claim) ? expand_to_lambda : expand_definitions;
  add([&](Term term) { return expand_definitions(terms, term); });
  add([&](Term term) { return expand(terms, term); });
  add([&](Term term) { return expand(terms, with_textbook_numerals(terms, term)); });
  return all;
}

bool are_the_same(Terms& terms, Term from, Term to) {
  const std::vector<Reading> all =
      readings(terms, from, to, {Claim::Relation::Equal, Claim::kBeta});
  return std::any_of(all.begin(), all.end(),
                     [](Reading reading) { return reading.from == reading.to; });
}

std::optional<std::string> single_step(Terms& terms, Term from, Term to, const Claim& claim) {
  const std::vector<Reading> all = readings(terms, from, to, claim);
  // `λx.(λy.y) x` reaches `λy.y` by β too, which is the humbler claim.
  Claim without_eta = claim;
  without_eta.rules &= ~unsigned{Claim::kEta};
  for (const Claim& attempt : {without_eta, claim}) {
    for (const Reading reading : all) {
      if (std::optional<std::string> rule = one_contraction(terms, reading, attempt)) return rule;
    }
  }
  const Reading written = all.front();
  if (written.from == written.to) {
    // Renaming a bound variable is a step of its own in many courses.
    return from != to && claim.allows(Claim::kAlpha) ? std::optional("α") : std::nullopt;
  }
  const auto unfolds = [&](Term name, Term meaning) {
    return unfolds_to(terms, name, meaning) ||
           unfolds_to(terms, with_textbook_numerals(terms, name),
                      with_textbook_numerals(terms, meaning));
  };
  const bool is_delta = claim.allows(Claim::kDefinition) &&
                        (unfolds(written.from, written.to) || unfolds(written.to, written.from));
  return is_delta ? std::optional("δ") : std::nullopt;
}

}  // namespace ski::logic
