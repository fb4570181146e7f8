// Writing a term as a file that holds one program.
#pragma once

#include "commands/commands.h"

namespace ski {

/// Whether the request's output is a .lazy, .blc, .blc8 or .skb file.
bool writes_program_file(const Request& request);

/// The content of that file. Only a .skb file keeps more of `source` than its program.
Record program_file(Workspace& workspace, const Request& request, const Document& source);

}  // namespace ski
