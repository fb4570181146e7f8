// λλλ2 (1 0)
#include "syntax/notation.h"

namespace ski {

template <>
NotationRow define_notation<Notation::DeBruijn0>() {
  return {{Vocabulary::Lambdas}, TextStyle{.is_nameless = true, .first_index = 0}};
}

}  // namespace ski
