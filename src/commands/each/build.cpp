#include "commands/catalogue.h"

namespace ski::commands {
namespace {

struct BuildFlags {
  std::optional<Convention> io;
  bool optimise = false;

  void declare(OptionTable& table) {
    table.file();
    table.definitions();
    table.from();
    table.output();
    table.choice("io", "CONVENTION", io, "How input and output are encoded").is_for_shell = true;
    table.flag("optimise", optimise, "Search for a smaller term that behaves the same").alias =
        "optimize";
  }
};

Status run_build(Context& context, const BuildFlags& flags) {
  const std::string& name = context.options.output;
  if (name.empty())
    fail(ErrorKind::BadInput,
         message("no_output", "name the file to make with -o, as in ski build hello.ski -o hello"));
  for (const InputText& input : context.inputs) {
    if (input.is_file && input.name == name)
      fail(ErrorKind::BadInput,
           message("output_is_input", "this is the program, so it will not be overwritten")
               .in(name));
  }
  const std::optional<BuildTarget> target = build_target(name);
  context.note_idle_reading();
  context.note_idle(target != BuildTarget::OtherMachines, {"optimise"},
                    "it is for .lazy, .blc and .blc8 files");
  context.note_idle(true, {"json"},
                    "the extension decides what the file holds, so only an error is JSON");
  context.note_idle(!flags.optimise, {"max-steps"}, "building does not run the program");

  Session& session = context.session;
  const Program program =
      session.read_program(context.inputs, context.options.reading(), flags.io).value();
  const std::string runtime = target && context.runtime_for ? context.runtime_for(*target) : "";
  Record record{session.build(program, {name, runtime, flags.optimise}).value()};
  session.check_output(record.text.size()).value();
  record.is_verbatim = true;
  record.is_executable = target == BuildTarget::Executable;
  context.reporter.result(record);
  return Status::Yes;
}

}  // namespace
}  // namespace ski::commands

ski::commands::CommandInfo ski::commands::build_command() {
  return {"build",
          make_action<BuildFlags, run_build>,
          Purpose::Programs,
          Operands::Program,
          "FILE -o OUT",
          "Make an executable, a web page, or a Lazy K or BLC file",
          "ski build 'interact reverse' -o reverse\n"
          "ski build 'interact reverse' -o reverse.lazy",
          {.timeout_seconds = 60},
          kShell};
}
