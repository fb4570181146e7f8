// The derivation of an ML type, from what the checker has recorded.
#pragma once

#include "ski/trees.h"
#include "types/checker.h"

namespace ski::types {

struct CheckedRows {
  const Expressions& table;
  /// Null if the rows came from no text.
  const Source* source;
  std::uint32_t root;
  /// What index 0 is called at the root.
  Symbol own_name;
  std::unordered_map<std::uint32_t, RowTypes> types = {};
  std::vector<std::pair<Term, Type>> assumptions = {};
  std::optional<std::uint32_t> failure = {};
};

/// Without its text.
DerivationTree tree_of(Terms& terms, Store& store, const CheckedRows& checked, Notation notation);

}  // namespace ski::types
