#pragma once

#include "repl/definition_log.h"

namespace ski::cli {

/// A file of statements that brings back every definition. Each has the text that it was written
/// with, unless that would now mean something else.
std::string saved_text(Session& session, const DefinitionLog& definitions, const std::string& path);

enum class Imports : bool { All, Entered };
/// The imports in force, as a file at `path` would have them.
std::vector<std::string> import_lines(const Session& session, const std::string& path,
                                      Imports which = Imports::All);

/// Whether there is a file there with something in it that `saved_text` did not write.
bool is_someone_elses(const Session& session, const std::string& path);

}  // namespace ski::cli
