#include "cli/program.h"

#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "cli/arguments.h"
#include "cli/inputs.h"
#include "cli/launcher.h"
#include "cli/runtimes.h"
#include "repl/repl.h"
#include "ski/failure.h"
#include "ski/messages.h"
#include "terminal/console.h"
#include "terminal/files.h"
#include "terminal/imports.h"
#include "terminal/standard_io.h"
#include "terminal/system.h"

namespace ski::cli {
namespace {

void load_libraries(Session& session, const SharedOptions& options, Reporter& reporter) {
  if (options.prelude) session.load_prelude().value();
  for (const std::string& path : options.libraries) {
    const Document document =
        session.read(read_file(path), {Format::Auto, options.reading().names}).value();
    for (const Diagnostic& note : document.notes) reporter.note(note);
    const std::size_t terms = document.statements.size() - session.adopt(document).value();
    if (terms != 0)
      reporter.note(
          {"only definitions are loaded; skipped " + count_of(terms, "term"), document.name});
  }
}

void open_checkpoint(const std::string& path, SearchResources& resources) {
  check_writable(path);
  resources.checkpoint_name = path;
  if (access(path.c_str(), F_OK) == 0) resources.checkpoint = read_file(path).bytes;
  resources.save_checkpoint = [path](const std::string& text) { write_file(path, text); };
}

void check_certificate_file(const SharedOptions& options, const std::vector<InputText>& inputs) {
  std::vector<std::string> others = options.libraries;
  others.insert(others.end(), {options.output, options.checkpoint});
  for (const InputText& input : inputs) others.push_back(input.is_file ? input.name : "");
  for (const std::string& other : others) {
    std::error_code ignored;
    if (other == options.certificate ||
        std::filesystem::equivalent(other, options.certificate, ignored))
      fail(ErrorKind::BadInput,
           Diagnostic{"this file has another use in the command, so it will not be overwritten",
                      options.certificate});
  }
  check_writable(options.certificate);
}

/// For a rank that takes its work from rank 0, which does all the talking.
class Subordinate final : public Reporter {
 public:
  explicit Subordinate(Cluster& cluster) : cluster_(cluster) {}
  void result(const Record& /*record*/) override {}
  void note(const Diagnostic& /*note*/) override {}
  void error(const Error& error) override { report_failure(cluster_, error); }
  void statistics(const Fields& /*fields*/) override {}

 private:
  Cluster& cluster_;
};

Status carry_out(const Invocation& invocation, Session& session, Reporter& reporter,
                 Cluster* cluster) {
  Command& command = *invocation.command;
  const SharedOptions& options = command.shared();
  StandardIo io(session);
  FrontEnd front_end{session, reporter, {}, &io};
  front_end.resources.cluster = cluster;
  const bool has_files = !front_end.resources.is_subordinate();
  if (has_files && !options.output.empty()) check_writable(options.output);
  front_end.shows_colour = options.output.empty() && wants_colour(STDOUT_FILENO);
  if (options.output.empty()) front_end.columns = terminal_columns(front_end.columns);
  session.set_limits(command.limits());
  load_libraries(session, options, reporter);
  Inputs inputs = gather_inputs(invocation);
  front_end.inputs = std::move(inputs.texts);
  front_end.unopened = std::move(inputs.unopened);
  front_end.folders = std::move(inputs.folders);
  front_end.runtime_for = runtime_for;
  if (has_files && !options.checkpoint.empty())
    open_checkpoint(options.checkpoint, front_end.resources);
  if (has_files && !options.certificate.empty()) {
    check_certificate_file(options, front_end.inputs);
    front_end.save_certificates = [&](const std::string& text) {
      write_file(options.certificate, text);
    };
  }
  return command.execute(std::move(front_end));
}

void work_as_subordinate(const Invocation& invocation, Session& session, Cluster& cluster) {
  Subordinate reporter(cluster);
  const Result<Status> status =
      attempt([&] { return carry_out(invocation, session, reporter, &cluster); });
  if (!status) reporter.error(status.error());
}

std::string without_mpi(Launch launch, Executable program) {
  const bool lacks_mpi = !program.has_mpi && launch.protocol != Launch::Protocol::None;
  return concat(lacks_mpi ? "ski-mpi is not installed"
                          : "ski's MPI cannot reach the other ranks of this launcher",
                launch.rank == 0 ? ", so rank 0 works alone"
                                 : concat(", so rank ", launch.rank, " has nothing to do"),
                lacks_mpi ? "; install it" : "; start it with the mpirun that it was built for",
                ", or give each process its own job with --no-mpi");
}

/// Makes `console` as soon as the options say how.
int run_invocation(char** arguments, Invocation invocation, Executable program, Session& session,
                   std::optional<Console>& console) {
  if (invocation.text) return write_all(STDOUT_FILENO, *invocation.text, "standard output"), 0;
  if (invocation.settings) {
    session.set_limits(invocation.settings->shared().limits({}));
    console.emplace(session, invocation.settings->shared().json, "");
    return run_repl(session, std::move(*invocation.settings), *console);
  }
  const SharedOptions& options = invocation.command->shared();
  const bool shares_work = invocation.command->option("no-mpi") != nullptr && !options.no_mpi;
  Cluster* cluster = shares_work ? program.cluster : nullptr;
  if (cluster != nullptr && cluster->rank() != 0)
    return work_as_subordinate(invocation, session, *cluster), 0;
  const std::optional<Launch> launch =
      shares_work && cluster == nullptr ? find_launch() : std::nullopt;
  if (launch && !program.has_mpi && launch->protocol != Launch::Protocol::None)
    become_mpi_program(arguments);

  console.emplace(session, options.writes_json(), options.output);
  if (launch) console->note({without_mpi(*launch, program)});
  if (launch && launch->rank != 0) return 0;
  const Status status = carry_out(invocation, session, *console, cluster);
  console->finish();
  return static_cast<int>(status);
}

int run_reporting_errors(int count, char** arguments, Executable program) {
  Session session;
  session.watch(&interrupted());
  session.on_import(file_importer());
  std::optional<Console> console;
  const Result<int> status = attempt([&] {
    return run_invocation(arguments, parse_arguments(count, arguments), program, session, console);
  });
  if (status) return *status;
  if (!console) {
    char** end = arguments + count;
    console.emplace(session, std::find(arguments, end, std::string_view("--json")) != end, "");
  }
  console->error(status.error());
  return static_cast<int>(status_for(status.error().kind));
}

}  // namespace

int run(int count, char** arguments, Executable program) {
  handle_signals();
  prefer_huge_pages();
  try {
    return run_reporting_errors(count, arguments, program);
  } catch (const PipeClosed&) {
    return 0;
  } catch (const std::bad_alloc&) {
    write_to_stderr("ski: error: out of memory\n");
    return static_cast<int>(Status::Unknown);
  }
}

}  // namespace ski::cli
