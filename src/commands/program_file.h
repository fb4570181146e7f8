// Writing a term as a file that holds one program.
#pragma once

#include "commands/commands.h"

namespace ski {

/// Whether the request's output is a .lazy, .blc, .blc8 or .skb file.
bool writes_program_file(const Request& request);

/// The content of that file. Only a .skb file keeps more of `source` than its program.
Record program_file(Workspace& workspace, const Request& request, const Document& source,
                    Reporter& reporter);

/// Notes what the request's output file does not keep of `source`: its convention, or its input.
void note_losses(const Request& request, const Document& source, Reporter& reporter);
/// For a command whose results are not what the output file's extension stands for.
void note_written_as_text(const Request& request, Reporter& reporter);

/// The same convention and embedded input, with other statements.
Document with_statements(const Document& source, std::vector<Statement> statements);

}  // namespace ski
