#include <algorithm>

#include "commands/subjects.h"
#include "core/rules.h"
#include "core/text.h"
#include "logic/derivation.h"
#include "step/stepper.h"
#include "syntax/derivation_text.h"

namespace ski {
namespace {

constexpr std::size_t kMostAlternatives = 20;

Record wrong_step(Workspace& workspace, const Request& request, Term from, Term to,
                  std::size_t step, std::size_t line) {
  Terms& terms = workspace.terms();
  const auto show = [&](Term term) { return workspace.show(term, notation_for(request)); };
  Record record{
      concat("invalid: step ", step, ", on line ", line, ", is wrong\n  from  ", show(from),
             "\n  to    ", show(to)),
      {{"valid", false}, {"step", step}, {"line", line}, {"from", show(from)}, {"to", show(to)}}};
  std::vector<Path> paths = redex_paths(terms, from, kMostAlternatives + 1);
  const bool has_more = paths.size() > kMostAlternatives;
  if (has_more) paths.pop_back();
  record.text += paths.empty() ? "\nnothing could have followed: that is a normal form"
                               : "\nwhat could have followed:";
  Value::List alternatives;
  std::vector<Term> listed;
  for (const Path& path : paths) {
    const Term next = contract_at(terms, from, path);
    if (std::find(listed.begin(), listed.end(), next) != listed.end()) continue;
    listed.push_back(next);
    record.text +=
        concat("\n  ", show(next), "    # ", rule_name(terms, subterm_at(terms, from, path)));
    alternatives.emplace_back(show(next));
    workspace.budget().check_output(record.text.size());
  }
  if (has_more) record.text += "\n  and more";
  record.fields.push_back({"could_follow", alternatives});
  return record;
}

Verdict verify(Workspace& workspace, const Request& request, const InputText& input,
               Reporter& reporter) {
  Terms& terms = workspace.terms();
  const Source source(input.name, input.bytes, input.first_line);
  const Document document = read_derivation(terms, source, workspace.environment(), request.names);
  for (const Diagnostic& note : document.notes) reporter.note(note);
  const std::vector<Statement>& lines = document.statements;
  if (lines.empty()) fail_empty(input);
  const auto follows = request.loose ? logic::follows : logic::follows_in_one_step;
  std::size_t step = 1;
  while (step < lines.size() && follows(terms, lines[step - 1].term, lines[step].term)) ++step;
  const bool is_valid = step == lines.size();
  const bool is_finished = !terms.has_redex(lines.back().term);
  Record record =
      is_valid ? Record{concat("valid: ", count_of(step - 1, "step"),
                               is_finished ? ", to a normal form" : ", not yet to a normal form"),
                        {{"valid", true}, {"steps", step - 1}, {"normal_form", is_finished}}}
               : wrong_step(workspace, request, lines[step - 1].term, lines[step].term, step,
                            source.at(lines[step].begin, "").line);
  if (input.is_file) {
    record.text.insert(0, input.name + ": ");
    record.fields.insert(record.fields.begin(), {"file", input.name});
  }
  reporter.result(record);
  return is_valid ? Verdict::Yes : Verdict::No;
}

}  // namespace

Verdict verify_command(Workspace& workspace, const Request& request, Reporter& reporter) {
  Verdict worst = Verdict::Yes;
  for (const InputText& input : request.inputs) {
    if (worst == Verdict::Interrupted) break;
    worst = std::max(worst, run_job(workspace, reporter, input.is_file ? input.name : "",
                                    [&] { return verify(workspace, request, input, reporter); }));
  }
  return worst;
}

}  // namespace ski
