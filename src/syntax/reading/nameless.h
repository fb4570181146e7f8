// Readers for λ-terms with indices in place of names.
#pragma once

#include <string>
#include <string_view>

#include "ski/document.h"
#include "syntax/lexing/tokenised_text.h"
#include "syntax/names/agreement.h"
#include "syntax/text/source.h"

namespace ski {

constexpr bool has_indices(Format format) {
  return format == Format::DeBruijn || format == Format::DeBruijn0;
}

/// `λλ2 1`, one term a line. Indices count from 0 in DeBruijn0, or if there is a 0 here or in
/// `agreement`. A free index is a variable, as in letters.h. Other words are combinators or free
/// variables.
Document read_de_bruijn(Terms& terms, const Source& source, Format format, Agreement* agreement);
/// The same for a text that has been cut into terms.
Document read_de_bruijn(Terms& terms, TokenisedText& text, const std::vector<Tokens>& pieces,
                        Format format, Agreement* agreement);

/// Binary λ-calculus as the characters 0 and 1. What follows the term is its embedded input.
Document read_blc(Terms& terms, const std::string& name, std::string_view bytes,
                  std::size_t first_line = 1);

/// The same packed into bytes, most significant bit first. The input starts at the next byte.
Document read_blc8(Terms& terms, const std::string& name, std::string_view bytes);

}  // namespace ski
