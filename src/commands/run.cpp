#include "commands/choices.h"
#include "commands/cures.h"
#include "commands/subjects.h"
#include "core/failure.h"
#include "core/text.h"
#include "native/native.h"

namespace ski {
namespace {

/// A program can have no free names, so one that has them must mean the prelude's.
Document read_program(Workspace& workspace, const Request& request, const InputText& input) {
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
  return read_with_cure(workspace, request, input);
}

struct Program {
  Term term;
  Convention convention;
  std::string embedded_input;
};

Program load_program(Workspace& workspace, const Request& request, const InputText& input,
                     Reporter& reporter) {
  const Document document = read_program(workspace, request, input);
  for (const Diagnostic& note : document.notes) reporter.note(note);
  const Term term = chosen_program(workspace.terms(), document, input, reporter);
  if (term == kNoTerm) fail(ErrorKind::BadInput, Diagnostic{"there is no main to run", input.name});
  const Convention convention =
      request.io.value_or(document.convention.value_or(Convention::LazyK));
  return {term, convention, document.embedded_input_for(convention)};
}

/// Each program's output is the next one's input, as in Lazy K.
Program compose_programs(Workspace& workspace, const Request& request, Reporter& reporter) {
  Terms& terms = workspace.terms();
  Program whole = load_program(workspace, request, request.inputs.front(), reporter);
  for (const InputText& input : std::span(request.inputs).subspan(1)) {
    const Program next = load_program(workspace, request, input, reporter);
    if (next.convention != whole.convention) {
      fail(ErrorKind::BadInput,
           Diagnostic{concat("this program reads ", name_of(next.convention),
                             ", but the one before it writes ", name_of(whole.convention),
                             "; --io gives them all one convention"),
                      input.name});
    }
    if (!next.embedded_input.empty()) {
      fail(ErrorKind::BadInput,
           Diagnostic{"only the first program can have embedded input", input.name});
    }
    whole.term = terms.apply(kB, next.term, whole.term);
  }
  return whole;
}

int run_with_cure(Workspace& workspace, const Request& request, const Program& program, Io& io) {
  try {
    return workspace.run(program.term, program.convention, program.embedded_input, request.engine,
                         io);
  } catch (const Failure& failure) {
    if (failure.kind() != ErrorKind::No) throw;
    std::string others;
    for (const Convention other : {Convention::Bytes, Convention::Bits, Convention::LazyK}) {
      if (other != program.convention)
        others += concat(others.empty() ? "" : " or ", "--io ", name_of(other));
    }
    fail(ErrorKind::No,
         concat(failure.what(), "; if it is written for another convention, use ", others));
  }
}

}  // namespace

int run_command(Workspace& workspace, const Request& request, Reporter& reporter, Io& io) {
  workspace.budget().restart();
  const Program program = compose_programs(workspace, request, reporter);
  if (request.dump) {
    io.write(native::dump(workspace.terms(), program.term));
    return 0;
  }
  const int status = run_with_cure(workspace, request, program, io);
  if (request.stats) {
    reporter.statistics(
        {{"steps", workspace.budget().steps()}, {"seconds", workspace.budget().seconds()}});
  }
  return status;
}

}  // namespace ski
