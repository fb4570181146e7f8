#include "commands/typings.h"

#include <algorithm>

namespace ski::commands {
namespace {

Record typing_record(Context& context, const Typing& typing) {
  Session& session = context.session;
  const Notation notation =
      context.options.notation() == Notation::Latex ? Notation::Latex : Notation::Spaced;
  Record record{session.print_formula(typing.type, notation).value(), {}, "type"};
  if (typing.assumptions.empty()) return record;
  std::string premises;
  Fields assumptions;
  for (const auto [variable, type] : typing.assumptions) {
    const std::string name = session.name(variable).value();
    const std::string text = session.print_formula(type, notation).value();
    premises += concat(premises.empty() ? "" : ", ",
                       notation == Notation::Latex ? context.show(variable) : name, " : ", text);
    assumptions.push_back({name, text});
    session.check_output(premises.size()).value();
  }
  return {concat(premises, notation == Notation::Latex ? " \\vdash " : " |- ", record.text),
          {{"type", record.text}, {"assumptions", assumptions}}};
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

Status report_typings(Context& context, bool with_proofs) {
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
      const auto job = [&] { return report(subjects[i], std::move(typing).value()); };
      worst = std::max(worst, context.run_job(label_of(subjects, i), job));
      return worst != Status::Interrupted;
    };
    context.session.type_each(terms, take).value();
    return worst;
  };
  return context.for_each_input(work, Main::OneOfAll);
}

}  // namespace ski::commands
