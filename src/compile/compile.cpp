#include "compile/compile.h"

#include <algorithm>
#include <cmath>

#include "compile/algorithms.h"
#include "compile/bracket.h"
#include "core/failure.h"

namespace ski {
namespace {

/// An algorithm makes a few nodes for each leaf of its result. One that has made this many for
/// each leaf of a rival's result and of the input is not going to win.
constexpr double kNodesPerLeaf = 32;
constexpr double kNodesAlwaysAllowed = 1e6;

std::unique_ptr<Translation> make_translation(Terms& terms, Algorithm algorithm, Basis basis) {
  const Term identity = basis == Basis::Sk ? terms.apply(kS, kK, kK) : kI;
  switch (algorithm) {
    case Algorithm::Naive: return std::make_unique<Bracket>(terms, identity);
    case Algorithm::Tromp: return make_tromp(terms, identity);
    case Algorithm::Turner: return make_turner(terms, Eta::Reduce);
    case Algorithm::Kiselyov: return make_kiselyov(terms);
    case Algorithm::Bulk: return make_bulk(terms);
    default:
      if (basis == Basis::Bckw) return make_schoenfinkel(terms);
      return std::make_unique<EtaBracket>(terms, identity);
  }
}

Term translate(Terms& terms, Term term, const CompileOptions& options, double most_nodes) {
  const auto limit = static_cast<std::size_t>(std::min<double>(most_nodes, INT32_MAX));
  term = make_translation(terms, options.algorithm, options.basis)
             ->run(term, options.definitions, options.observer, limit);
  return to_basis(terms, term, options.basis);
}

/// The algorithms with combinators of their own compete in the default basis.
CompileOptions as_rival(CompileOptions options, Algorithm algorithm) {
  options.algorithm = algorithm;
  if (options.basis == Basis::Own && algorithm >= Algorithm::Turner) options.basis = Basis::Ski;
  return options;
}

}  // namespace

Term compile(Terms& terms, Term term, const CompileOptions& options) {
  const CompileOptions chosen =
      options.algorithm == Algorithm::Best
          ? as_rival(options, smallest(compare_algorithms(terms, term, options)))
          : options;
  try {
    return translate(terms, term, chosen, INT32_MAX);
  } catch (const Failure& failure) {
    Error error = failure.error();
    const bool is_size = error.kind == ErrorKind::MemoryLimit || error.kind == ErrorKind::TimeLimit;
    if (is_size && chosen.algorithm != Algorithm::Bulk && terms.has_lambda(term)) {
      error.diagnostics[0].message += ", or compile with --algorithm bulk, whose output is linear";
    }
    throw Failure(std::move(error));
  }
}

std::vector<Candidate> compare_algorithms(Terms& terms, Term term, CompileOptions options) {
  options.observer = {};
  const auto input = static_cast<double>(nodes_of(terms, term, options.definitions).size());
  std::vector<Candidate> candidates;
  double fewest = HUGE_VAL;
  // Bulk goes first: it is always quick, and its result bounds the rest.
  for (const Algorithm algorithm : {Algorithm::Bulk, Algorithm::Turner, Algorithm::Kiselyov,
                                    Algorithm::Tromp, Algorithm::Eta, Algorithm::Naive}) {
    const std::size_t mark = terms.size();
    Candidate candidate{algorithm, std::nullopt};
    try {
      const double allowed = kNodesAlwaysAllowed + (kNodesPerLeaf * (fewest + input));
      const Term result = translate(terms, term, as_rival(options, algorithm), allowed);
      candidate.leaves = count_leaves(terms, result);
      fewest = std::min(fewest, *candidate.leaves);
    } catch (const Abandoned&) {
      candidate.leaves.reset();
    }
    terms.reclaim(mark);
    candidates.push_back(candidate);
  }
  std::sort(candidates.begin(), candidates.end(),
            [](const Candidate& a, const Candidate& b) { return a.algorithm < b.algorithm; });
  return candidates;
}

Algorithm smallest(const std::vector<Candidate>& candidates) {
  return std::min_element(candidates.begin(), candidates.end(),
                          [](const Candidate& a, const Candidate& b) {
                            return a.leaves.value_or(HUGE_VAL) < b.leaves.value_or(HUGE_VAL);
                          })
      ->algorithm;
}

Term compile_for_reduction(Terms& terms, Term term, Eta eta) {
  if (!terms.has_lambda(term)) return term;
  const std::size_t mark = terms.size();
  const auto input = static_cast<double>(nodes_of(terms, term, Definitions::Open).size());
  try {
    const auto allowed =
        static_cast<std::size_t>(kNodesAlwaysAllowed + (kNodesPerLeaf * input / 2));
    return make_turner(terms, eta)->run(term, Definitions::Open, {}, allowed);
  } catch (const Abandoned&) {
    terms.reclaim(mark);
    return make_bulk(terms)->run(term, Definitions::Open);
  }
}

}  // namespace ski
