#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "syntax/lexing/declarations.h"
#include "syntax/lexing/lexer.h"
#include "syntax/names/environment.h"
#include "syntax/notes/diagnostics.h"
#include "syntax/tree/statements.h"

namespace ski {

/// The first lines of a file of saved definitions.
inline constexpr std::string_view kSavedHeading = "# Definitions saved by ski.\n";
inline constexpr std::string_view kSavedVersion = "# ski: version 2\n";

/// A text as tokens, with its markup and the other spellings of λ made plain. Every other byte is
/// blank, in a declaration, or among what its diagnostics have as skipped.
class TokenisedText {
 public:
  TokenisedText(Terms& terms, const Source& source, Expected expected,
                const Environment& environment = Environment(), Written written = Written::InFile,
                Binders binders = Binders::Named);

  [[nodiscard]] const Source& source() const { return source_; }
  /// The text with markers, as in cursor.h, for its markup.
  [[nodiscard]] std::string_view plain() const { return plain_ ? *plain_ : source_.text(); }
  [[nodiscard]] Diagnostics& diagnostics() { return diagnostics_; }
  /// The last is End.
  [[nodiscard]] Tokens tokens() const { return lexed_.tokens; }
  [[nodiscard]] const StepSign& sign(Token step) const { return lexed_.signs.at(step.offset()); }
  [[nodiscard]] Binders binders() const { return binders_; }
  [[nodiscard]] bool has_open_comment() const { return lexed_.has_open_comment; }
  /// Version 1 of saved definitions is a history, in which a name may well be defined twice. In
  /// later ones, a name means the file's own definition everywhere.
  [[nodiscard]] bool is_saved() const { return source_.text().starts_with(kSavedHeading); }
  /// Version 1 had no LaTeX, no `[x]M` and no lists, and took any equation for a definition.
  [[nodiscard]] bool is_saved_version_1() const;

  [[nodiscard]] StatementList statements() const;
  [[nodiscard]] const std::vector<Declaration>& declarations() const { return declarations_; }
  /// The free variables that the text declares, as in `x/;`.
  [[nodiscard]] const std::vector<Symbol>& declared_variables() const { return declared_; }

  [[nodiscard]] TextSpan span(Token token) const;
  /// As it is in the source.
  [[nodiscard]] std::string written(const Declaration& declaration) const;
  /// The bytes that these tokens were written with, with any markup around them.
  [[nodiscard]] TextSpan extent(Tokens tokens) const;

 private:
  /// Nothing if there is no markup.
  std::optional<std::string> without_markup();
  /// Between `let` and `in` there are no steps, but the lexer cannot know that an `in` is to come.
  void restore_local_signs();

  Terms& terms_;
  const Source& source_;
  Expected expected_;
  Binders binders_;
  Diagnostics diagnostics_;
  bool has_latex_ = false;
  std::optional<std::string> plain_;
  Lexed lexed_;
  std::vector<Declaration> declarations_;
  std::vector<Symbol> declared_;
};

}  // namespace ski
