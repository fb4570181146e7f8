#include "commands/catalogue.h"
#include "commands/profile_report.h"

namespace ski::commands {
namespace {

struct RunFlags {
  std::optional<Convention> io;
  std::optional<Engine> engine;
  bool profile = false;
  bool dump = false;
  std::optional<Pass> dump_after;

  void declare(OptionTable& table) {
    table.file();
    table.definitions();
    table.from();
    table.stats();
    table.choice("io", "CONVENTION", io, "How input and output are encoded").is_for_shell = true;
    table.choice("engine", "ENGINE", engine, "The evaluator to use");
    table.flag("profile", profile, "Report time and allocation by definition on standard error");
    table.flag("dump", dump, "Print the native engine's routines instead of running");
    table.choice("dump-after", "PASS", dump_after,
                 "Print the program after that pass, with its own names, instead");
  }
};

constexpr std::string_view kOwnOutput =
    "a program's output is its own, so only an error or --stats is JSON";

/// Passes everything on, and knows whether there was any output.
class WatchedIo final : public Io {
 public:
  explicit WatchedIo(Io& io) : io_(io) {}
  std::size_t read(std::span<char> buffer) override { return io_.read(buffer); }
  bool write(std::string_view bytes) override { return has_written_ = true, io_.write(bytes); }
  [[nodiscard]] bool has_written() const { return has_written_; }

 private:
  Io& io_;
  bool has_written_ = false;
};

Status run_terms(Context& context, const RunFlags& flags, Io& io) {
  context.note_idle_reading();
  const bool dumps = flags.dump || flags.dump_after;
  context.note_idle(flags.dump_after.has_value(), {"dump"}, "--dump-after says what to print");
  context.note_idle(dumps, {"io", "stats", "max-steps", "json", "profile"},
                    "a dump does not run the program");
  context.note_idle(dumps && flags.engine == Engine::Graph, {"engine"},
                    "a dump shows the native engine's work");
  context.note_idle(!dumps && !context.options.stats && !flags.profile, {"json"}, kOwnOutput);

  Session& session = context.session;
  const Program program =
      session.read_program(context.inputs, context.options.reading(), flags.io).value();
  if (dumps) {
    io.write((flags.dump_after ? session.dump_after(program.term, *flags.dump_after)
                               : session.dump(program.term))
                 .value());
    return Status::Yes;
  }
  const Engine engine = flags.engine.value_or(Engine::Auto);
  RunProfile profile;
  Result<int> outcome = flags.profile ? session.profile_program(program, io, profile, engine)
                                      : session.run_program(program, io, engine);
  if (!profile.rows.empty()) context.reporter.aside(profile_record(profile));
  const auto status = static_cast<Status>(std::move(outcome).value());
  context.report_usage();
  return status;
}

Status run_unlambda(Context& context, const RunFlags& flags) {
  if (context.inputs.size() > 1)
    fail(ErrorKind::BadInput, "an Unlambda program runs alone; join several with a pipe");
  if (flags.dump || flags.dump_after)
    fail(ErrorKind::BadInput, "Unlambda has a machine of its own, with nothing to dump");
  context.note_idle(true, {"io", "engine", "prelude", "load", "names", "profile"},
                    "Unlambda has a machine of its own");
  context.note_idle(!context.options.stats, {"json"}, kOwnOutput);
  context.session.run_unlambda(context.inputs[0], *context.io).value();
  context.report_usage();
  return Status::Yes;
}

/// `ski compile --to unlambda` writes Lazy K programs, and people name those .unl too.
Status run_pure_unlambda(Context& context, const RunFlags& flags) {
  context.reporter.note(
      {"this has only s, k and i, and would print nothing as Unlambda, so it is tried as Lazy K; "
       "--from unl or --from lazyk settles it",
       context.inputs[0].name});
  WatchedIo io(*context.io);
  Result<Status> status = attempt([&] { return run_terms(context, flags, io); });
  const bool has_brackets = context.inputs[0].bytes.find('(') != std::string::npos;
  if (status || status.error().kind != ErrorKind::No || io.has_written() || has_brackets)
    return std::move(status).value();
  context.reporter.note(
      {"it is no Lazy K program, so it runs as Unlambda", context.inputs[0].name});
  return run_unlambda(context, flags);
}

Status run_run(Context& context, const RunFlags& flags) {
  const Format format = context.options.reading().format;
  if (format == Format::Unlambda) return run_unlambda(context, flags);
  bool has_pure_file = false;
  for (const InputText& input : context.inputs) {
    if (format != Format::Auto || !input.is_file || extension_of(input.name) != ".unl") continue;
    if (!is_pure_unlambda(input)) return run_unlambda(context, flags);
    has_pure_file = true;
  }
  return has_pure_file && context.inputs.size() == 1 ? run_pure_unlambda(context, flags)
                                                     : run_terms(context, flags, *context.io);
}

}  // namespace

}  // namespace ski::commands

ski::commands::CommandInfo ski::commands::run_command() {
  return {"run",
          make_action<RunFlags, run_run>,
          Purpose::Programs,
          Operands::Program,
          "FILE...",
          "Run a program from standard input to standard output",
          "ski run 'main = print \"hi\\n\"'\n"
          "echo stressed | ski run 'interact reverse'\n"
          "ski run --from unl '`r``.h.ii'",
          Limits::for_programs()};
}
