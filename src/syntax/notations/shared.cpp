// Definitions of the repeated subterms, then the term.
#include "syntax/notation.h"

namespace ski {

template <>
NotationRow define_notation<Notation::Shared>() {
  return {{Vocabulary::Everything}, TextStyle{.names_repeats = true}};
}

}  // namespace ski
