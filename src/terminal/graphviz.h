#pragma once

#include <string>

#include "terminal/terminal.h"

namespace ski::cli {

/// Has Graphviz's `dot` turn DOT into an image. Throws Failure if it is missing or fails, and
/// stops it at the time limit.
std::string render_with_graphviz(const std::string& dot, const std::string& format,
                                 Session& session);

}  // namespace ski::cli
