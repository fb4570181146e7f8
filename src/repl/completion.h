#pragma once

#include "repl/line_editor.h"
#include "ski/ski.h"

namespace ski::cli {

/// What Tab offers in the REPL: commands, paths, options and their values, or names.
LineEditor::Completions complete_line(const Session& session, std::string_view line);

}  // namespace ski::cli
