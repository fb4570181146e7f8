#include "optimise/measure.h"

#include <algorithm>

#include "compile/algorithms.h"
#include "core/binders.h"
#include "core/rules.h"
#include "syntax/reading/reader.h"

namespace ski::optimise {

Measure::Measure(Terms& terms, Goal goal) : terms_(terms), goal_(goal), known_(terms.budget(), 0) {
  const AlgorithmRow row = goal.basis == Basis::Bckw ? define_algorithm<Algorithm::Eta>()
                                                     : define_algorithm<Algorithm::Tromp>();
  translation_ = row.make(terms, goal.basis);
}

Cost Measure::operator()(Term term) {
  constexpr std::size_t kMaxNodesForOneTerm = 2'000'000;
  if (goal_.is_lambda) return bits(term);
  if (known_[term] != 0) return known_[term];
  try {
    Term code = translation_->run(term, Definitions::Opaque, {}, kMaxNodesForOneTerm);
    if (goal_.basis == Basis::Bckw) code = to_basis(terms_, code, goal_.basis);
    known_.set(term, terms_.leaves(code));
  } catch (const Abandoned&) {
    known_.set(term, kTooCostly);
  }
  return known_[term];
}

Cost Measure::bits(Term term) {
  visit_upward(
      terms_, term, [&](Term node) { return known_[node] != 0; },
      [&](Term node) {
        Cost size = 2;
        if (terms_.kind(node) == Kind::Bound) size += terms_.bound_index(node);
        if (terms_.is_apply(node)) size += known_[terms_.function(node)];
        if (!is_atom(terms_, node)) size += known_[terms_.argument(node)];
        known_.set(node, static_cast<std::uint32_t>(std::min(size, kTooCostly)));
      });
  return known_[term];
}

Term Measure::in_vocabulary(Term term) {
  const std::vector<Term> kept =
      goal_.is_lambda ? std::vector<Term>() : combinators_of(goal_.basis);
  const bool keeps_all = !goal_.is_lambda && goal_.basis == Basis::Own;
  term = rewrite(
      terms_, expand_definitions(terms_, term),
      [&](Term node) {
        if (keeps_all || !terms_.has_combinator(node)) return node;
        if (terms_.kind(node) != Kind::Combinator) return kNoTerm;
        return std::count(kept.begin(), kept.end(), node) != 0 ? node
                                                               : expand_to_lambda(terms_, node);
      },
      [](Term, Term rebuilt) { return rebuilt; });
  return erase_binder_names(terms_, term);
}

Term Measure::read(std::string_view text) {
  const Source source("", std::string(text));
  return in_vocabulary(read_statements(terms_, source, Environment()).statements.back().term);
}

std::vector<Term> combinators_of(Basis basis) {
  switch (basis) {
    case Basis::Sk: return {kS, kK};
    case Basis::Bckw: return {kB, kC, kK, kW};
    case Basis::Own:
    case Basis::Ski: break;
  }
  return {kS, kK, kI};
}

}  // namespace ski::optimise
