// C. Barker's language of one combinator.
#include "syntax/notation.h"

namespace ski {

template <>
NotationRow define_notation<Notation::Iota>() {
  return {{.vocabulary = Vocabulary::SkiAndIota, .is_lazy_k = true},
          PrefixCode{"Iota", "*", "*i*i*i*ii", "*i*i*ii", "*ii", "i"}};
}

}  // namespace ski
