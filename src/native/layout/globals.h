#pragma once

#include "native/builtins/constructors.h"
#include "native/layout/captures.h"

namespace ski::native {

/// Numbers the closed nodes that code refers to.
class Globals {
 public:
  Globals(const Expressions& expressions, ClosureTable& table, Closures& closures,
          Captures& captures, Constructors& constructors);

  std::uint32_t number_for(Node node);
  /// kNotGiven if no code has referred to it yet.
  [[nodiscard]] std::uint32_t find(Node node) const { return numbers_[node]; }
  [[nodiscard]] Node node_of(std::uint32_t global) const {
    return global < nodes_.size() ? nodes_[global] : kNoNode;
  }

 private:
  std::uint32_t add(Node node);

  const Expressions& expressions_;
  ClosureTable& table_;
  Closures& closures_;
  Captures& captures_;
  Constructors& constructors_;
  NodeTable<std::uint32_t> numbers_;
  Buffer<Node> nodes_;
};

}  // namespace ski::native
