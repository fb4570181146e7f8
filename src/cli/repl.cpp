#include "cli/repl.h"

#include <unistd.h>

#include <array>

#include "cli/console.h"
#include "cli/system.h"
#include "commands/commands.h"
#include "core/failure.h"
#include "core/text.h"
#include "ski/ski.h"
#include "syntax/statements.h"

namespace ski::cli {

int run_repl(Workspace& workspace, Settings settings) {
  const bool interactive = isatty(STDIN_FILENO) != 0;
  Console console(workspace.budget(), settings.json, "");
  if (interactive) console.result({concat("ski ", version(), ". Ctrl-D leaves.")});
  std::string text;
  std::array<char, 1> byte{};
  while (true) {
    if (interactive && text.empty()) write_all(STDOUT_FILENO, "> ", "standard output");
    if (read_some(STDIN_FILENO, byte, "<stdin>") == 0) return 0;
    text += byte[0];
    if (byte[0] != '\n') continue;
    const Source source("<stdin>", text);
    const Buffer<Token> tokens = tokenise(workspace.terms(), source);
    const StatementList list = split_statements(source, tokens);
    if (list.is_unfinished) continue;
    settings.request.inputs = {{"<stdin>", std::exchange(text, "")}};
    if (list.statements.empty()) continue;
    execute(
        definition_head(list.statements[0].subspan(list.statements[0][0].is(TokenKind::LoneLet)))
            ? load_command
            : eval_command,
        workspace, settings.request, console);
    console.finish();
  }
}

}  // namespace ski::cli
