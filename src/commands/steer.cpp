#include "commands/choices.h"
#include "commands/subjects.h"
#include "commands/trace.h"
#include "core/failure.h"
#include "core/rules.h"
#include "draw/trees.h"
#include "syntax/binder_names.h"

namespace ski {
namespace {

constexpr std::size_t kMostRedexes = 100;
constexpr std::size_t kNodesDrawn = 200;

Term make_move(Terms& terms, Term term, const std::string& move) {
  if (!move.starts_with('@')) {
    Stepper stepper(terms, term, parse_choice<Strategy>(move));
    if (stepper.find_redex()) stepper.contract_redex();
    return stepper.term();
  }
  Path path;
  for (const char turn : move.substr(1)) path.push_back(turn == '1');
  const Term redex = subterm_at(terms, term, path);
  if (redex == kNoTerm || !terms.is_redex(redex))
    fail(ErrorKind::BadInput, "there is no redex there");
  return contract_at(terms, term, path);
}

Fields describe_redex(Terms& terms, Term term, const Path& path) {
  std::string move = "@";
  for (const bool right : path) move += right ? '1' : '0';
  const Span span = print_marked(terms, term, {path}, {Notation::Spaced, true}).spans.front();
  return {{"move", move},
          {"begin", span.begin},
          {"end", span.end},
          {"rule", rule_name(terms, subterm_at(terms, term, path))}};
}

}  // namespace

Verdict steer_command(Workspace& workspace, const Request& request, Reporter& reporter) {
  Terms& terms = workspace.terms();
  const InputText& input = request.inputs.front();
  const Document document = read_input(workspace, request, input, reporter);
  const std::vector<Subject> subjects = subjects_of(terms, document);
  if (subjects.empty()) fail_empty(input);
  if (subjects.size() > 1 && subjects.back().name.empty()) {
    reporter.note({"only the last term is stepped", input.name});
  }
  Term term = subjects.back().term;
  term = trace_start(workspace, term, request.beta && terms.has_lambda(term));
  for (const std::string& move : request.moves) term = make_move(terms, term, move);

  Record record{print(terms, term, {Notation::Spaced, true}), {}, "term"};
  term = name_binders(terms, term);
  Value::List redexes;
  for (const Path& path : redex_paths(terms, term, kMostRedexes))
    redexes.emplace_back(describe_redex(terms, term, path));
  Stepper stepper(terms, term, request.strategy);
  const bool has_next = stepper.find_redex();
  const Path next = stepper.path();
  const draw::Figure figure =
      draw::make_figure(terms, term, has_next ? &next : nullptr, kNodesDrawn);
  record.fields = {
      {"redexes", std::move(redexes)},
      {"next", has_next ? Value(describe_redex(terms, term, next)) : Value()},
      {"dot", draw::trees_as_dot(workspace.budget(), {figure}, draw::Sequence::Separate)}};
  reporter.result(record);
  return Verdict::Yes;
}

}  // namespace ski
