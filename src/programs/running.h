// Running a program from the host's input to its output.
#pragma once

#include "core/notes.h"
#include "core/terms.h"
#include "load/loader.h"
#include "native/costs.h"
#include "ski/document.h"
#include "ski/io.h"

namespace ski {

/// Returns its exit status.
int run_with_io(Terms& terms, const Notes& notes, const Program& program, Engine engine, Io& io,
                native::Costs* costs = nullptr);
void run_unlambda_with_io(Budget& budget, const InputText& program, Io& io);

/// The same as `run_with_io`, with a note at a limit on what was running. `profile` may be null.
int run_watched(Loader& loader, const Program& program, Engine engine, Io& io, RunProfile* profile);

/// Throws Failure if it has a free variable.
void check_closed(const Terms& terms, const Program& program);

}  // namespace ski
