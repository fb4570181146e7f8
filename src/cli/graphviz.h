#pragma once

#include <string>

namespace ski::cli {

/// Has Graphviz's `dot` turn DOT into an image. Throws Failure if it is missing or fails.
std::string render_with_graphviz(const std::string& dot, const std::string& format);

}  // namespace ski::cli
