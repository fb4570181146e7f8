#include "native/passes/partials.h"

#include "core/short_cuts.h"

namespace ski::native {

void sink_partials(Expressions& expressions, const Work& work) {
  // A parent comes before its children, so it has moved already.
  for (const Work::Partial& partial : work.partials()) {
    if (partial.parent == kNoNode || work.is_work(partial)) continue;
    took<"partials: move one in">();
    expressions[partial.node].home = expressions.is<Lambda>(partial.parent)
                                         ? expressions.variable(partial.parent)
                                         : expressions.home(partial.parent);
  }
}

}  // namespace ski::native
