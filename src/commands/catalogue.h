// Every command, as a row of one table.
#pragma once

#include <span>
#include <string_view>

#include "commands/commands.h"

namespace ski {

/// How a command's arguments become its inputs.
enum class Operands : std::uint8_t {
  Term,     ///< Files, or else the words of one text. Without any, standard input.
  Terms,    ///< Each is a file or a text of its own.
  Folders,  ///< As Term, and a folder stands for the files in it.
  None,
  Program,  ///< At least one, since standard input is the program's.
};

struct CommandInfo {
  std::string_view name;
  /// Null for `run`, which needs an Io.
  Command command;
  Operands operands;
  std::string_view usage;
  std::string_view summary;
  /// Shell commands, one a line.
  std::string_view examples;
  Limits limits = {};

  [[nodiscard]] bool is_search() const {
    return command == find_command || command == census_command;
  }
};

std::span<const CommandInfo> catalogue();
/// Null if there is none.
const CommandInfo* command_named(std::string_view name);

}  // namespace ski
