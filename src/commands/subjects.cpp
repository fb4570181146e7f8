#include "commands/subjects.h"

#include <algorithm>

#include "commands/choices.h"
#include "core/failure.h"
#include "core/text.h"

namespace ski {
namespace {

bool reads_with_prelude(const Request& request, const InputText& input) {
  // This is only for a hint, which is not worth reading a large input twice.
  constexpr std::size_t kLargest = 1 << 20;
  Workspace scratch;
  return input.bytes.size() <= kLargest && attempt([&] {
           scratch.load_prelude();
           return scratch.read(input, request.from, request.names);
         });
}

}  // namespace

Document read_input(Workspace& workspace, const Request& request, const InputText& input,
                    Reporter& reporter) {
  workspace.budget().restart();
  Document document;
  try {
    document = workspace.read(input, request.from, request.names);
  } catch (const Failure& failure) {
    Error error = failure.error();
    if (error.kind == ErrorKind::BadInput && !workspace.has_prelude() &&
        reads_with_prelude(request, input)) {
      error.diagnostics.front().message += " (the prelude has it: add -p)";
    }
    throw Failure(std::move(error));
  }
  for (const Diagnostic& note : document.notes) reporter.note(note);
  workspace.adopt(document);
  return document;
}

std::vector<Subject> subjects_of(const Terms& terms, const Document& document, Main main) {
  std::vector<Subject> subjects;
  for (const Statement& statement : document.statements) {
    if (statement.role == Statement::Role::Definition) continue;
    subjects.push_back({statement.term, "", statement});
  }
  if (!subjects.empty()) return subjects;
  const Term program = main == Main::Alone ? program_of(terms, document) : kNoTerm;
  for (const Statement& statement : document.statements) {
    if (statement.term == program) return {{program, "", statement}};
    subjects.push_back({statement.term, terms.label(statement.term), statement});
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
  const Result<Verdict> verdict = attempt([&] { return command(workspace, request, reporter); });
  if (verdict) return *verdict;
  reporter.error(verdict.error());
  return verdict_for(verdict.error().kind);
}

}  // namespace ski
