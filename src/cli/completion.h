#pragma once

#include "cli/line_editor.h"
#include "commands/workspace.h"

namespace ski::cli {

/// What Tab offers in the REPL: commands, paths, options and their values, or names.
LineEditor::Completions complete_line(Workspace& workspace, std::string_view line);

}  // namespace ski::cli
