#include "commands/catalogue.h"
#include "commands/tracing.h"
#include "commands/trees.h"

namespace ski::commands {
namespace {

struct TraceFlags {
  std::optional<Strategy> strategy;
  bool beta = false;
  bool combinators = false;
  bool stack = false;
  bool explain = false;
  bool tree = false;

  void declare(OptionTable& table) {
    table.file();
    table.definitions();
    table.from();
    table.to();
    table.output();
    table.stats();
    table.choice("strategy", "ORDER", strategy, "Which redex comes next");
    table.flag("beta", beta, "Step a λ-term by β-reduction");
    table.flag("combinators", combinators, "Compile the λs first, even in a term with definitions");
    table.flag("stack", stack, "Show the stack machine's term and stack at each move");
    table.flag("explain", explain, "Add step numbers and rules");
    table.flag("tree", tree, "Show the big-step derivation; with --to latex, for bussproofs");
  }
};

Status run_trace(Context& context, const TraceFlags& flags) {
  if (context.options.writes_program_file()) {
    fail(ErrorKind::BadInput,
         concat(context.options.output, " can hold one term, but not a trace"));
  }
  context.note_idle_reading();
  context.check_output_file({});
  const TraceStyle style{{flags.strategy.value_or(Strategy::Normal), flags.beta,
                          context.options.notation(), flags.combinators},
                         flags.explain};
  if (flags.tree && flags.stack) fail(ErrorKind::BadInput, "choose one of --stack and --tree");
  context.note_idle(flags.tree, {"explain"}, "a tree always names its rules");
  bool has_noted = false;
  return context.for_each_subject([&](const Subject& subject, const Document& /*document*/) {
    if (flags.tree) {
      report_tree(context, subject,
                  context.session
                      .evaluation_tree(subject.statement.term, style.options, tree_options(context))
                      .value());
      return context.report_usage(), Status::Yes;
    }
    const Contents contents = context.session.contents(subject.statement.term).value();
    const bool has_names =
        contents.has_definition ||
        context.session.kind(subject.statement.term).value() >= TermKind::Abbreviation;
    const bool is_asked_for =
        flags.beta || flags.combinators || flags.stack || steps_lambdas(style.options.strategy) ||
        !keeps_names(style.options.notation) || is_lambda_notation(style.options.notation);
    if (contents.has_lambda && !has_names && !is_asked_for && !std::exchange(has_noted, true)) {
      context.reporter.note(message("compiled_first", "the λs are compiled to combinators first")
                                .with(set_option("beta", "", "to step them by β-reduction"))
                                .with(set_option("combinators", "", "to leave out this note")));
    }
    (flags.stack ? report_stack_trace : report_trace)(context, subject.statement.term, style);
    return Status::Yes;
  });
}

}  // namespace

}  // namespace ski::commands

ski::commands::CommandInfo ski::commands::trace_command() {
  return {"trace",
          make_action<TraceFlags, run_trace>,
          Purpose::Reducing,
          Operands::Term,
          "TERM",
          "Print the term after each step",
          "ski trace --explain 'S K S K'\n"
          "ski trace --stack 'S K K x'\n"
          "ski trace --strategy value '(\\x.x) ((\\y.y) z)'\n"
          "ski trace --beta '(\\x y.x) y'",
          kTraceLimits};
}
