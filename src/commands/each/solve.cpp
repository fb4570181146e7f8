#include <cstdlib>

#include "commands/catalogue.h"

namespace ski::commands {
namespace {

struct SolveFlags {
  std::optional<std::string> basis;

  void declare(OptionTable& table) {
    table.file();
    table.definitions();
    table.output();
    table.certificate();
    table.value("basis", "COMBINATORS", basis, as_given,
                "More birds than the problem names, such as sk or B,M");
  }
};

Record solution_record(const Solution& solution) {
  const std::string verdict = solution.answer == Answer::Yes  ? "proved"
                              : solution.answer == Answer::No ? "refuted"
                                                              : "unknown";
  Fields values;
  for (const auto& [unknown, term] : solution.values) values.push_back({unknown, term});
  Record record{concat(verdict, '\n', solution.evidence),
                {{"result", verdict},
                 {"szs_status", solution.szs_status},
                 {"goal", solution.goal},
                 {"values", values},
                 {"evidence", solution.evidence}}};
  record.text.pop_back();
  return record;
}

Status solve_input(Context& context, const SolveFlags& flags, const InputText& input) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing here changes the environment.
  const char* tptp = std::getenv("TPTP");
  const Solution solution =
      context.session
          .solve(input, {flags.basis.value_or(""), context.options.reading().names,
                         tptp == nullptr ? "" : tptp})
          .value();
  if (context.inputs.size() > 1) {
    context.report_for(input, solution_record(solution));
  } else {
    context.reporter.result(solution_record(solution));
  }
  if (solution.limit) {
    context.reporter.explain(*solution.limit);
    return status_for(solution.limit->kind);
  }
  if (solution.answer == Answer::Unknown) {
    context.reporter.note({"no method has anything left to try"});
  } else if (context.save_certificates) {
    context.save_certificates(solution.certificate);
  }
  return status_for(solution.answer);
}

Status run_solve(Context& context, const SolveFlags& flags) {
  context.check_output_file({});
  context.note_idle(true, {"max-steps"}, "solving is limited by time and memory");
  if (context.save_certificates && context.inputs.size() > 1)
    fail(ErrorKind::BadInput, concat(context.options.certificate, " can hold only one problem"));
  Status worst = Status::Yes;
  for (const InputText& input : context.inputs) {
    if (worst == Status::Interrupted) break;
    worst =
        std::max(worst, context.run_job("", [&] { return solve_input(context, flags, input); }));
  }
  return worst;
}

}  // namespace

}  // namespace ski::commands

ski::commands::CommandInfo ski::commands::solve_command() {
  return {"solve",
          make_action<SolveFlags, run_solve>,
          Purpose::Searching,
          Operands::Term,
          "PROBLEM",
          "Prove, solve or refute an equation between combinators",
          "ski solve -p --basis B,M 'exists x. a x = x'\n"
          "ski solve 'K x = K y |- x = y'\n"
          "ski solve --basis sk 'exists t. forall x y. t x y = y x'",
          {.timeout_seconds = 10}};
}
