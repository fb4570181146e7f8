// Derivation trees, as `trace` and `type` report them.
#pragma once

#include "commands/context.h"

namespace ski::commands {

inline TreeOptions tree_options(const Context& context) {
  return {context.options.notation(), context.columns};
}

/// A tree that ends in a failure is followed by that error.
Status report_tree(Context& context, const Subject& subject, const DerivationTree& tree);

}  // namespace ski::commands
