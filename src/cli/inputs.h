#pragma once

#include <vector>

#include "cli/arguments.h"

namespace ski::cli {

/// Reads what a command's operands, its -f options or standard input stand for.
std::vector<InputText> gather_inputs(const Invocation& invocation);

}  // namespace ski::cli
