#include "commands/subjects.h"

#include <algorithm>

#include "commands/choices.h"
#include "commands/cures.h"
#include "core/failure.h"
#include "core/text.h"

namespace ski {

Document read_input(Workspace& workspace, const Request& request, const InputText& input,
                    Reporter& reporter) {
  workspace.budget().restart();
  Document document = read_with_cure(workspace, request, input);
  for (const Diagnostic& note : document.notes) reporter.note(note);
  workspace.adopt(document);
  return document;
}

std::vector<Subject> subjects_of(const Terms& terms, const Document& document, Main main) {
  std::vector<Subject> subjects;
  for (const Statement& statement : document.statements) {
    if (statement.role == Statement::Role::Definition) continue;
    subjects.push_back({statement.term, "", statement, &document});
  }
  if (!subjects.empty()) return subjects;
  const Term program = main == Main::Alone ? program_of(terms, document) : kNoTerm;
  for (const Statement& statement : document.statements) {
    if (statement.term == program) return {{program, "", statement, &document}};
    subjects.push_back({statement.term, terms.label(statement.term), statement, &document});
  }
  return subjects;
}

Verdict for_each_subject(Workspace& workspace, const Request& request, Reporter& reporter,
                         const std::function<Verdict(const Subject&)>& work, Main main) {
  Verdict worst = Verdict::Yes;
  for (const InputText& input : request.inputs) {
    const Document document = read_input(workspace, request, input, reporter);
    const std::vector<Subject> subjects = subjects_of(workspace.terms(), document, main);
    if (subjects.empty()) fail_empty(input);
    for (std::size_t i = 0; i < subjects.size() && worst != Verdict::Interrupted; ++i) {
      std::string label = subjects[i].name;
      if (label.empty() && subjects.size() > 1) label = concat("term ", i + 1);
      worst =
          std::max(worst, run_job(workspace, reporter, label, [&] { return work(subjects[i]); }));
    }
  }
  return worst;
}

Verdict run_job(Workspace& workspace, Reporter& reporter, const std::string& label,
                const std::function<Verdict()>& job) {
  const std::size_t mark = workspace.terms().size();
  workspace.budget().restart();
  const Result<Verdict> verdict = attempt([&] {
    workspace.budget().poll();
    return job();
  });
  workspace.reclaim(mark);
  if (verdict) return *verdict;
  Error error = verdict.error();
  if (!label.empty() && error.diagnostics[0].file.empty())
    error.diagnostics[0].message.insert(0, label + ": ");
  reporter.error(error);
  return verdict_for(error.kind);
}

Notation notation_for(const Request& request) {
  if (request.to) return *request.to;
  const std::string extension = extension_of(request.output_name);
  if (extension == ".lazy") return Notation::Unlambda;
  if (extension == ".blc" || extension == ".blc8") return Notation::Blc;
  return extension == ".tex" ? Notation::Latex : Notation::Spaced;
}

Term chosen_program(const Terms& terms, const Document& document, const InputText& input,
                    Reporter& reporter) {
  const Term program = program_of(terms, document);
  const auto is_term = [](const Statement& statement) {
    return statement.role != Statement::Role::Definition;
  };
  const auto count = static_cast<std::uint64_t>(
      std::count_if(document.statements.begin(), document.statements.end(), is_term));
  const bool is_main = std::any_of(
      document.statements.begin(), document.statements.end(),
      [&](const Statement& statement) { return !is_term(statement) && statement.term == program; });
  const bool ends_in_main = is_main && count == 1 && document.statements.back().term == program;
  if (is_main && count != 0 && !(ends_in_main && is_term(document.statements.back()))) {
    reporter.note({concat("the program is main; skipped ", count_of(count, "term")), input.name});
  } else if (count > 1) {
    const bool may_be_lazy_k = count == document.statements.size() && !terms.has_lambda(program);
    reporter.note({concat("the program is the last term; skipped ", count_of(count - 1, "term"),
                          " before it. To join lines, indent them",
                          may_be_lazy_k ? ", or use --from lazyk" : ""),
                   input.name});
  }
  return program;
}

std::string as_read(Workspace& workspace, Term term) {
  constexpr std::uint32_t kMaxLeavesQuoted = 2000;
  return workspace.terms().leaves(term) <= kMaxLeavesQuoted ? workspace.show(term)
                                                            : "(a large term)";
}

void report_no(Reporter& reporter, Record record, const std::string& question) {
  if (!question.empty()) record.fields.push_back({"read_as", question});
  reporter.result(record);
  if (!question.empty()) reporter.note({"the question was read as " + question});
}

void fail_empty(const InputText& input) {
  fail(ErrorKind::BadInput, Diagnostic{"there is no term in the input", input.name});
}

Verdict load_command(Workspace& workspace, const Request& request, Reporter& reporter) {
  for (const InputText& input : request.inputs) {
    const Document document = read_input(workspace, request, input, reporter);
    const auto terms = std::count_if(
        document.statements.begin(), document.statements.end(),
        [](const Statement& statement) { return statement.role != Statement::Role::Definition; });
    if (terms == 0) continue;
    reporter.note({concat("only definitions are loaded; skipped ",
                          count_of(static_cast<std::uint64_t>(terms), "term")),
                   input.name});
  }
  return Verdict::Yes;
}

Verdict execute(Command command, Workspace& workspace, const Request& request, Reporter& reporter) {
  workspace.budget().restart();
  const Result<Verdict> verdict = attempt([&] {
    workspace.budget().poll();
    return command(workspace, request, reporter);
  });
  if (verdict) return *verdict;
  reporter.error(verdict.error());
  return verdict_for(verdict.error().kind);
}

}  // namespace ski
