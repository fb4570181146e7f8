// Finding the flag that would have made a failing input work.
#pragma once

#include "commands/workspace.h"

namespace ski {

/// Reads as Workspace::read does. If the input is bad, but would be good with the prelude or in
/// another format, the error names that flag.
Document read_with_cure(Workspace& workspace, const Request& request, const InputText& input,
                        Agreement* agreement = nullptr);

}  // namespace ski
