// The program as a graph of λ-expressions.
//
// There is no `let`: a node with several uses is one. Instead each node has a home, the variable
// of the λ whose call creates it, or none if it is created once for the whole run. Homes record
// exactly what the graph reducer would share, and every rewrite keeps them.
//
// Invariant: a node's home is a λ around each of its uses, and is no further out than the homes of
// its children, apart from those inside its own λ.
#pragma once

#include <cstdint>

#include "core/buffer.h"
#include "core/terms.h"

namespace ski::native {

enum class Node : std::uint32_t {};
constexpr std::uint32_t index_of(Node node) { return static_cast<std::uint32_t>(node); }

/// Also the home of a closed node.
inline constexpr Node kNoNode{0};

enum class Form : std::uint8_t {
  Variable,  ///< Its own home.
  Self,      ///< The recursive λ at `left`, seen from inside.
  Apply,     ///< `left` to `right`.
  Lambda,    ///< Binds `left` in `right`.
  Atom,      ///< `payload` is the machine's atom.
  Source,    ///< `payload` is a term not yet recovered; once it is, `right` is the result.
  Alias,     ///< Replaced by `left`. What was at home in a variable is now at home in `right`.
};

struct Expression {
  Form form;
  Node left = kNoNode;
  Node right = kNoNode;
  Node home = kNoNode;
  std::uint32_t uses = 0;
  /// Belongs to whichever pass is running, and is valid where `mark` is that pass's.
  std::uint32_t scratch = 0;
  std::uint32_t mark = 0;
  /// How many inlinings deep it was copied.
  std::uint8_t generation = 0;
  bool is_recursive = false;
  /// Closed, and part of code that may be running: it can be copied but not changed.
  bool is_frozen = false;

  [[nodiscard]] std::uint32_t payload() const { return index_of(left); }
};

class Expressions {
 public:
  explicit Expressions(Budget& budget) : budget_(budget), nodes_(budget) { add({Form::Variable}); }

  [[nodiscard]] Budget& budget() const { return budget_; }
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  /// The reference lasts until the next `add`.
  Expression& operator[](Node node) const { return nodes_[index_of(node)]; }

  Node add(const Expression& expression) {
    budget_.tick();
    nodes_.push(expression);
    return Node{static_cast<std::uint32_t>(nodes_.size() - 1)};
  }
  Node add_variable() {
    const Node variable = add({Form::Variable});
    (*this)[variable].home = variable;
    return variable;
  }

  [[nodiscard]] bool is(Node node, Form form) const { return (*this)[node].form == form; }

  // These follow aliases, and remember where they led.
  [[nodiscard]] Node resolve(Node node) const { return follow(node, &Expression::left); }
  [[nodiscard]] Node function(Node node) const {
    return (*this)[node].left = resolve((*this)[node].left);
  }
  [[nodiscard]] Node argument(Node node) const {
    return (*this)[node].right = resolve((*this)[node].right);
  }
  [[nodiscard]] Node body(Node lambda) const { return argument(lambda); }
  [[nodiscard]] Node home(Node node) const {
    return (*this)[node].home = follow((*this)[node].home, &Expression::right);
  }
  [[nodiscard]] Node variable(Node lambda) const { return (*this)[lambda].left; }

  /// The λ that `lambda` forms one function of several parameters with, or kNoNode.
  [[nodiscard]] Node next_parameter(Node lambda) const {
    const Node inner = body(lambda);
    const Expression& expression = (*this)[inner];
    const bool joins = expression.form == Form::Lambda && expression.uses == 1 &&
                       !expression.is_recursive && home(inner) == variable(lambda);
    return joins ? inner : kNoNode;
  }

  /// A value that no node's `mark` has yet.
  std::uint32_t new_mark() { return ++last_mark_; }

 private:
  [[nodiscard]] Node follow(Node node, Node Expression::* link) const {
    Node end = node;
    while (is(end, Form::Alias)) end = (*this)[end].*link;
    while (node != end) node = std::exchange((*this)[node].*link, end);
    return end;
  }

  Budget& budget_;
  Buffer<Expression> nodes_;
  std::uint32_t last_mark_ = 0;
};

}  // namespace ski::native
