// J. Tromp's binary λ-calculus.
#include "syntax/notation.h"

namespace ski {

template <>
NotationRow define_notation<Notation::Blc>() {
  return {{Vocabulary::Lambdas}, PrefixCode{"binary λ-calculus", "01"}};
}

}  // namespace ski
