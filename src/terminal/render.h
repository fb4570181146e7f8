// How messages look on a terminal.
#pragma once

#include <string>
#include <string_view>

#include "commands/report.h"
#include "terminal/terminal.h"

namespace ski::cli {

/// After Highlight come the tones of a drawing.
enum class Style : std::uint8_t {
  Error,
  Note,
  Dim,
  Highlight,
  Redex,
  First,
  Second,
  Third,
  Fourth
};

std::string styled(std::string_view text, Style style, bool colour);

/// `file:line:column: error: message`, then the line with a caret under the place.
std::string render(const Diagnostic& diagnostic, Style style, bool colour);

/// `steps: 12`, one field a line.
std::string render_statistics(const Fields& fields);

}  // namespace ski::cli
