// Readers for λ-terms with indices in place of names.
#pragma once

#include <string>
#include <string_view>

#include "syntax/document.h"
#include "syntax/source.h"

namespace ski {

/// `λλ2 1`, with indices from 1, one term a line. Other words are combinators or free variables.
Document read_de_bruijn(Terms& terms, const Source& source);

/// Binary λ-calculus as the characters 0 and 1. What follows the term is its embedded input.
Document read_blc(Terms& terms, const Source& source);

/// The same packed into bytes, most significant bit first. The input starts at the next byte.
Document read_blc8(Terms& terms, const std::string& name, std::string_view bytes);

}  // namespace ski
