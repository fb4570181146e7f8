#include "session/comparison.h"

#include "core/rules.h"
#include "core/trial.h"
#include "graph/graph.h"
#include "logic/conversion.h"
#include "session/guarded.h"

namespace ski {

namespace {

std::optional<Term> tidied_result(Workspace& workspace, Term term) {
  if (term == kNoTerm) return std::nullopt;
  return try_for_steps(workspace.budget(), kQuickSteps,
                       [&] { return graph::normalise(workspace.terms(), term); })
      .value_or(term);
}

/// Levels at which nothing is applied are folded into the way to the next.
std::vector<Comparison::Observation> folded_evidence(
    Workspace& workspace, const std::vector<logic::Observation>& levels) {
  std::vector<Comparison::Observation> evidence;
  std::vector<std::uint32_t> way;
  for (const logic::Observation& level : levels) {
    const bool is_first = &level == &levels.front();
    if (!is_first) way.push_back(level.position);
    if (!is_first && level.arguments.empty() && &level != &levels.back()) continue;
    evidence.push_back({std::exchange(way, {}), level.arguments,
                        tidied_result(workspace, level.left),
                        tidied_result(workspace, level.right)});
  }
  return evidence;
}

}  // namespace

// Lazy comparison is slow, since it rewrites trees, so it is spared the terms with normal forms.
logic::Comparison compare(Workspace& workspace, Term left, Term right) {
  Terms& terms = workspace.terms();
  const auto prepared = [&](Term term) {
    return expand_abbreviations(terms, compile_for_reduction(terms, term, Eta::Reduce));
  };
  const auto lazily = [&] { return logic::compare(terms, prepared(left), prepared(right)); };
  const std::optional<logic::Comparison> quick =
      try_for_steps(workspace.budget(), kQuickSteps, lazily);
  if (quick && quick->answer != Answer::Unknown) return *quick;
  const auto converts = [&] {
    return logic::have_common_reduct(terms, prepared(left), prepared(right));
  };
  if (try_for_steps(workspace.budget(), kQuickSteps, converts).value_or(false))
    return {Answer::Yes};
  for (Term* side : {&left, &right}) {
    const Terms::Extent mark = terms.extent();
    const std::optional<Term> normal = try_for_steps(workspace.budget(), kNormalisingSteps, [&] {
      return workspace.beta_normal_form(*side, Engine::Graph);
    });
    *side = normal.value_or(*side);
    if (!normal) workspace.reclaim(mark);
  }
  return lazily();
}

Result<Comparison> Session::compare(Term left, Term right) {
  return guarded(*workspace_, {left, right}, [&]() -> Comparison {
    const Result<logic::Comparison> found =
        attempt([&] { return ski::compare(*workspace_, left, right); });
    if (!found) {
      const ErrorKind kind = found.error().kind;
      if (kind == ErrorKind::Interrupted || kind == ErrorKind::BadInput)
        throw Failure(found.error());
      return {Answer::Unknown, {}, found.error().message()};
    }
    if (found->answer != Answer::No) return {found->answer, {}, found->reason};
    workspace_->budget().restart();
    return {Answer::No, folded_evidence(*workspace_, found->evidence)};
  });
}

}  // namespace ski
