#include "programs/running.h"

#include "core/walk.h"
#include "evaluate/scheduler.h"
#include "load/loader.h"
#include "native/native.h"
#include "programs/profiling.h"
#include "run/program.h"
#include "ski/failure.h"
#include "ski/messages.h"
#include "unlambda/machine.h"

namespace ski {
namespace {

class TimedIo final : public Io {
 public:
  TimedIo(Io& io, native::Costs& costs) : io_(io), costs_(costs) {}
  std::size_t read(std::span<char> buffer) override {
    const native::Costs::Timer timer(&costs_, native::Costs::Overhead::Waiting);
    return io_.read(buffer);
  }
  bool write(std::string_view bytes) override {
    const native::Costs::Timer timer(&costs_, native::Costs::Overhead::Waiting);
    return io_.write(bytes);
  }

 private:
  Io& io_;
  native::Costs& costs_;
};

}  // namespace

void check_closed(const Terms& terms, const Program& program) {
  const Term variable = first_variable(terms, program.term);
  if (variable == kNoTerm) return;
  const std::string name = terms.label(variable);
  fail(ErrorKind::BadInput,
       at_free_variable(
           program.free_variables, name,
           message("free_variable", "a program can have no free variable, and '{}' is one", name)));
}

int run_watched(Loader& loader, const Program& program, Engine engine, Io& io,
                RunProfile* profile) {
  std::optional<ProfiledProgram> profiled;
  Program running = program;
  if (profile != nullptr) {
    if (engine == Engine::Graph) {
      fail(ErrorKind::BadInput, message("no_profile", "the graph reducer cannot give a profile")
                                    .with({Advice::Action::Unset, "engine"}));
    }
    check_closed(loader.terms(), program);
    running.term = profiled.emplace(loader, program.term).term();
    if (engine == Engine::Auto)
      engine = native::has_machine_code() ? Engine::Native : Engine::Portable;
  }
  native::Costs costs(profiled.has_value());
  if (profiled) costs.helpers = profiled->helpers();
  TimedIo timed(io, costs);
  Result<int> status = attempt(
      [&] { return run_with_io(loader.terms(), loader.notes(), running, engine, timed, &costs); });
  const bool is_stopped = !status && status.error().kind >= ErrorKind::StepLimit;
  if (const auto note = is_stopped ? note_on_running(loader, costs, profiled ? &*profiled : nullptr)
                                   : std::nullopt)
    loader.notes().add(*note);
  if (profiled) {
    costs.finish();
    *profile = profiled->profile(costs);
  }
  return std::move(status).value();
}

int run_with_io(Terms& terms, const Notes& notes, const Program& program, Engine engine, Io& io,
                native::Costs* costs) {
  check_closed(terms, program);
  Channel channel(terms.budget(), program.convention, program.embedded_input, io);
  try {
    const Result<int> outcome = attempt([&] {
      int status = 0;
      Scheduler scheduler(terms, program.term,
                          {Question::Kind::Output, engine, Eta::Reduce, costs});
      scheduler.read([&](Machine& machine) {
        channel.rewind(scheduler.is_first_turn());
        status = run_program(terms, machine, channel);
      });
      return status;
    });
    // What the program wrote before it failed still counts.
    channel.flush();
    if (outcome) return *outcome;
    Error error = outcome.error();
    if (error.kind == ErrorKind::No)
      error.diagnostics[0] = placed_at(program.place, error.diagnostics[0]);
    if (error.kind == ErrorKind::MemoryLimit && channel.position() == 0 &&
        program.convention == Convention::LazyK && terms.has_name(program.term)) {
      notes.add(message("nothing_printed",
                        "nothing was printed; input never ends, so a function on text needs main = "
                        "interact f, and a number main = print (show n)"));
    }
    throw Failure(std::move(error));
  } catch (const OutputClosed&) {
    return 0;
  }
}

void run_unlambda_with_io(Budget& budget, const InputText& program, Io& io) {
  Channel channel(budget, Convention::Bytes, "", io);
  try {
    Result<Done> outcome = attempt([&] {
      unlambda::run(budget, unlambda::ProgramText(program), channel);
      return Done();
    });
    channel.flush();
    std::move(outcome).value();
  } catch (const OutputClosed&) {
    return;
  }
}

bool is_pure_unlambda(const InputText& input) {
  const Result<bool> is_pure = attempt([&] { return unlambda::ProgramText(input).is_pure(); });
  return is_pure && *is_pure;
}

}  // namespace ski
