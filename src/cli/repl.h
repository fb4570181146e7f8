#pragma once

#include "cli/console.h"
#include "commands/settings.h"
#include "commands/workspace.h"

namespace ski::cli {

/// Returns the exit status: 0 on a terminal, and for piped input that of the worst statement.
int run_repl(Workspace& workspace, Settings settings, Console& console);

}  // namespace ski::cli
