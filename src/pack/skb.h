// The .skb format, which docs/skb.md specifies.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/terms.h"
#include "ski/options.h"

namespace ski::pack {

struct Archive {
  struct Entry {
    /// Closed, and without declared combinators.
    Term term;
    /// Then the term is a Named.
    bool is_definition;
  };
  std::vector<Entry> entries;
  Convention convention = Convention::LazyK;
  std::string embedded_input;
  /// Filled in by reading: every name in the terms.
  std::vector<Symbol> names = {};
};

/// Whether `bytes` start as a .skb file does. No text does.
bool has_magic(std::string_view bytes);

std::string write_skb(Terms& terms, const Archive& archive);

/// Throws Failure, naming `file`, unless `bytes` are a whole file of a known version.
Archive read_skb(Terms& terms, const std::string& file, std::string_view bytes);

}  // namespace ski::pack
