// The commands, as data in and data out. Each may throw Failure before its first result.
#pragma once

#include "commands/report.h"
#include "commands/request.h"
#include "commands/workspace.h"

namespace ski {

using Command = Verdict (*)(Workspace&, const Request&, Reporter&);

Verdict eval_command(Workspace& workspace, const Request& request, Reporter& reporter);
Verdict trace_command(Workspace& workspace, const Request& request, Reporter& reporter);
Verdict compile_command(Workspace& workspace, const Request& request, Reporter& reporter);
Verdict type_command(Workspace& workspace, const Request& request, Reporter& reporter);
Verdict prove_command(Workspace& workspace, const Request& request, Reporter& reporter);
Verdict equiv_command(Workspace& workspace, const Request& request, Reporter& reporter);
Verdict draw_command(Workspace& workspace, const Request& request, Reporter& reporter);
/// For a front end that lets the user steer: makes the request's `moves`, and describes the term
/// that they lead to, with every redex in it.
Verdict steer_command(Workspace& workspace, const Request& request, Reporter& reporter);
Verdict find_command(Workspace& workspace, const Request& request, Reporter& reporter);
Verdict census_command(Workspace& workspace, const Request& request, Reporter& reporter);
Verdict verify_command(Workspace& workspace, const Request& request, Reporter& reporter);

/// Returns the program's exit status.
int run_command(Workspace& workspace, const Request& request, Reporter& reporter, Io& io);

/// Puts the definitions of the inputs in force.
Verdict load_command(Workspace& workspace, const Request& request, Reporter& reporter);

/// Runs a command, and reports its Failure if it has one.
Verdict execute(Command command, Workspace& workspace, const Request& request, Reporter& reporter);

}  // namespace ski
