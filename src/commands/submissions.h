// Judging many files at once, so that what goes wrong with one is reported as its own result.
#pragma once

#include "commands/context.h"

namespace ski::commands {

struct Judging {
  /// The place of the first submission among the inputs.
  std::size_t first;
  /// The field that holds a verdict. It is null for a submission that gets none.
  const char* verdict_field;
  /// Whether one of many that gets no verdict has a line of text, in place of an error.
  /// `is_open` is false for a file that could not be opened.
  bool (*gets_line)(const InputText& input, bool is_open);
};

/// Calls `judge` on each submission, as a job of its own. Returns the worst status.
Status for_each_submission(Context& context, const Judging& judging,
                           const std::function<Status(const InputText&)>& judge);

}  // namespace ski::commands
