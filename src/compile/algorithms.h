#pragma once

#include <memory>

#include "compile/translation.h"

namespace ski {

/// `identity` is I or S K K.
std::unique_ptr<Translation> make_tromp(Terms& terms, Term identity);
/// The η rule with B and C, which is what `eta` means over a basis that has them.
std::unique_ptr<Translation> make_schoenfinkel(Terms& terms);
std::unique_ptr<Translation> make_turner(Terms& terms, Eta eta);
std::unique_ptr<Translation> make_kiselyov(Terms& terms);
std::unique_ptr<Translation> make_bulk(Terms& terms);

}  // namespace ski
