#include "evaluate/tracing.h"

#include <algorithm>

#include "compile/compile.h"
#include "core/rules.h"
#include "core/strategies.h"
#include "core/walk.h"
#include "evaluate/unfolding.h"
#include "ski/failure.h"
#include "ski/messages.h"
#include "step/residuals.h"
#include "step/stack_machine.h"
#include "step/stepper.h"
#include "syntax/notation.h"
#include "syntax/printing/binder_names.h"

namespace ski {
namespace {

/// A parallel step may have any number of redexes; no terminal shows more than this.
constexpr std::size_t kMaxHighlights = 256;

bool is_by_beta(const TraceOptions& options) {
  return options.beta || is_lambda_notation(options.notation);
}

bool keeps_lambdas(const TraceOptions& options) {
  return !options.combinators && !is_by_beta(options) && keeps_names(options.notation);
}

std::optional<Unfolding> unfolding_in(Loader& loader, Term term, const TraceOptions& options) {
  const StrategyRow& row = row_of(options.strategy);
  const bool unfolds = keeps_lambdas(options) && row.is_strong && row.reduces_arguments;
  return unfolds ? find_unfolding(loader, term) : std::nullopt;
}

/// Nothing unless the term's next unfolding is at that place.
std::optional<Unfolding> unfolding_at(Loader& loader, Term term, const Path& path) {
  std::optional<Unfolding> unfolding = find_unfolding(loader, term);
  if (unfolding && unfolding->path != path) unfolding.reset();
  return unfolding;
}

Term first_term(Loader& loader, Term term, const TraceOptions& options) {
  if (options.combinators && is_by_beta(options))
    fail(ErrorKind::BadInput,
         message("bad_argument", "a trace is of combinators or by β-reduction, and not both"));
  if (keeps_lambdas(options) && (loader.terms().has_name(term) || steps_lambdas(options.strategy)))
    return term;
  term = trace_start(loader.terms(), term, is_by_beta(options));
  const bool is_code = std::holds_alternative<PrefixCode>(row_of(options.notation).form);
  const bool is_writable =
      keeps_names(options.notation) ||
      (is_by_beta(options) && !(is_code && is_lambda_notation(options.notation)));
  return is_writable ? term : loader.writable(term, options.notation);
}

std::string rules_at(const Terms& terms, Term term, const std::vector<Path>& paths) {
  std::vector<std::string> rules;
  std::string text;
  for (const Path& path : paths) {
    const std::string rule = rule_name(terms, subterm_at(terms, term, path));
    if (std::find(rules.begin(), rules.end(), rule) != rules.end()) continue;
    text += concat(rules.empty() ? "" : ", ", rule);
    rules.push_back(rule);
  }
  return text;
}

Step describe_step(Loader& loader, std::uint64_t number, Term term, std::string rule,
                   const TraceOptions& options) {
  Terms& terms = loader.terms();
  terms.budget().check_output(terms.leaves(term));
  // Renaming in the term itself keeps each new name in the lines that follow.
  std::vector<Renaming> renamings;
  Step step{
      number, name_binders(terms, term, options.notation, &renamings), std::move(rule), {}, {}};
  for (const auto [from, to] : renamings)
    step.renamings.push_back({terms.spelling(from), terms.spelling(to)});
  if (const std::optional<Unfolding> unfolding = unfolding_in(loader, step.term, options)) {
    step.next = {unfolding->path};
  } else if (options.strategy == Strategy::Parallel) {
    step.next = redex_paths(terms, step.term, kMaxHighlights, true);
  } else if (Stepper stepper(terms, step.term, options.strategy); stepper.find_redex()) {
    step.next = {stepper.path()};
  }
  if (step.next.empty()) step.stop = stop_at(terms, options.strategy, step.term);
  return step;
}

void check_redex(const Terms& terms, Term term, const Path& path) {
  const Term redex = subterm_at(terms, term, path);
  if (redex == kNoTerm || !terms.is_redex(redex))
    fail(ErrorKind::BadInput, message("no_redex", "there is no redex there"));
}

std::string name_of_move(const Terms& terms, StackMachine::Move move, Term head) {
  switch (move) {
    case StackMachine::Move::Fire: return rule_name(terms, head);
    case StackMachine::Move::Push: return "push";
    case StackMachine::Move::Enter: return "enter the argument";
    case StackMachine::Move::Return: return "return";
    case StackMachine::Move::Halt: break;
  }
  return "";
}

}  // namespace

Term trace_start(Terms& terms, Term term, bool beta) {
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

Step first_step(Loader& loader, Term term, const TraceOptions& options) {
  return describe_step(loader, 0, first_term(loader, term, options), "", options);
}

std::optional<Step> next_step(Loader& loader, const Step& step, const TraceOptions& options) {
  Terms& terms = loader.terms();
  if (std::optional<Unfolding> unfolding = unfolding_in(loader, step.term, options)) {
    terms.budget().step();
    return describe_step(loader, step.number + 1, unfolding->result, std::move(unfolding->rule),
                         options);
  }
  if (options.strategy != Strategy::Need) {
    for (const Path& path : step.next) check_redex(terms, step.term, path);
  }
  Stepper stepper(terms, step.term, options.strategy);
  if (!stepper.find_redex()) return std::nullopt;
  std::string rule = options.strategy == Strategy::Parallel ? rules_at(terms, step.term, step.next)
                                                            : stepper.rule();
  stepper.contract_redex();
  return describe_step(loader, step.number + 1, stepper.term(), std::move(rule), options);
}

std::vector<Redex> redexes_in(Loader& loader, Term term, std::size_t max_count) {
  const Terms& terms = loader.terms();
  std::vector<Redex> found;
  // A shared term may have more redexes than any memory.
  if (max_count > kMaxHighlights) terms.budget().check_output(terms.leaves(term));
  for (Path& path : redex_paths(terms, term, max_count)) {
    std::string rule = rule_name(terms, subterm_at(terms, term, path));
    found.push_back({std::move(path), std::move(rule)});
  }
  return found;
}

std::optional<Redex> next_redex(Loader& loader, Term term, const TraceOptions& options) {
  if (const std::optional<Unfolding> unfolding = unfolding_in(loader, term, options))
    return Redex{unfolding->path, unfolding->rule};
  Stepper stepper(loader.terms(), term, options.strategy);
  if (!stepper.find_redex()) return std::nullopt;
  return Redex{stepper.path(), stepper.rule()};
}

Term take_step(Loader& loader, Term term, const Path& redex) {
  if (const auto unfolding = unfolding_at(loader, term, redex)) return unfolding->result;
  check_redex(loader.terms(), term, redex);
  return contract_at(loader.terms(), term, redex);
}

Step step_at(Loader& loader, const Step& step, const Path& redex, const TraceOptions& options) {
  Terms& terms = loader.terms();
  if (const auto unfolding = unfolding_at(loader, step.term, redex))
    return describe_step(loader, step.number + 1, unfolding->result, unfolding->rule, options);
  check_redex(terms, step.term, redex);
  return describe_step(loader, step.number + 1, contract_at(terms, step.term, redex),
                       rules_at(terms, step.term, {redex}), options);
}

Contraction follow_step(Loader& loader, Term term, const Path& redex) {
  if (const auto unfolding = unfolding_at(loader, term, redex))
    return Contraction{{}, {}, unfolding->rule};
  check_redex(loader.terms(), term, redex);
  return follow_arguments(loader.terms(), term, redex);
}

Term trace_stack(Loader& loader, Term term, const TraceOptions& options,
                 const std::function<void(const MachineState&)>& show) {
  if (is_by_beta(options) ||
      (options.strategy != Strategy::Normal && options.strategy != Strategy::Head)) {
    fail(ErrorKind::BadInput,
         message("bad_argument", "the stack machine reduces combinators, in normal or head order"));
  }
  TraceOptions compiled = options;
  compiled.combinators = true;
  StackMachine machine(loader.terms(), first_term(loader, term, compiled));
  std::string move_name;
  while (true) {
    const Term head = machine.term();
    const Term whole = machine.applied();
    if (show)
      show(
          {head, {machine.stack().rbegin(), machine.stack().rend()}, machine.nesting(), move_name});
    const StackMachine::Move move = machine.move();
    const bool stops = move == StackMachine::Move::Enter && options.strategy == Strategy::Head;
    if (move == StackMachine::Move::Halt || stops) return whole;
    move_name = name_of_move(loader.terms(), move, head);
  }
}

}  // namespace ski
