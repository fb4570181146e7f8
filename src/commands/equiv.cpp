#include "commands/subjects.h"
#include "core/failure.h"
#include "core/rules.h"
#include "core/text.h"
#include "graph/graph.h"
#include "logic/conversion.h"
#include "logic/equivalence.h"

namespace ski {
namespace {

using logic::Comparison;

constexpr std::uint64_t kQuickSteps = 20'000;
/// A second or so on the fast engines.
constexpr std::uint64_t kNormalisingSteps = 20'000'000;
constexpr std::uint32_t kMostLeavesShown = 2000;

/// The result of `work`, unless it runs into a limit within `steps` or half of those left.
template <class Work>
auto within(Budget& budget, std::uint64_t steps, Work work) -> std::optional<decltype(work())> {
  const Budget::Trial trial(budget, std::min(steps, budget.steps_left() / 2));
  const auto result = attempt(work);
  if (result) return *result;
  budget.poll();
  return std::nullopt;
}

/// Lazy comparison is slow, since it rewrites trees, so it is spared the terms with normal forms.
Comparison compare(Workspace& workspace, Term left, Term right) {
  Terms& terms = workspace.terms();
  const auto prepared = [&](Term term) {
    return expand_abbreviations(terms, compile_for_reduction(terms, term, Eta::Reduce));
  };
  const auto lazily = [&] { return logic::compare(terms, prepared(left), prepared(right)); };
  const std::optional<Comparison> quick = within(workspace.budget(), kQuickSteps, lazily);
  if (quick && quick->answer != Comparison::Answer::Unknown) return *quick;
  const auto converts = [&] {
    return logic::have_common_reduct(terms, prepared(left), prepared(right));
  };
  if (within(workspace.budget(), kQuickSteps, converts).value_or(false))
    return {Comparison::Answer::Equivalent};
  for (Term* side : {&left, &right}) {
    const std::size_t mark = terms.size();
    const std::optional<Term> normal = within(workspace.budget(), kNormalisingSteps, [&] {
      return workspace.beta_normal_form(*side, Engine::Graph);
    });
    *side = normal.value_or(*side);
    if (!normal) workspace.reclaim(mark);
  }
  return lazily();
}

std::string show_result(Workspace& workspace, Term term, Notation notation) {
  if (term == kNoTerm) return "(no head normal form)";
  Terms& terms = workspace.terms();
  term = within(workspace.budget(), kQuickSteps, [&] {
           return graph::normalise(terms, term);
         }).value_or(term);
  if (terms.leaves(term) <= kMostLeavesShown) return workspace.show(term, notation);
  Buffer<Term> arguments(terms.budget());
  const Term head = unwind(terms, term, arguments);
  return concat(terms.label(head), " with ", count_of(arguments.size(), "large argument"));
}

/// Levels at which nothing is applied are folded into the way to the next.
Record difference(Workspace& workspace, const std::vector<logic::Observation>& evidence,
                  Notation notation) {
  Record record{"different", {{"result", "different"}}};
  Value::List within;
  Value::List way;
  for (const logic::Observation& observation : evidence) {
    const bool is_first = &observation == &evidence.front();
    if (!is_first) way.emplace_back(observation.position);
    if (!is_first && observation.arguments.empty() && &observation != &evidence.back()) continue;
    if (way.size() == 1)
      record.text += concat("\nin argument ", observation.position, " of those:");
    if (way.size() > 1)
      record.text += concat("\nin the arguments of those, ", way.size(), " levels down:");
    std::string names;
    Value::List arguments;
    for (const Term argument : observation.arguments) {
      names += concat(' ', workspace.terms().label(argument));
      arguments.emplace_back(workspace.terms().label(argument));
    }
    const std::string left = show_result(workspace, observation.left, notation);
    const std::string right = show_result(workspace, observation.right, notation);
    record.text += concat("\narguments:", names.empty() ? " none" : names, "\nleft:  ", left,
                          "\nright: ", right);
    workspace.budget().check_output(record.text.size());
    Fields fields = {{"arguments", arguments}, {"left", left}, {"right", right}};
    if (is_first) {
      record.fields.insert(record.fields.end(), fields.begin(), fields.end());
    } else {
      fields.insert(fields.begin(), {"positions", std::exchange(way, {})});
      within.emplace_back(std::move(fields));
    }
  }
  if (!within.empty()) record.fields.push_back({"within", std::move(within)});
  return record;
}

}  // namespace

Verdict equiv_command(Workspace& workspace, const Request& request, Reporter& reporter) {
  std::vector<Term> sides;
  for (const InputText& input : request.inputs) {
    for (const Subject& subject :
         subjects_of(workspace.terms(), read_input(workspace, request, input, reporter))) {
      sides.push_back(subject.term);
    }
  }
  if (sides.size() != 2) {
    fail(ErrorKind::BadInput,
         concat("two terms are needed, and there ", sides.size() == 1 ? "is " : "are ",
                sides.size(), "; quote each, or put ; between them"));
  }
  const Result<Comparison> comparison =
      attempt([&] { return compare(workspace, sides[0], sides[1]); });
  if (!comparison && verdict_for(comparison.error().kind) != Verdict::Unknown)
    throw Failure(comparison.error());
  if (!comparison || comparison->answer == Comparison::Answer::Unknown) {
    const std::string reason = comparison ? comparison->reason : comparison.error().message();
    reporter.result({"unknown", {{"reason", reason}}, "result"});
    reporter.note({reason});
    return Verdict::Unknown;
  }
  if (comparison->answer == Comparison::Answer::Equivalent) {
    reporter.result({"equivalent", {}, "result"});
    return Verdict::Yes;
  }
  workspace.budget().restart();
  reporter.result(difference(workspace, comparison->evidence, notation_for(request)));
  return Verdict::No;
}

}  // namespace ski
