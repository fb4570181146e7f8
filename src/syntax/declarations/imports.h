#pragma once

#include <string>
#include <vector>

#include "syntax/lexing/tokenised_text.h"

namespace ski {

/// `import path`, or `import path as prefix`.
struct Import {
  std::string path;
  /// What comes before `::` in the qualified names. Without `as`, it is the last part of the path.
  std::string prefix;
  bool is_qualified_only;
  /// Of the path.
  TextSpan span;
};

/// Throws Failure for a malformed one.
std::vector<Import> imports_of(Terms& terms, const TokenisedText& text);

}  // namespace ski
