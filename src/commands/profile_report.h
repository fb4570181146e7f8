#pragma once

#include "commands/report.h"
#include "ski/profile.h"

namespace ski::commands {

/// A table, the slowest first.
Record profile_record(const RunProfile& profile);

}  // namespace ski::commands
