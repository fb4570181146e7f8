#include "commands/catalogue.h"

#include <array>

namespace ski::commands {

std::vector<const CommandInfo*> commands_for(Audience audience) {
#define SKI_COMMAND_ROW(name) name##_command(),
  static const std::array all = {SKI_COMMANDS(SKI_COMMAND_ROW)};
#undef SKI_COMMAND_ROW
  std::vector<const CommandInfo*> offered;
  for (const CommandInfo& info : all) {
    if ((info.audience & audience) != 0) offered.push_back(&info);
  }
  return offered;
}

const CommandInfo* command_named(std::string_view name, Audience audience) {
  for (const CommandInfo* info : commands_for(audience)) {
    if (info->name == name) return info;
  }
  return nullptr;
}

}  // namespace ski::commands
