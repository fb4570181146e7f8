#include <algorithm>

#include "commands/subjects.h"
#include "commands/typing.h"
#include "core/binders.h"
#include "core/failure.h"
#include "core/formulas.h"
#include "core/rules.h"
#include "core/text.h"
#include "step/stepper.h"
#include "syntax/formula_text.h"

namespace ski {
namespace {

/// What is quoted in a message stays short enough to read.
constexpr std::uint32_t kMostLeavesQuoted = 60;

std::string explain(Terms& terms, const logic::TypeError& error) {
  const char* consequence = error.is_infinite
                                ? "a type would have to contain itself (an infinite type)"
                                : "the types do not match";
  if (error.function_type == kNoTerm)
    return concat("its definitions disagree about a free variable: ", consequence);
  if (std::max(terms.leaves(error.function_type), terms.leaves(error.argument_type)) >
      kMostLeavesQuoted) {
    return concat("in this application, ", consequence);
  }
  return concat("this function, of type ", print_formula(terms, error.function_type),
                ", cannot take an argument of type ", print_formula(terms, error.argument_type),
                ": ", consequence);
}

/// Shows as much of the term around the application as fits, or nothing if even that is too large.
void point_at_application(Terms& terms, const logic::TypeError& error, Diagnostic& diagnostic) {
  Term context = error.term;
  Path path = error.path;
  std::size_t skipped = 0;
  Buffer<Term> binders(terms.budget());
  for (; skipped < path.size() && terms.leaves(context) > kMostLeavesQuoted; ++skipped) {
    if (!terms.is_apply(context)) binders.push(context);
    context = path[skipped] ? terms.argument(context) : terms.function(context);
  }
  if (terms.leaves(context) > kMostLeavesQuoted) return;
  path.erase(path.begin(), path.begin() + static_cast<std::ptrdiff_t>(skipped));
  context = replace_loose(terms, context, [&](std::uint32_t index, std::uint32_t) {
    const std::size_t level = binders.size() - 1 - index;
    const Symbol name = terms.name(binders[level]);
    return name == kNoName ? terms.variable(letter_name(level)) : terms.variable(name);
  });
  const MarkedText marked = print_marked(terms, context, {path}, {Notation::Spaced, true});
  const Span span = marked.spans.front();
  diagnostic.excerpt = marked.text;
  diagnostic.caret = span.begin;
  diagnostic.caret_length = span.end - span.begin;
}

std::string justification(const Terms& terms, const logic::ProofLine& line) {
  if (terms.is_apply(line.term)) return concat("MP ", line.major + 1, ", ", line.minor + 1);
  const std::string name = terms.label(line.term);
  if (terms.kind(line.term) == Kind::Combinator) return 'A' + name;
  return name == kAbsurd || name == kPeirce ? name : "hypothesis " + name;
}

/// An array, for math mode.
std::string latex_proof(Terms& terms, const std::vector<logic::ProofLine>& lines) {
  std::string text = "\\begin{array}{rll}";
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const Term term = lines[i].term;
    const std::string rule = justification(terms, lines[i]);
    const bool is_hypothesis = rule.starts_with("hypothesis");
    text += concat(
        '\n', i + 1, ". & ", print_formula(terms, lines[i].formula, Notation::Latex), " & \\mbox{",
        is_hypothesis ? "hypothesis }" + print_formula(terms, term, Notation::Latex) : rule + '}',
        " \\\\");
  }
  return text + "\n\\end{array}";
}

}  // namespace

logic::Typing type_or_fail(Workspace& workspace, Term term) {
  Terms& terms = workspace.terms();
  auto inferred = logic::infer_type(terms, term);
  if (auto* typing = std::get_if<logic::Typing>(&inferred)) return std::move(*typing);
  const auto& error = std::get<logic::TypeError>(inferred);
  const bool is_elsewhere = error.definition != kNoTerm && error.definition != term;
  Diagnostic diagnostic{
      is_elsewhere ? concat("no type, because '", terms.label(error.definition), "' has none: ")
                   : "no type: "};
  const bool is_recursive = terms.applies(error.term, terms.function(fixed_point(terms, kI)));
  if (is_recursive) {
    diagnostic.message += "it refers to itself, and recursion needs an infinite type";
  } else {
    diagnostic.message += explain(terms, error);
    point_at_application(terms, error, diagnostic);
  }
  fail(ErrorKind::No, std::move(diagnostic));
}

Record typing_record(Terms& terms, const logic::Typing& typing, Notation notation) {
  Record record{print_formula(terms, typing.type, notation), {}, "type"};
  if (typing.assumptions.empty()) return record;
  std::string context;
  Fields assumptions;
  for (const auto [variable, type] : typing.assumptions) {
    const std::string text = print_formula(terms, type, notation);
    context +=
        concat(context.empty() ? "" : ", ", print_formula(terms, variable, notation), " : ", text);
    assumptions.push_back({terms.label(variable), text});
    terms.budget().check_output(context.size());
  }
  return {concat(context, notation == Notation::Latex ? " \\vdash " : " |- ", record.text),
          {{"type", record.text}, {"assumptions", assumptions}}};
}

void add_hilbert_proof(Workspace& workspace, Term term, const logic::Typing& typing,
                       Notation notation, Record& record) {
  Terms& terms = workspace.terms();
  term = compile(terms, expand_definitions(terms, term), {Algorithm::Eta, Basis::Sk});
  const std::vector<logic::ProofLine> lines = logic::hilbert_proof(terms, term, typing);
  constexpr std::size_t kWidestColumn = 72;
  std::vector<std::string> formulas;
  std::size_t width = 0;
  std::uint64_t total = 0;
  for (const logic::ProofLine& line : lines) {
    formulas.push_back(print_formula(terms, line.formula));
    terms.budget().check_output(total += formulas.back().size());
    width = std::max(width, std::min(formulas.back().size(), kWidestColumn));
  }
  const std::size_t number_width = std::to_string(lines.size()).size();
  std::string text;
  Value::List steps;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::string number = std::to_string(i + 1);
    const std::string rule = justification(terms, lines[i]);
    text += concat(i == 0 ? "" : "\n", std::string(number_width - number.size(), ' '), number, ". ",
                   formulas[i], std::string(width - std::min(width, formulas[i].size()) + 3, ' '),
                   rule);
    steps.emplace_back(Fields{{"line", i + 1}, {"formula", formulas[i]}, {"rule", rule}});
  }
  record.replace_text(notation == Notation::Latex ? latex_proof(terms, lines) : std::move(text));
  record.fields.push_back({"steps", std::move(steps)});
}

Verdict type_command(Workspace& workspace, const Request& request, Reporter& reporter) {
  const auto work = [&](const Subject& subject) {
    const logic::Typing typing = type_or_fail(workspace, subject.term);
    Record record = typing_record(workspace.terms(), typing, notation_for(request));
    const std::string heading =
        subject.name.empty() ? "" : concat(subject.name, " : ", record.text);
    if (request.steps)
      add_hilbert_proof(workspace, subject.term, typing, notation_for(request), record);
    if (!heading.empty()) {
      record.replace_text(request.steps ? concat(heading, '\n', record.text) : heading);
      record.fields.insert(record.fields.begin(), {"name", subject.name});
    }
    reporter.result(record);
    return Verdict::Yes;
  };
  return for_each_subject(workspace, request, reporter, work, Main::OneOfAll);
}

}  // namespace ski
