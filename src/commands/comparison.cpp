#include "commands/comparison.h"

#include "core/rules.h"
#include "core/trial.h"
#include "logic/conversion.h"

namespace ski {

using logic::Comparison;

// Lazy comparison is slow, since it rewrites trees, so it is spared the terms with normal forms.
Comparison compare(Workspace& workspace, Term left, Term right) {
  Terms& terms = workspace.terms();
  const auto prepared = [&](Term term) {
    return expand_abbreviations(terms, compile_for_reduction(terms, term, Eta::Reduce));
  };
  const auto lazily = [&] { return logic::compare(terms, prepared(left), prepared(right)); };
  const std::optional<Comparison> quick = try_for_steps(workspace.budget(), kQuickSteps, lazily);
  if (quick && quick->answer != Comparison::Answer::Unknown) return *quick;
  const auto converts = [&] {
    return logic::have_common_reduct(terms, prepared(left), prepared(right));
  };
  if (try_for_steps(workspace.budget(), kQuickSteps, converts).value_or(false))
    return {Comparison::Answer::Equivalent};
  for (Term* side : {&left, &right}) {
    const std::size_t mark = terms.size();
    const std::optional<Term> normal = try_for_steps(workspace.budget(), kNormalisingSteps, [&] {
      return workspace.beta_normal_form(*side, Engine::Graph);
    });
    *side = normal.value_or(*side);
    if (!normal) workspace.reclaim(mark);
  }
  return lazily();
}

}  // namespace ski
