// Finds the answer to one exercise among the files of a submission.
//
// A file often answers several, and a slip in one must not spoil the others. So it is cut up before
// it is read, and all that the answer does not need is replaced by blanks, which keeps its places.
#pragma once

#include <optional>

#include "core/terms.h"
#include "ski/exercises.h"

namespace ski {

struct Wanted {
  /// The exercise's name, and that of its file.
  std::string name;
  std::string stem;
  std::string title;
  Exercise::Kind kind;
  /// It is the whole assignment, so any one file is its answer.
  bool is_alone;
};

struct FoundAnswer {
  InputText text;
  /// Another file that has an answer too. It may be empty.
  std::string rival = {};
};

/// The files are text. In this order, it looks for a section under `# exercise: NAME`, a definition
/// of the name, and a file that is called after the exercise.
std::optional<FoundAnswer> find_answer(Terms& terms, std::span<const InputText> files,
                                       const Wanted& wanted);

/// The name of a file, without its folder and its extension.
std::string stem_of(std::string_view path);

}  // namespace ski
