#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "core/terms.h"
#include "ski/options.h"

namespace ski {

struct PrintOptions {
  Notation notation = Notation::Spaced;
  /// The text will be read where there are definitions, so `Kx` would be one word.
  bool among_definitions = false;
  /// It will not be entered as a term of its own, which may be compact even among definitions.
  bool is_in_file_of_definitions = among_definitions;
  /// Where a free `s` would read back as S, it is written `&s`.
  bool escapes_lower_case = true;
  /// It is one of many parts of a term that are shown together, and is never read back. So no name
  /// is changed unless it would be captured, and binders show their types.
  bool is_in_judgement = false;
};

/// Prints a closed term as it is. Iota, Jot and BCL take only S and K (Iota also I and ι), and BLC
/// only λs. Throws Failure if the text would pass the output limit.
std::string print(Terms& terms, Term term, const PrintOptions& options = {});

/// Also finds the text of the subterms at `paths`, which are in order and do not overlap.
/// The bit formats and Shared give no spans.
MarkedText print_marked(Terms& terms, Term term, const std::vector<Path>& paths,
                        const PrintOptions& options = {});

}  // namespace ski
