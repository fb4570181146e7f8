// A term exactly, node by node, which docs/formats.md specifies. Unlike .skb it keeps declared
// combinators and binders' types, and it is made for speed rather than size.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/terms.h"

namespace ski::pack {

std::string write_snapshot(const Terms& terms, Term term);

struct Snapshot {
  Term term;
  /// Every name in it, for the caller to check that each is a word.
  std::vector<Symbol> names;
};
/// Throws Failure unless `bytes` are a whole snapshot of a known version.
Snapshot read_snapshot(Terms& terms, std::string_view bytes);

}  // namespace ski::pack
