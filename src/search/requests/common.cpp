#include "search/requests/common.h"

#include <algorithm>
#include <sstream>

#include "compile/compile.h"
#include "search/cluster_pool.h"
#include "search/coordinator.h"
#include "ski/choices.h"
#include "ski/failure.h"
#include "ski/messages.h"
#include "syntax/names/letters.h"

namespace ski {
namespace {

/// kNoTerm if there is no such combinator.
Term combinator_named(Loader& loader, std::string name) {
  Terms& terms = loader.terms();
  if (name == "iota") return kIota;
  for (int attempt = 0; attempt < 2; ++attempt) {
    const Term defined = loader.environment().find(terms.symbol(name));
    if (defined != kNoTerm && terms.kind(defined) == Kind::Rule) return defined;
    if (const std::optional<Combinator> builtin = find_combinator(name))
      return terms.combinator(*builtin);
    if (name[0] >= 'a' && name[0] <= 'z') name[0] -= 'a' - 'A';
  }
  return kNoTerm;
}

}  // namespace

std::vector<Term> birds_named(Loader& loader, std::string text) {
  std::replace(text.begin(), text.end(), ',', ' ');
  std::vector<Term> basis;
  const auto add = [&](std::string_view name) {
    const Term combinator = combinator_named(loader, std::string(name));
    if (combinator != kNoTerm && std::count(basis.begin(), basis.end(), combinator) == 0)
      basis.push_back(combinator);
    return combinator != kNoTerm;
  };
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    if (add(word) || all_letters(word, add)) continue;
    if (word[0] >= 'a' && word[0] <= 'z' &&
        word.find_first_not_of("0123456789'", 1) == std::string::npos) {
      const Term given = loader.terms().variable(word);
      if (std::count(basis.begin(), basis.end(), given) == 0) basis.push_back(given);
      continue;
    }
    Diagnostic error = message(
        "bad_basis", "the basis '{}' is not made of built-in or declared combinators", word);
    if (!loader.has_prelude()) error.advice = {set_option("prelude", "", "for the birds")};
    fail(ErrorKind::BadInput, std::move(error));
  }
  if (basis.empty())
    fail(ErrorKind::BadInput, message("empty_basis", "a basis needs at least one combinator"));
  return basis;
}

std::vector<Term> search_basis(Loader& loader, std::string text) {
  std::vector<Term> basis = birds_named(loader, std::move(text));
  for (Term& bird : basis) bird = compile(loader.terms(), bird);
  return basis;
}

StepsPerTerm::StepsPerTerm(Budget& budget, std::uint64_t steps)
    : budget_(budget), outer_(budget.limits()), count_(steps == 0 ? UINT64_MAX : steps) {
  Limits limits = outer_;
  limits.max_steps = 0;
  budget.set_limits(limits);
}

void work_for_coordinator(search::Job& job, Loader& loader, const SearchResources& resources) {
  search::serve(job, loader.terms().budget(), search::thread_count(resources), *resources.cluster);
}

void report_failure(Cluster& cluster, const Error& error) { search::send_failure(cluster, error); }

}  // namespace ski
