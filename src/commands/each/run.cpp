#include "commands/catalogue.h"

namespace ski::commands {
namespace {

struct RunFlags {
  std::optional<Convention> io;
  std::optional<Engine> engine;
  bool dump = false;
  std::optional<Pass> dump_after;

  void declare(OptionTable& table) {
    table.file();
    table.definitions();
    table.from();
    table.stats();
    table.choice("io", "CONVENTION", io, "How input and output are encoded").is_for_shell = true;
    table.choice("engine", "ENGINE", engine, "The evaluator to use");
    table.flag("dump", dump, "Print the native engine's routines instead of running");
    table.choice("dump-after", "PASS", dump_after,
                 "Print the program after that pass, with its own names, instead");
  }
};

Status run_run(Context& context, const RunFlags& flags) {
  context.note_idle_reading();
  const bool dumps = flags.dump || flags.dump_after;
  context.note_idle(flags.dump_after.has_value(), {"dump"}, "--dump-after says what to print");
  context.note_idle(dumps, {"io", "stats", "max-steps", "json"}, "a dump does not run the program");
  context.note_idle(dumps && flags.engine == Engine::Graph, {"engine"},
                    "a dump shows the native engine's work");
  context.note_idle(!dumps && !context.options.stats, {"json"},
                    "a program's output is its own, so only an error or --stats is JSON");

  Session& session = context.session;
  const Program program =
      session.read_program(context.inputs, context.options.reading(), flags.io).value();
  if (dumps) {
    context.io->write((flags.dump_after ? session.dump_after(program.term, *flags.dump_after)
                                        : session.dump(program.term))
                          .value());
    return Status::Yes;
  }
  const auto status = static_cast<Status>(
      session.run_program(program, *context.io, flags.engine.value_or(Engine::Auto)).value());
  context.report_usage();
  return status;
}

}  // namespace

}  // namespace ski::commands

ski::commands::CommandInfo ski::commands::run_command() {
  return {"run",
          make_action<RunFlags, run_run>,
          Operands::Program,
          "FILE...",
          "Run a program from standard input to standard output",
          "ski run 'main = print \"hi\\n\"'\n"
          "echo stressed | ski run 'interact reverse'",
          Limits::for_programs()};
}
