#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>

#include "native/ir/expressions.h"

namespace ski::native {

/// A word for each node that needs one in a dump: the program's own, where it has one. No two nodes
/// get the same.
class NodeNames {
 public:
  NodeNames(const Expressions& expressions, const Terms& terms);

  /// Whether it stands for one of the program's definitions.
  [[nodiscard]] bool is_definition(Node node);
  const std::string& of(Node node);
  /// Before any other is named. If the program has a free `main`, the root is `main_1`.
  void call_main(Node root);

 private:
  void catch_up();

  const Expressions& expressions_;
  const Terms& terms_;
  std::size_t namings_read_ = 0;
  std::unordered_map<Node, Symbol> definitions_;
  std::unordered_map<Node, std::string> names_;
  std::unordered_set<std::string> taken_ = {"self"};
  std::unordered_map<std::string, std::size_t> tries_;
};

}  // namespace ski::native
