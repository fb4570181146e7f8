#include "commands/typings.h"

#include <algorithm>
#include <set>

namespace ski::commands {
namespace {

struct PrintedAssumption {
  Term variable;
  std::string type;
};

Record judgement(Context& context, std::string type, const std::vector<PrintedAssumption>& assumed,
                 bool is_latex) {
  if (assumed.empty()) return {std::move(type), {}, "type"};
  std::string premises;
  Fields assumptions;
  for (const auto& [variable, text] : assumed) {
    const std::string name = context.session.name(variable).value();
    premises +=
        concat(premises.empty() ? "" : ", ", is_latex ? context.show(variable) : name, " : ", text);
    assumptions.push_back({name, text});
  }
  return {concat(premises, is_latex ? " \\vdash " : " |- ", type),
          {{"type", type}, {"assumptions", assumptions}}};
}

Record typing_record(Context& context, const Typing& typing) {
  Session& session = context.session;
  const bool is_latex = context.options.notation() == Notation::Latex;
  std::uint64_t length = 0;
  const auto printed = [&](Formula type) {
    std::string text =
        session.print_formula(type, is_latex ? Notation::Latex : Notation::Spaced).value();
    session.check_output(length += text.size()).value();
    return text;
  };
  std::vector<PrintedAssumption> assumed;
  assumed.reserve(typing.assumptions.size());
  for (const auto [variable, type] : typing.assumptions)
    assumed.push_back({variable, printed(type)});
  return judgement(context, printed(typing.type), assumed, is_latex);
}

std::string latex_justification(std::string text) {
  if (const std::size_t at = text.find('_'); at != std::string::npos) text.insert(at, 1, '\\');
  return text;
}

/// An array, for math mode.
std::string latex_proof(Context& context, const std::vector<ProofLine>& lines, Negation negation) {
  std::string text = "\\begin{array}{rll}";
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const ProofLine& line = lines[i];
    text +=
        concat('\n', i + 1, ". & ",
               context.session.print_formula_with(line.formula, Notation::Latex, negation).value(),
               " & \\mbox{",
               line.reason == ProofLine::Reason::Hypothesis
                   ? "hypothesis }" + context.show(line.term)
                   : latex_justification(line.justification) + '}',
               " \\\\");
  }
  return text + "\n\\end{array}";
}

}  // namespace

Error with_ml_type(Session& session, const Statement& statement, Error error) {
  if (error.kind != ErrorKind::No) return error;
  const Result<MlTyping> typing = session.ml_type(statement);
  constexpr std::size_t kLongestQuoted = 80;
  if (typing && !typing->untyped) {
    error.diagnostics[0].advice.push_back(set_option(
        "system", "ml",
        typing->type.size() <= kLongestQuoted ? "for the type " + typing->type : "for a type"));
  }
  return error;
}

void add_hilbert_proof(Context& context, Term term, const Typing& typing, Record& record,
                       Negation negation) {
  Session& session = context.session;
  const std::vector<ProofLine> lines = session.hilbert_proof(term, typing).value();
  constexpr std::size_t kWidestColumn = 72;
  std::vector<std::string> formulas;
  std::size_t width = 0;
  std::uint64_t total = 0;
  for (const ProofLine& line : lines) {
    formulas.push_back(
        session.print_formula_with(line.formula, Notation::Spaced, negation).value());
    session.check_output(total += formulas.back().size()).value();
    width = std::max(width, std::min(formulas.back().size(), kWidestColumn));
  }
  const std::size_t number_width = std::to_string(lines.size()).size();
  std::string text;
  Value::List steps;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::string number = std::to_string(i + 1);
    const std::string& rule = lines[i].justification;
    text += concat(i == 0 ? "" : "\n", std::string(number_width - number.size(), ' '), number, ". ",
                   formulas[i], std::string(width - std::min(width, formulas[i].size()) + 3, ' '),
                   rule);
    steps.emplace_back(Fields{{"line", i + 1}, {"formula", formulas[i]}, {"rule", rule}});
  }
  record.replace_text(context.options.notation() == Notation::Latex
                          ? latex_proof(context, lines, negation)
                          : std::move(text));
  record.fields.push_back({"steps", std::move(steps)});
}

Status report_ml_typings(Context& context) {
  if (context.options.notation() == Notation::Latex)
    context.reporter.note({"these types are written as plain text", context.options.output});
  std::set<std::string> noted;
  const auto report = [&](const Subject& subject, const Document& /*document*/) {
    const MlTyping typing = context.session.ml_type(subject.statement).value();
    std::vector<PrintedAssumption> assumed;
    assumed.reserve(typing.assumptions.size());
    for (const auto& [variable, type] : typing.assumptions) assumed.push_back({variable, type});
    Record record = judgement(context, typing.type, assumed, false);
    if (!subject.name.empty()) {
      record.replace_text(concat(subject.name, " : ", record.text));
      record.fields.insert(record.fields.begin(), {"name", subject.name});
    }
    context.reporter.result(record);
    if (typing.untyped && noted.insert(typing.untyped->message).second)
      context.reporter.note(*typing.untyped);
    return Status::Yes;
  };
  return context.for_each_subject(report, Main::OneOfAll);
}

Status report_typings(Context& context, bool with_proofs, OtherSystem other) {
  const auto report = [&](const Subject& subject, const Typing& typing) {
    Record record = typing_record(context, typing);
    const std::string heading =
        subject.name.empty() ? "" : concat(subject.name, " : ", record.text);
    if (with_proofs) add_hilbert_proof(context, subject.statement.term, typing, record);
    if (!heading.empty()) {
      record.replace_text(with_proofs ? concat(heading, '\n', record.text) : heading);
      record.fields.insert(record.fields.begin(), {"name", subject.name});
    }
    context.reporter.result(record);
    return Status::Yes;
  };
  const auto work = [&](const std::vector<Subject>& subjects, const Document& /*document*/) {
    std::vector<Term> terms;
    terms.reserve(subjects.size());
    for (const Subject& subject : subjects) terms.push_back(subject.statement.term);
    Status worst = Status::Yes;
    const auto take = [&](std::size_t i, Result<Typing> typing) {
      const auto job = [&] {
        if (!typing && other == OtherSystem::Suggested)
          throw Failure(with_ml_type(context.session, subjects[i].statement, typing.error()));
        return report(subjects[i], std::move(typing).value());
      };
      worst = std::max(worst, context.run_job(label_of(subjects, i), job));
      return worst != Status::Interrupted;
    };
    context.session.type_each(terms, take).value();
    return worst;
  };
  return context.for_each_input(work, Main::OneOfAll);
}

}  // namespace ski::commands
