// What a derivation has besides terms: the signs between them, and justifications.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/claim.h"
#include "syntax/text/cursor.h"

namespace ski {

struct StepSign {
  Claim claim;
  /// `:=`, which is no claim.
  bool defines = false;
  /// A `w` or `b` directly after the sign, which may have been meant as a variable.
  char doubtful_tag = 0;
  /// Not empty for a tag that means nothing.
  std::string unknown_tag = {};
};

/// Whether a letter is a variable, or a part of one, in the text so far.
struct LettersSeen {
  bool b = false;
  bool w = false;
};

/// Moves past the arrow or equals sign that comes next, with its tag, if one does.
std::optional<StepSign> take_step_sign(Cursor& cursor, bool follows_blank, LettersSeen seen);
/// The same for a plain arrow in any of its shapes.
std::optional<Claim::Relation> take_arrow(Cursor& cursor);

/// Moves past the rest of the line if that is a justification, such as `(S)` or `by K`, and
/// returns it. A comment after it is left.
std::optional<std::string> take_justification(Cursor& cursor);
/// Moves past the rest of the line if that is a heading, such as `Exercise 1`.
bool skip_heading(Cursor& cursor);
/// Moves past a full stop or comma that ends the line, as after a formula in a book.
bool skip_final_punctuation(Cursor& cursor);
/// The rule that a justification names, as `rule_name` spells it, if it names exactly one of the
/// built-in combinators, β and η. Otherwise empty.
std::string justified_rule(std::string_view justification);

}  // namespace ski
