// What `ski build` joins a program to.
#pragma once

#include "terminal/terminal.h"

namespace ski::cli {

/// Empty for a target that needs none. Throws Failure if it is not installed.
std::string runtime_for(BuildTarget target);

/// The executable of src/runtime, and its notices. The build puts them in this program.
std::string_view embedded_runtime();

}  // namespace ski::cli
