// What stands in quotes: texts, characters, and atoms as TPTP writes them, such as `'it rains'`.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/terms.h"

namespace ski {

struct Quoted {
  /// What the quotes stand for.
  std::string text;
  /// With the quotes. If there is an error, how far in that is.
  std::size_t length = 0;
  std::string_view error = {};
};

// Each `text` starts with the opening quote.

/// Straight quotes keep what is between them exactly, curly quotes included.
Quoted scan_text(std::string_view text);
/// Nothing if the quote starts no character.
std::optional<Quoted> scan_character(std::string_view text);
/// `'p'` is the same atom as `p`.
Quoted scan_quoted_atom(std::string_view text);

/// An atom's name keeps its quotes unless it is a word, so it is never a connective or a constant.
Term atom_called(Terms& terms, std::string_view text);

/// An atom's name, in quotes if a formula would read it as something else.
std::string written_atom(const std::string& name);

/// The reverse of `scan_text` and `scan_character`. It has nothing that would act on a terminal.
std::string quoted_bytes(std::string_view bytes, char quote);

}  // namespace ski
