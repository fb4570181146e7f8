#include <unistd.h>

#include <algorithm>

#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/files.h"
#include "cli/repl.h"
#include "cli/system.h"
#include "commands/choices.h"
#include "core/failure.h"
#include "core/text.h"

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

/// `\x.sk` and `λa.cl` end like file names, but are terms unless there is such a file.
bool names_file(const std::string& operand) {
  if (operand == "-") return true;
  if (!format_of_file(operand)) return false;
  const bool has_lambda =
      operand.find('\\') != std::string::npos || operand.find("λ") != std::string::npos;
  return !has_lambda || access(operand.c_str(), F_OK) == 0;
}

std::vector<InputText> gather_inputs(const Invocation& invocation) {
  const Operands kind = invocation.command->operands;
  std::vector<InputText> inputs;
  for (const std::string& path : invocation.settings.files) inputs.push_back(read_file(path));
  bool after_text = false;
  for (const std::string& operand : invocation.operands) {
    const bool is_file =
        names_file(operand) || (kind == Operands::Program && access(operand.c_str(), F_OK) == 0);
    if (is_file) {
      inputs.push_back(read_file(operand));
    } else if (after_text) {
      inputs.back().bytes += ' ' + operand;
    } else {
      inputs.push_back({"<argument>", operand});
    }
    after_text = !is_file;
  }
  if (kind == Operands::Program && inputs.size() != 1) {
    fail(ErrorKind::BadInput, "ski run takes one program; see ski run --help");
  }
  if (inputs.empty()) inputs.push_back(read_file("-"));
  return inputs;
}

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
  if (!settings.request.output_name.empty()) check_writable(settings.request.output_name);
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
