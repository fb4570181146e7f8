// Characters to tokens.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>
#include <unordered_map>

#include "syntax/lexing/step_signs.h"
#include "syntax/lexing/token.h"
#include "syntax/notes/diagnostics.h"
#include "syntax/text/source.h"

namespace ski {

/// What a command expects of a text. That changes its tokens: `-->` is a comment only among terms,
/// and only equations and derivations have remarks in their margin.
enum class Expected : std::uint8_t { Terms, Equations, Indices, Formulas, Derivation };

/// Whether the word after a λ is its variable, or already its body.
enum class Binders : bool { Named, Nameless };

struct Lexed {
  /// The last is End.
  Buffer<Token> tokens;
  /// What the Step token at each offset says.
  std::unordered_map<std::uint32_t, StepSign> signs = {};
  bool has_open_comment = false;
  /// A bit for each kind of token, so that a pass with nothing to do can be left out.
  std::uint64_t kinds = 0;

  [[nodiscard]] bool has_any(std::initializer_list<TokenKind> wanted) const {
    return std::any_of(wanted.begin(), wanted.end(), [&](TokenKind kind) {
      return (kinds >> static_cast<unsigned>(kind) & 1) != 0;
    });
  }
};

/// `text` is that of a source, or what `without_latex` makes of it.
/// With `has_characters`, `'a'` is one token.
Lexed lex(Terms& terms, std::string_view text, Expected expected, Diagnostics& diagnostics,
          bool has_characters, Binders binders = Binders::Named);

/// The offset just after a token, other than a derivation's sign.
std::size_t end_of_token(Terms& terms, std::string_view text, Token token, Expected expected);

/// Whether `name` is read as exactly the word that it is.
bool is_one_word(Terms& terms, Symbol name, Expected expected = Expected::Terms);

/// One that raises `error` if it is ever parsed.
Token invalid_token(Terms& terms, Token place, const Diagnostic& error);

Diagnostic missing_keyword(std::string_view present, std::string_view missing);

/// What to say when a token is out of place.
Diagnostic unexpected(const Terms& terms, const Source& source, Token token);

}  // namespace ski
