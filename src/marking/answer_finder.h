// Finds the answer to one exercise among the files of a submission.
#pragma once

#include <optional>

#include "core/terms.h"
#include "ski/exercises.h"
#include "syntax/names/environment.h"

namespace ski {

struct Wanted {
  /// The exercise's name, and that of its file.
  std::string name;
  std::string stem;
  std::string title;
  Exercise::Kind kind;
  /// The names of the assignment's other exercises.
  std::vector<std::string> others = {};
};

struct FoundAnswer {
  InputText text;
  /// Another file that has an answer too. It may be empty.
  std::string rival = {};
};

/// The files are text. In this order, it looks for a section under `# exercise: NAME`, a definition
/// of the name, and a file that is called after the exercise. Of two files, the later counts.
std::optional<FoundAnswer> find_answer(Terms& terms, std::span<const InputText> files,
                                       const Wanted& wanted, const Environment& known);

/// The name of a file, without its folder and its extension.
std::string stem_of(std::string_view path);

}  // namespace ski
