#include "commands/searching.h"

#include <algorithm>
#include <sstream>

#include "commands/choices.h"
#include "core/failure.h"
#include "core/text.h"
#include "search/cluster_pool.h"
#include "syntax/letters.h"

namespace ski {
namespace {

/// kNoTerm if there is no such combinator.
Term combinator_named(Workspace& workspace, std::string name) {
  Terms& terms = workspace.terms();
  if (name == "iota") return kIota;
  for (int attempt = 0; attempt < 2; ++attempt) {
    const Term defined = workspace.environment().find(terms.symbol(name));
    if (defined != kNoTerm && terms.kind(defined) == Kind::Rule) return compile(terms, defined);
    if (const std::optional<Combinator> builtin = find_combinator(name))
      return terms.combinator(*builtin);
    if (name[0] >= 'a' && name[0] <= 'z') name[0] -= 'a' - 'A';
  }
  return kNoTerm;
}

}  // namespace

std::vector<Term> search_basis(Workspace& workspace, const Request& request) {
  std::string text = request.combinators;
  std::replace(text.begin(), text.end(), ',', ' ');
  std::vector<Term> basis;
  const auto add = [&](std::string_view name) {
    const Term combinator = combinator_named(workspace, std::string(name));
    if (combinator != kNoTerm && std::count(basis.begin(), basis.end(), combinator) == 0)
      basis.push_back(combinator);
    return combinator != kNoTerm;
  };
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    if (add(word) || all_letters(word, add)) continue;
    fail(ErrorKind::BadInput,
         concat("--basis: ", quote_word(word), " is not made of built-in or declared combinators",
                workspace.has_prelude() ? "" : "; -p declares the birds"));
  }
  if (basis.empty()) fail(ErrorKind::BadInput, "--basis: name at least one combinator");
  return basis;
}

std::uint64_t take_steps_per_term(Budget& budget) {
  Limits limits = budget.limits();
  const std::uint64_t steps = std::exchange(limits.max_steps, 0);
  budget.set_limits(limits);
  return steps == 0 ? UINT64_MAX : steps;
}

bool serves(search::Job& job, Workspace& workspace, const Request& request) {
  const search::Facilities& facilities = request.facilities;
  if (facilities.is_subordinate())
    search::serve(job, workspace.budget(), facilities.thread_count(), *facilities.cluster);
  return facilities.is_subordinate();
}

}  // namespace ski
