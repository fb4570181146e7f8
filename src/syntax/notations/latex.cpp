// \mathbf{S}\,(\mathbf{K}\,\mathbf{S})\,\mathbf{K}
#include "syntax/notation.h"

namespace ski {

template <>
NotationRow define_notation<Notation::Latex>() {
  return {{Vocabulary::Everything}, TextStyle{.has_blanks = false, .is_latex = true}};
}

}  // namespace ski
