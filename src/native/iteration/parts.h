#pragma once

#include "native/iteration/iteration.h"

namespace ski::native {

/// A normal form as the body of a function, whose parameters are its constants and then its counts.
/// Nothing if it only repeats some other function that could not be solved.
std::optional<std::vector<Image::Part>> parts_of(NormalForm form, const Normaliser& normaliser,
                                                 std::vector<Affine>& counts,
                                                 std::vector<Constant>& constants);

}  // namespace ski::native
