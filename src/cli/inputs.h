#pragma once

#include <map>
#include <vector>

#include "cli/arguments.h"

namespace ski::cli {

struct Inputs {
  std::vector<InputText> texts;
  /// Among many submissions, one that cannot be opened does not stop the others. Its text is empty,
  /// and its place among the texts is the key.
  std::map<std::size_t, Error> unopened;
  /// By the same keys, the folder in which a text was found.
  std::map<std::size_t, std::string> folders = {};
};

/// Reads what a command's operands, its -f options or standard input stand for.
Inputs gather_inputs(const Invocation& invocation);

}  // namespace ski::cli
