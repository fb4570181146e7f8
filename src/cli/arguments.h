#pragma once

#include <optional>
#include <string>
#include <vector>

#include "commands/catalogue.h"
#include "commands/settings.h"

namespace ski::cli {

struct Invocation {
  /// Null for the REPL.
  const CommandInfo* command = nullptr;
  std::vector<std::string> operands;
  Settings settings;
  /// For --help and --version: all that there is to do is to print this.
  std::optional<std::string> text;
};

/// Throws Failure for bad usage.
Invocation parse_arguments(int count, const char* const* arguments);

}  // namespace ski::cli
