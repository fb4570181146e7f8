// C. Barker's language in which every string of bits is a term.
#include "syntax/notation.h"

namespace ski {

template <>
NotationRow define_notation<Notation::Jot>() {
  return {{.vocabulary = Vocabulary::SAndK, .is_lazy_k = true},
          PrefixCode{"Jot", "1", "11111000", "11100"}};
}

}  // namespace ski
