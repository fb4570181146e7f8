// An assignment's marks: as lines, as a table for a spreadsheet, or for Gradescope.
#pragma once

#include "commands/context.h"

namespace ski::commands {

enum class Marks : std::uint8_t { AsLines, AsCsv, ForGradescope };

/// Such as `2` or `0.25`.
std::string points_text(double points);

/// Whether the first inputs are a folder of several exercises.
bool starts_with_assignment(const Context& context);

/// The first input, or all of its folder, are the exercises. The others are the submissions.
/// Without any, `show` gets each exercise.
Status report_assignment(Context& context, Marks form,
                         const std::function<Record(const Exercise&)>& show);

}  // namespace ski::commands
