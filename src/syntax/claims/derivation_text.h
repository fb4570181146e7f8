#pragma once

#include <string>
#include <vector>

#include "core/claim.h"
#include "syntax/reading/reader.h"

namespace ski {

struct WrittenStep {
  /// Places among the document's statements.
  std::size_t from;
  std::size_t to;
  Claim claim;
};

/// A text of definitions and derivations.
struct Derivations {
  Document document;
  std::vector<WrittenStep> steps = {};
  /// The last term of each derivation.
  std::vector<std::size_t> ends = {};
  /// Definitions such as `I = S K K`, of a name that has a meaning already. They are claims too.
  std::vector<std::size_t> restatements = {};
  /// For each statement, the justification after it, if it has one.
  std::vector<std::string> justifications = {};
  /// A line with a plain `=` was taken as a definition.
  bool has_unmarked_definition = false;
};

/// Terms, one a line or joined by signs. Lines may be numbered. Every term is part of a step,
/// unless it is the only one. The format is Auto, or one with indices.
Derivations read_derivations(Terms& terms, const Source& source, const Environment& environment,
                             ReadingRules options, Format format = Format::Auto);

}  // namespace ski
