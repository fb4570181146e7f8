// Atoms in single quotes, as TPTP writes them: `'it rains'`. `'p'` is the same atom as `p`.
#pragma once

#include <string>
#include <string_view>

#include "core/terms.h"

namespace ski {

struct QuotedAtom {
  /// What the quotes stand for.
  std::string text;
  /// With the quotes. If there is an error, how far in that is.
  std::size_t length = 0;
  std::string_view error = {};
};
/// `text` starts with the opening quote.
QuotedAtom scan_quoted_atom(std::string_view text);

/// An atom's name keeps its quotes unless it is a word, so it is never a connective or a constant.
Term atom_called(Terms& terms, std::string_view text);

/// An atom's name, in quotes if a formula would read it as something else.
std::string written_atom(const std::string& name);

}  // namespace ski
