// Normal forms, by any strategy. Each of these throws Failure at a limit, or of kind Diverges.
#pragma once

#include "core/terms.h"
#include "ski/options.h"

namespace ski {

/// Or as far as the strategy goes. λs are compiled first, unless it `steps_lambdas`. Only normal
/// order has a choice of engine.
Term weak_normal_form(Terms& terms, Term term, Engine engine, Strategy strategy = Strategy::Normal);
Term beta_normal_form(Terms& terms, Term term, Engine engine = Engine::Auto,
                      Strategy strategy = Strategy::Normal);

}  // namespace ski
