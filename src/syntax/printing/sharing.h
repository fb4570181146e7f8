#pragma once

#include <vector>

#include "core/terms.h"

namespace ski {

struct Sharing {
  /// Named terms t1, t2, …, each after those that it uses.
  std::vector<Term> definitions;
  Term rest;
};

/// Names the closed subterms that occur more than once.
Sharing name_shared(Terms& terms, Term root);

}  // namespace ski
