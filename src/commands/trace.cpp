#include "commands/trace.h"

#include <algorithm>

#include "commands/program_file.h"
#include "commands/subjects.h"
#include "core/failure.h"
#include "core/rules.h"
#include "core/text.h"
#include "step/stack_machine.h"
#include "step/stepper.h"
#include "syntax/binder_names.h"

namespace ski {
namespace {

/// A parallel step may have any number of redexes; no terminal shows more than this.
constexpr std::size_t kMostHighlights = 256;

class Tracer {
 public:
  Tracer(Workspace& workspace, const Request& request, Reporter& reporter)
      : workspace_(workspace),
        terms_(workspace.terms()),
        request_(request),
        reporter_(reporter),
        options_{notation_for(request), !workspace.environment().empty(), false},
        beta_(request.beta || is_lambda_notation(options_.notation)) {}

  void run(Term term, bool show_first) {
    term = trace_start(workspace_, term, beta_);
    if (!keeps_names(options_.notation) && (!beta_ || options_.notation == Notation::Blc)) {
      term = workspace_.writable(term, options_.notation);
    }
    if (request_.stack) {
      trace_stack(term);
    } else {
      trace_terms(term, show_first);
    }
    if (request_.stats) {
      reporter_.statistics(
          {{"steps", workspace_.budget().steps()}, {"seconds", workspace_.budget().seconds()}});
    }
  }

 private:
  void trace_terms(Term term, bool show_first) {
    std::string rule;
    for (std::uint64_t step = 0;; ++step) {
      // Renaming in the term itself keeps each new name in the lines that follow.
      std::vector<Renaming> renamings;
      workspace_.budget().check_output(terms_.leaves(term));
      term = name_binders(terms_, term, options_.notation, &renamings);
      Stepper stepper(terms_, term, request_.strategy);
      const bool has_redex = stepper.find_redex();
      std::vector<Path> paths;
      if (has_redex) {
        paths = request_.strategy == Strategy::Parallel
                    ? redex_paths(terms_, term, kMostHighlights, true)
                    : std::vector<Path>{stepper.path()};
      }
      if (step != 0 || show_first || !has_redex) show_step(step, term, paths, rule, renamings);
      if (!has_redex) return;
      rule = rules_at(term, paths);
      stepper.contract_redex();
      term = stepper.term();
    }
  }

  [[nodiscard]] std::string rules_at(Term term, const std::vector<Path>& paths) const {
    std::vector<std::string> rules;
    std::string text;
    for (const Path& path : paths) {
      const std::string rule = rule_name(terms_, subterm_at(terms_, term, path));
      if (std::find(rules.begin(), rules.end(), rule) != rules.end()) continue;
      text += concat(rules.empty() ? "" : ", ", rule);
      rules.push_back(rule);
    }
    return text;
  }

  void show_step(std::uint64_t step, Term term, const std::vector<Path>& paths, std::string rule,
                 const std::vector<Renaming>& renamings) {
    MarkedText marked = print_marked(terms_, term, paths, options_);
    Record record{
        marked.text, {{"step", step}, {"term", marked.text}}, "", std::move(marked.spans)};
    if (step != 0) record.fields.push_back({"rule", rule});
    if (request_.explain) {
      for (const auto [from, to] : renamings) {
        rule += concat(rule.empty() ? "" : ", ", "renaming ", terms_.spelling(from), " to ",
                       terms_.spelling(to));
      }
      explain(record, step, rule);
    }
    emit(record);
  }

  void trace_stack(Term term) {
    if (beta_ || request_.strategy == Strategy::Applicative ||
        request_.strategy == Strategy::Parallel) {
      fail(ErrorKind::BadInput, "the stack machine reduces combinators, in normal or head order");
    }
    StackMachine machine(terms_, term);
    std::string move_name;
    std::uint64_t count = 0;
    while (true) {
      show_state(machine, count++, move_name);
      const Term head = machine.term();
      const Term whole = machine.applied();
      const StackMachine::Move move = machine.move();
      const bool stops = move == StackMachine::Move::Enter && request_.strategy == Strategy::Head;
      if (move == StackMachine::Move::Halt || stops) {
        const std::string result = print(terms_, whole, options_);
        emit({result, {{"result", result}}});
        return;
      }
      if (move == StackMachine::Move::Fire) move_name = rule_name(terms_, head);
      if (move == StackMachine::Move::Push) move_name = "push";
      if (move == StackMachine::Move::Enter) move_name = "enter the argument";
      if (move == StackMachine::Move::Return) move_name = "return";
    }
  }

  void show_state(const StackMachine& machine, std::uint64_t count, const std::string& move) {
    const std::string term = print(terms_, machine.term(), options_);
    Value::List stack;
    std::string items;
    for (std::size_t i = machine.stack().size(); i-- > 0;) {
      const std::string item = print(terms_, machine.stack()[i], options_);
      items += concat(stack.empty() ? "" : ", ", item);
      stack.emplace_back(item);
      workspace_.budget().check_output(items.size());
    }
    Record record{
        concat(std::string(2 * machine.nesting(), ' '), term, "  |  [", items, ']'),
        {{"step", count}, {"term", term}, {"stack", stack}, {"depth", machine.nesting()}}};
    if (count != 0) record.fields.push_back({"rule", move});
    if (request_.explain) explain(record, count, move);
    emit(record);
  }

  /// The rule is written as a comment, so what follows the number still reads as the term.
  static void explain(Record& record, std::uint64_t step, const std::string& rule) {
    std::string number = concat(step, "  ");
    number.insert(0, number.size() < 5 ? 5 - number.size() : 0, ' ');
    record.text = concat(number, record.text, rule.empty() ? "" : "    # ", rule);
    for (Span& span : record.highlights)
      span = {span.begin + number.size(), span.end + number.size()};
  }

  void emit(const Record& record) {
    written_ += record.text.size() + 1;
    workspace_.budget().check_output(written_);
    reporter_.result(record);
  }

  Workspace& workspace_;
  Terms& terms_;
  const Request& request_;
  Reporter& reporter_;
  PrintOptions options_;
  bool beta_;
  std::uint64_t written_ = 0;
};

}  // namespace

Term trace_start(Workspace& workspace, Term term, bool beta) {
  Terms& terms = workspace.terms();
  if (!beta) return compile(terms, term);
  // A declared combinator becomes a name for its λ-term, so that it needs no number of arguments.
  return rewrite(
      terms, term, [](Term) { return kNoTerm; },
      [&](Term, Term rebuilt) {
        if (terms.kind(rebuilt) == Kind::Combinator) return expand_to_lambda(terms, rebuilt);
        if (terms.kind(rebuilt) != Kind::Rule) return rebuilt;
        return terms.named(terms.name(rebuilt), as_lambda(terms, rebuilt));
      });
}

void trace_quoted(Workspace& workspace, const Request& request, Term term, Reporter& reporter) {
  const Limits outer = workspace.budget().limits();
  Limits limits = outer;
  if (!request.has_step_limit) limits.max_steps = kTraceLimits.max_steps;
  if (!request.has_output_limit) limits.max_output = kTraceLimits.max_output;
  workspace.budget().set_limits(limits);
  const Result<bool> done =
      attempt([&] { return Tracer(workspace, request, reporter).run(term, false), true; });
  workspace.budget().set_limits(outer);
  if (!done) throw Failure(done.error());
}

Verdict trace_command(Workspace& workspace, const Request& request, Reporter& reporter) {
  if (writes_program_file(request)) {
    fail(ErrorKind::BadInput, concat(request.output_name, " can hold one term, but not a trace"));
  }
  return for_each_subject(workspace, request, reporter, [&](const Subject& subject) {
    Tracer(workspace, request, reporter).run(subject.term, true);
    return Verdict::Yes;
  });
}

}  // namespace ski
