// S (K S) K
#include "syntax/notation.h"

namespace ski {

template <>
NotationRow define_notation<Notation::Spaced>() {
  return {{.vocabulary = Vocabulary::Everything, .is_lazy_k = true, .has_digits = true},
          TextStyle{}};
}

}  // namespace ski
