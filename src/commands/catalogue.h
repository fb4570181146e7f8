// Every command, as a row of one table.
#pragma once

#include <span>
#include <vector>

#include "commands/command.h"

namespace ski::commands {

/// In the order of the help. Each row has a file in each/ that defines `NAME_command`.
// clang-format off
#define SKI_COMMANDS(ROW) \
  ROW(eval) \
  ROW(trace) \
  ROW(compile) \
  ROW(run) \
  ROW(test) \
  ROW(build) \
  ROW(equiv) \
  ROW(type) \
  ROW(prove) \
  ROW(verify) \
  ROW(check) \
  ROW(vars) \
  ROW(draw) \
  ROW(solve) \
  ROW(find) \
  ROW(census) \
  ROW(steer) \
  ROW(load)
// clang-format on

#define SKI_DECLARE_COMMAND(name) CommandInfo name##_command();
SKI_COMMANDS(SKI_DECLARE_COMMAND)
#undef SKI_DECLARE_COMMAND

std::vector<const CommandInfo*> commands_for(Audience audience);
/// Null if there is none.
const CommandInfo* command_named(std::string_view name, Audience audience);

}  // namespace ski::commands
