#pragma once

#include "cli/console.h"
#include "commands/request.h"
#include "commands/workspace.h"

namespace ski::cli {

/// Steps a term on the terminal, a key at a time. Returns the term at which the user stopped.
Term step_by_keys(Workspace& workspace, const Request& request, Term term, Console& console);

}  // namespace ski::cli
