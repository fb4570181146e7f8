// λa b c.a (b c)
#include "syntax/notation.h"

namespace ski {

template <>
NotationRow define_notation<Notation::Lambda>() {
  return {{Vocabulary::Lambdas}, TextStyle{}};
}

}  // namespace ski
