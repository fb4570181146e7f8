#include "commands/subjects.h"
#include "core/failure.h"
#include "native/native.h"

namespace ski {
namespace {

/// A program can have no free names, so one that has them must mean the prelude's.
Document read_program(Workspace& workspace, const Request& request) {
  const InputText& input = request.inputs.front();
  if (!workspace.has_prelude()) {
    try {
      Document document = workspace.read(input, request.from, request.names);
      const Term program = program_of(workspace.terms(), document);
      if (program == kNoTerm || !workspace.terms().has_variable(program)) return document;
    } catch (const Failure& failure) {
      if (failure.kind() != ErrorKind::BadInput) throw;
    }
    workspace.load_prelude();
  }
  return workspace.read(input, request.from, request.names);
}

}  // namespace

int run_command(Workspace& workspace, const Request& request, Reporter& reporter, Io& io) {
  workspace.budget().restart();
  const Document document = read_program(workspace, request);
  for (const Diagnostic& note : document.notes) reporter.note(note);
  const Term program = program_of(workspace.terms(), document);
  if (program == kNoTerm) {
    fail(ErrorKind::BadInput, Diagnostic{"there is no main to run", request.inputs.front().name});
  }
  if (request.dump) {
    io.write(native::dump(workspace.terms(), program));
    return 0;
  }
  const Convention convention =
      request.io.value_or(document.convention.value_or(Convention::LazyK));
  const int status =
      workspace.run(program, convention, document.embedded_input, request.engine, io);
  if (request.stats) {
    reporter.statistics(
        {{"steps", workspace.budget().steps()}, {"seconds", workspace.budget().seconds()}});
  }
  return status;
}

}  // namespace ski
