// λλλ3 (2 1)
#include "syntax/notation.h"

namespace ski {

template <>
NotationRow define_notation<Notation::DeBruijn>() {
  return {{Vocabulary::Lambdas}, TextStyle{.is_nameless = true}};
}

}  // namespace ski
