// A flag works or is refused. One that a command takes, but that does nothing beside the other
// flags or for this input, gets a note.
#pragma once

#include <string_view>

#include "commands/report.h"
#include "commands/settings.h"

namespace ski {

/// Notes those that can be told before the command starts.
void note_idle_options(std::string_view command, const Settings& settings, Reporter& reporter);

/// For one that only the command can tell. Nothing is said unless the option was given.
void note_idle(const Request& request, Reporter& reporter, std::string_view option,
               std::string_view why);

}  // namespace ski
