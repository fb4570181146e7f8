#include "cli/program.h"

#include <unistd.h>

#include <algorithm>

#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/files.h"
#include "cli/inputs.h"
#include "cli/launcher.h"
#include "cli/repl.h"
#include "cli/system.h"
#include "commands/idle_options.h"
#include "commands/pictures.h"
#include "core/failure.h"
#include "core/text.h"
#include "host/resources.h"
#include "search/cluster_pool.h"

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

void load_libraries(Workspace& workspace, const Settings& settings, Reporter& reporter) {
  if (settings.prelude) workspace.load_prelude();
  Request request;
  request.names = settings.request.names;
  for (const std::string& path : settings.libraries) request.inputs.push_back(read_file(path));
  load_command(workspace, request, reporter);
}

void open_checkpoint(search::Facilities& facilities) {
  const std::string path = facilities.checkpoint_name;
  if (path.empty()) return;
  check_writable(path);
  if (access(path.c_str(), F_OK) == 0) facilities.checkpoint = read_file(path).bytes;
  facilities.save_checkpoint = [path](const std::string& text) { write_file(path, text); };
}

/// For a rank that takes its work from rank 0, which does all the talking.
class Subordinate final : public Reporter {
 public:
  explicit Subordinate(search::Cluster& cluster) : cluster_(cluster) {}
  void result(const Record& /*record*/) override {}
  void note(const Diagnostic& /*note*/) override {}
  void error(const Error& error) override { search::report_failure(cluster_, error); }
  void statistics(const Fields& /*fields*/) override {}

 private:
  search::Cluster& cluster_;
};

void serve(Invocation invocation, Workspace& workspace, search::Cluster& cluster) {
  Subordinate reporter(cluster);
  Settings& settings = invocation.settings;
  const Result<Verdict> verdict = attempt([&] {
    workspace.budget().set_limits(settings.limits(invocation.command->limits));
    load_libraries(workspace, settings, reporter);
    settings.request.inputs = gather_inputs(invocation);
    return invocation.command->command(workspace, settings.request, reporter);
  });
  if (!verdict) reporter.error(verdict.error());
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
  note_idle_options(command->name, settings, console);
  open_checkpoint(settings.request.facilities);
  if (command->command == nullptr) {
    StandardIo io(workspace.budget());
    return run_command(workspace, settings.request, console, io);
  }
  const Verdict verdict = execute(command->command, workspace, settings.request, console);
  console.finish();
  return static_cast<int>(verdict);
}

/// Returns what to add to an error at the memory limit, if the machine has lowered that.
std::string fit_to_machine(Settings& settings, bool searches) {
  search::Facilities& facilities = settings.request.facilities;
  if (searches && facilities.threads == 0) {
    facilities.threads = facilities.cluster != nullptr ? 1 : host::usable_cores();
  }
  // The rest is for what the budget does not meter: the program itself, and text.
  constexpr std::uint64_t kProgramBytes = 16 << 20;
  const std::uint64_t usable = host::usable_memory();
  settings.memory_ceiling =
      std::max(usable / 4, (usable / 4 * 3) - std::min(usable / 2, kProgramBytes));
  if (settings.max_memory || settings.memory_ceiling >= Limits::for_programs().max_memory)
    return "";
  return concat(", up to the ", describe_bytes(usable), " that this process may use");
}

std::string without_mpi(Launch launch, Program program) {
  const bool lacks_mpi = !program.has_mpi && launch.protocol != Launch::Protocol::None;
  return concat(lacks_mpi ? "this ski was built without MPI"
                          : "ski's MPI cannot reach the other ranks of this launcher",
                launch.rank == 0 ? ", so rank 0 works alone"
                                 : concat(", so rank ", launch.rank, " has nothing to do"),
                "; start it with the mpirun that it was built for, or give each process its own "
                "job with --no-mpi");
}

int run_reporting_errors(int count, char** arguments, Program program) {
  Workspace workspace;
  workspace.budget().watch(&interrupted());
  std::optional<Console> console;
  const Result<int> status = attempt([&] {
    Invocation invocation = parse_arguments(count, arguments);
    if (invocation.text) return write_all(STDOUT_FILENO, *invocation.text, "standard output"), 0;
    Request& request = invocation.settings.request;
    search::Cluster* cluster = request.facilities.cluster = program.cluster;
    const bool searches = invocation.command != nullptr && invocation.command->is_search();
    const std::optional<Launch> launch =
        searches && cluster == nullptr && invocation.settings.uses_mpi ? find_launch()
                                                                       : std::nullopt;
    if (launch && !program.has_mpi && launch->protocol != Launch::Protocol::None) {
      become_mpi_program(arguments);
    }
    const std::string memory_remark = fit_to_machine(invocation.settings, searches);
    if (searches && request.facilities.is_subordinate())
      return serve(std::move(invocation), workspace, *cluster), 0;

    if (request.output_name == "-") request.output_name.clear();
    const bool json = invocation.settings.json || extension_of(request.output_name) == ".json";
    console.emplace(workspace.budget(), json, request.output_name);
    console->set_memory_remark(memory_remark);
    if (launch) console->note({without_mpi(*launch, program)});
    if (launch && launch->rank != 0) return 0;
    return carry_out(std::move(invocation), workspace, *console);
  });
  if (status) return *status;
  if (!console) {
    char** end = arguments + count;
    console.emplace(workspace.budget(),
                    std::find(arguments, end, std::string_view("--json")) != end, "");
  }
  console->error(status.error());
  return static_cast<int>(verdict_for(status.error().kind));
}

}  // namespace

int run(int count, char** arguments, Program program) {
  handle_signals();
  prefer_huge_pages();
  try {
    return run_reporting_errors(count, arguments, program);
  } catch (const PipeClosed&) {
    return 0;
  } catch (const std::bad_alloc&) {
    write_to_stderr("ski: error: out of memory\n");
    return static_cast<int>(Verdict::Unknown);
  }
}

}  // namespace ski::cli
