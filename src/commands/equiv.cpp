#include "commands/comparison.h"
#include "commands/cures.h"
#include "commands/subjects.h"
#include "core/failure.h"
#include "core/rules.h"
#include "core/text.h"
#include "core/trial.h"
#include "graph/graph.h"
#include "logic/equivalence.h"
#include "syntax/equation_text.h"

namespace ski {
namespace {

using logic::Comparison;

constexpr std::uint32_t kMostLeavesShown = 2000;

std::string show_result(Workspace& workspace, Term term, Notation notation) {
  if (term == kNoTerm) return "(no head normal form)";
  Terms& terms = workspace.terms();
  term = try_for_steps(workspace.budget(), kQuickSteps, [&] {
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

/// The inputs, read by one rule.
std::vector<Document> read_sides(Workspace& workspace, const Request& request) {
  Agreement agreement;
  std::vector<Document> documents;
  bool has_definitions = false;
  const auto read = [&] {
    documents.clear();
    for (const InputText& input : request.inputs) {
      std::optional<Document> equation;
      if (request.inputs.size() == 1 && format_of(input, request.from) == Format::Auto) {
        const Source source = workspace.open(input);
        equation = read_lone_equation(workspace.terms(), source, workspace.environment(),
                                      read_options(input, request.names, &agreement));
      }
      documents.push_back(equation ? *equation
                                   : read_with_cure(workspace, request, input, &agreement));
      has_definitions |= !equation && workspace.adopt(documents.back()) != 0;
    }
  };
  read();
  // A second reading would see the definitions that the first has put in force.
  if (agreement.settle() && !has_definitions) read();
  return documents;
}

}  // namespace

Verdict equiv_command(Workspace& workspace, const Request& request, Reporter& reporter) {
  std::vector<Term> sides;
  bool has_other_reading = false;
  for (const Document& document : read_sides(workspace, request)) {
    for (const Diagnostic& note : document.notes) reporter.note(note);
    has_other_reading |= document.has_other_reading;
    for (const Subject& subject : subjects_of(workspace.terms(), document)) {
      sides.push_back(subject.term);
    }
  }
  if (sides.size() != 2) {
    fail(ErrorKind::BadInput,
         concat("two terms are needed, and there ", sides.size() == 1 ? "is " : "are ",
                sides.size(), "; quote each, or put = between them"));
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
  Record record = difference(workspace, comparison->evidence, notation_for(request));
  const std::string question =
      has_other_reading ? concat(as_read(workspace, sides[0]), " = ", as_read(workspace, sides[1]))
                        : "";
  report_no(reporter, std::move(record), question);
  return Verdict::No;
}

}  // namespace ski
