// The smallest result of the others, which `compile` compares.
#include "compile/algorithms.h"

namespace ski {

template <>
AlgorithmRow define_algorithm<Algorithm::Best>() {
  return {nullptr};
}

}  // namespace ski
