#include "core/formulas.h"

#include <algorithm>

#include "core/walk.h"

namespace ski {

Buffer<Term> Formulas::parts(Term formula) const {
  Buffer<Term> nodes = nodes_of(terms_, formula, Definitions::Opaque);
  const Term* end = std::remove_if(nodes.begin(), nodes.end(), [&](Term node) {
    return node == arrow_ || terms_.applies(node, arrow_);
  });
  nodes.resize(static_cast<std::size_t>(end - nodes.begin()));
  return nodes;
}

}  // namespace ski
