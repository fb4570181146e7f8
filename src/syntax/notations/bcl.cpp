// J. Tromp's binary combinatory logic.
#include "syntax/notation.h"

namespace ski {

template <>
NotationRow define_notation<Notation::Bcl>() {
  return {{Vocabulary::SAndK}, PrefixCode{"binary combinatory logic", "1", "01", "00"}};
}

}  // namespace ski
