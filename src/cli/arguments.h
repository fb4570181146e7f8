#pragma once

#include <optional>
#include <string>
#include <vector>

#include "commands/catalogue.h"
#include "repl/settings.h"

namespace ski::cli {

struct Invocation {
  /// Null for the REPL.
  std::unique_ptr<Command> command;
  std::vector<std::string> operands;
  /// Only for the REPL.
  std::optional<Settings> settings;
  /// For --help and --version: all that there is to do is to print this.
  std::optional<std::string> text;
};

/// Of a command or, given null, of the REPL. Their setters are empty.
std::vector<Option> options_of(const CommandInfo* command);

/// Throws Failure for bad usage.
Invocation parse_arguments(int count, const char* const* arguments);

}  // namespace ski::cli
