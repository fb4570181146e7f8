// Derivation trees: of a type, and of an evaluation in big steps.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "ski/options.h"
#include "ski/result.h"

namespace ski {

struct TreeOptions {
  /// Latex gives a `prooftree` for the package bussproofs. A typing has only that and Spaced.
  Notation notation = Notation::Spaced;
  /// A tree that is wider is written as an outline, with each premise under its conclusion.
  std::size_t columns = 100;
};

struct DerivationTree {
  struct Node {
    /// Such as `x : a ⊢ x : a`, or `I x ⇓ x`. A type that was never found is `?`.
    std::string judgement;
    std::string rule;
    std::vector<std::size_t> premises = {};
    /// The typing fails here.
    bool is_failure = false;
  };

  /// Each comes after its premises, so the last is the root.
  std::vector<Node> nodes;
  std::string text = {};
  /// Why the term has no type. The nodes then end at the place where that shows.
  std::optional<Error> failure = {};
  /// It is LaTeX, and may be wider than the five metres that TeX can set.
  bool is_too_wide = false;
};

}  // namespace ski
