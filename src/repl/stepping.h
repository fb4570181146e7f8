#pragma once

#include "repl/keyboard.h"
#include "terminal/console.h"

namespace ski::cli {

/// Steps a term on the terminal, a key at a time. Returns the term at which the user stopped.
Term step_by_keys(Session& session, Term term, const TraceOptions& options, Keyboard& keyboard,
                  Console& console);

}  // namespace ski::cli
