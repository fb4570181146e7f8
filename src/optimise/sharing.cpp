#include "optimise/sharing.h"

#include <algorithm>
#include <array>

#include "core/binders.h"
#include "step/stepper.h"

namespace ski::optimise {
namespace {

/// Closed, and the child of more than one node or twice of one. The largest are first.
std::vector<Term> repeated_parts(const Terms& terms, Term term) {
  NodeMap<std::uint32_t> parents(terms.budget(), 0);
  std::vector<Term> parts;
  const auto count = [&](Term child) {
    parents.set(child, parents[child] + 1);
    if (parents[child] == 2 && terms.reach(child) == 0 && !is_atom(terms, child))
      parts.push_back(child);
  };
  for (const Term node : nodes_of(terms, term, Definitions::Opaque)) {
    if (terms.is_apply(node)) count(terms.function(node));
    if (!is_atom(terms, node)) count(terms.argument(node));
  }
  // Ties go by place in the term, and not in the arena, so that the result depends on nothing else.
  std::vector<std::pair<std::int64_t, std::size_t>> order;
  order.reserve(parts.size());
  for (const Term part : parts) order.emplace_back(-std::int64_t{terms.leaves(part)}, order.size());
  std::sort(order.begin(), order.end());
  std::vector<Term> sorted;
  sorted.reserve(parts.size());
  for (const auto& [size, place] : order) sorted.push_back(parts[place]);
  return sorted;
}

/// The way to the smallest closed subterm that has every occurrence of `part`.
Path scope_of(const Terms& terms, Term term, Term part) {
  NodeMap<bool> holds(terms.budget(), false);
  for (const Term node : nodes_of(terms, term, Definitions::Opaque)) {
    holds.set(node, node == part || (!is_atom(terms, node) && holds[terms.argument(node)]) ||
                        (terms.is_apply(node) && holds[terms.function(node)]));
  }
  Path path;
  std::size_t closed_length = 0;
  while (term != part && !is_atom(terms, term)) {
    const bool is_on_left = terms.is_apply(term) && holds[terms.function(term)];
    if (is_on_left == holds[terms.argument(term)]) break;
    path.push_back(!is_on_left);
    term = is_on_left ? terms.function(term) : terms.argument(term);
    if (terms.reach(term) == 0) closed_length = path.size();
  }
  path.resize(closed_length);
  return path;
}

}  // namespace

Term without_top_lets(Terms& terms, Term term) {
  const auto is_let = [&](Term node) {
    return terms.is_apply(node) && terms.kind(terms.function(node)) == Kind::Lambda;
  };
  // Substituting may make new ones for ever, so only those that are there now count.
  std::size_t count = 0;
  for (Term rest = term; is_let(rest); rest = terms.body(terms.function(rest))) ++count;
  for (; count != 0; --count)
    term = substitute(terms, terms.body(terms.function(term)), std::array{terms.argument(term)});
  return term;
}

Term simplified(Rewrites& rewrites, Terms& terms, Term term) {
  constexpr int kMaxPasses = 12;
  const auto enter = [&](Term node) {
    return node == rewrites.fixed_point_combinator() ? node : kNoTerm;
  };
  const auto leave = [&](Term, Term node) {
    if (const Term reduced = rewrites.eta(node); reduced != kNoTerm) return reduced;
    if (!rewrites.is_let(node) || terms.function(node) == rewrites.fixed_point_combinator())
      return node;
    const bool shrinks = is_atom(terms, terms.argument(node)) ||
                         rewrites.uses_in(terms.body(terms.function(node))) < 2;
    return shrinks ? rewrites.beta(node) : node;
  };
  for (int pass = 0; pass < kMaxPasses; ++pass) {
    const Term before = std::exchange(term, rewrite(terms, term, enter, leave));
    if (term == before) break;
  }
  return term;
}

Term with_parts_shared(Rewrites& rewrites, Measure& measure, Term term) {
  constexpr std::size_t kMaxNodesMade = 6'000'000;
  Terms& terms = measure.terms();
  const std::size_t end = terms.size() + kMaxNodesMade;
  std::size_t visited = 0;
  for (const Term part : repeated_parts(terms, term)) {
    visited += std::min<std::size_t>(terms.leaves(term), terms.size());
    if (terms.size() + visited > end) break;
    const Path path = scope_of(terms, term, part);
    const Term scope = subterm_at(terms, term, path);
    const Term shared = rewrites.abstracted(scope, part);
    const bool pays = measure(shared) < measure(scope) || terms.leaves(scope) == Terms::kManyLeaves;
    if (pays) term = replace_at(terms, term, path, shared);
  }
  return term;
}

}  // namespace ski::optimise
