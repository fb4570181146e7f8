// The statements of a program that are neither terms nor definitions.
//
// `import`, `data` and `test` are ordinary names too, so each is a keyword only where the rest of
// its statement leaves no doubt, or the text has no other use for the word.
#pragma once

#include <vector>

#include "syntax/lexing/lexer.h"
#include "syntax/names/environment.h"

namespace ski {

struct Declaration {
  enum class Kind : std::uint8_t { Import, Data, Signature };

  Kind kind;
  /// Its tokens, and an End after them.
  std::vector<Token> tokens_and_end;

  [[nodiscard]] Tokens tokens() const {
    return Tokens(tokens_and_end).first(tokens_and_end.size() - 1);
  }
};

/// In an argument or at a prompt, `import foo` may well be two variables, unless there are more
/// lines.
enum class Written : bool { InFile, Entered };

/// Takes the declarations out of `lexed`, leaving a `;` for each, and marks each `test`.
/// `plain` is the source's text without its markup.
std::vector<Declaration> take_declarations(Terms& terms, const Source& source,
                                           std::string_view plain, Lexed& lexed, Expected expected,
                                           const Environment& environment, Written written);

}  // namespace ski
