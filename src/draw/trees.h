// Rows of figures, as text and as DOT.
#pragma once

#include <string>
#include <vector>

#include "draw/figure.h"
#include "syntax/printing/printer.h"

namespace ski::draw {

/// Whether each figure leads to the next, which is shown by an arrow.
enum class Sequence : bool { Separate, Steps };

/// Box-drawing characters, in rows of at most `columns` where the figures allow. A span's tone is
/// that of its node.
MarkedText trees_as_text(Budget& budget, const std::vector<Figure>& figures, Sequence sequence,
                         std::size_t columns);

std::string trees_as_dot(Budget& budget, const std::vector<Figure>& figures, Sequence sequence);

}  // namespace ski::draw
