// The one reader of statements, in every textual notation.
#pragma once

#include <vector>

#include "ski/document.h"
#include "syntax/lexing/tokenised_text.h"
#include "syntax/names/environment.h"
#include "syntax/reading/reading_rules.h"

namespace ski {

/// Throws one Failure with all the errors in the text.
Document read_statements(Terms& terms, const Source& source, const Environment& environment,
                         ReadingRules options = {});
Document read_statements(Terms& terms, TokenisedText& text, const Environment& environment,
                         ReadingRules options);

/// Whether an unknown name of several letters is an error in a text that has definitions.
enum class UnknownNames : bool { Refused, Free };

/// The same for a text that has been cut into statements in another way, such as the two sides of
/// an equation. The result has a statement for each piece.
Document read_pieces(Terms& terms, TokenisedText& text, const std::vector<Tokens>& pieces,
                     const Environment& environment, ReadingRules options, UnknownNames unknown);

/// Calls `read` once or twice with `options`, so that all that it reads is read by one rule.
template <class Read>
auto read_in_agreement(ReadingRules options, Read read) {
  Agreement agreement;
  options.agreement = &agreement;
  auto result = read(options);
  return agreement.settle() ? read(options) : result;
}

}  // namespace ski
