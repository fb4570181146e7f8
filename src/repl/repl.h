#pragma once

#include "repl/settings.h"
#include "terminal/console.h"

namespace ski::cli {

/// Returns the exit status: 0 on a terminal, and for piped input that of the worst statement.
int run_repl(Session& session, Settings settings, Console& console);

}  // namespace ski::cli
