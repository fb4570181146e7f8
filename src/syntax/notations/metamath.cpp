// Metamath's condensed detachment: DD2D121
#include "syntax/notation.h"

namespace ski {

template <>
NotationRow define_notation<Notation::Metamath>() {
  return {{Vocabulary::SAndK}, PrefixCode{"D-notation", "D", "2", "1"}};
}

}  // namespace ski
