#include <unistd.h>

#include <algorithm>

#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/files.h"
#include "cli/inputs.h"
#include "cli/repl.h"
#include "cli/system.h"
#include "commands/pictures.h"
#include "core/failure.h"

namespace ski::cli {
namespace {

class StandardIo final : public Io {
 public:
  explicit StandardIo(Budget& budget) : budget_(budget) {}
  std::size_t read(std::span<char> buffer) override {
    return read_some(STDIN_FILENO, buffer, "standard input", &budget_);
  }
  bool write(std::string_view bytes) override {
    return write_all(STDOUT_FILENO, bytes, "standard output");
  }

 private:
  Budget& budget_;
};

void load_libraries(Workspace& workspace, const Settings& settings, Console& console) {
  if (settings.prelude) workspace.load_prelude();
  Request request;
  request.names = settings.request.names;
  for (const std::string& path : settings.libraries) request.inputs.push_back(read_file(path));
  load_command(workspace, request, console);
}

int carry_out(Invocation invocation, Workspace& workspace, Console& console) {
  Settings& settings = invocation.settings;
  const CommandInfo* command = invocation.command;
  workspace.budget().set_limits(settings.limits(command != nullptr ? command->limits : Limits{}));
  const std::string& output = settings.request.output_name;
  if (image_format(output) && command->name != "draw" && command->name != "census") {
    fail(ErrorKind::BadInput, "only ski draw and ski census make pictures");
  }
  if (!output.empty()) check_writable(output);
  if (output.empty()) settings.request.columns = terminal_columns(settings.request.columns);
  if (command == nullptr) return run_repl(workspace, std::move(settings), console);
  load_libraries(workspace, settings, console);
  settings.request.inputs = gather_inputs(invocation);
  if (command->command == nullptr) {
    StandardIo io(workspace.budget());
    return run_command(workspace, settings.request, console, io);
  }
  const Verdict verdict = execute(command->command, workspace, settings.request, console);
  console.finish();
  return static_cast<int>(verdict);
}

int run(int count, const char* const* arguments) {
  Workspace workspace;
  workspace.budget().watch(&interrupted());
  std::optional<Console> console;
  const Result<int> status = attempt([&] {
    Invocation invocation = parse_arguments(count, arguments);
    if (invocation.text) return write_all(STDOUT_FILENO, *invocation.text, "standard output"), 0;
    std::string& output = invocation.settings.request.output_name;
    if (output == "-") output.clear();
    console.emplace(workspace.budget(), invocation.settings.json, output);
    return carry_out(std::move(invocation), workspace, *console);
  });
  if (status) return *status;
  if (!console) {
    const auto* end = arguments + count;
    console.emplace(workspace.budget(),
                    std::find(arguments, end, std::string_view("--json")) != end, "");
  }
  console->error(status.error());
  return static_cast<int>(verdict_for(status.error().kind));
}

}  // namespace
}  // namespace ski::cli

int main(int count, char** arguments) {
  ski::cli::handle_signals();
  ski::cli::prefer_huge_pages();
  try {
    return ski::cli::run(count, arguments);
  } catch (const ski::cli::PipeClosed&) {
    return 0;
  } catch (const std::bad_alloc&) {
    ski::cli::write_to_stderr("ski: error: out of memory\n");
    return static_cast<int>(ski::Verdict::Unknown);
  }
}
