// S(KS)K
#include "syntax/notation.h"

namespace ski {

template <>
NotationRow define_notation<Notation::Compact>() {
  return {{.vocabulary = Vocabulary::Everything, .is_lazy_k = true, .has_digits = true},
          TextStyle{.has_blanks = false, .glues_letters = true}};
}

}  // namespace ski
