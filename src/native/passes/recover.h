#pragma once

#include "core/node_map.h"
#include "native/ir/expressions.h"
#include "native/passes/recognise.h"

namespace ski::native {

/// Turns terms into expressions. Combinators are reduced symbolically until only λs are left.
class Recovery {
 public:
  Recovery(Terms& terms, Expressions& expressions, Recogniser& recogniser);

  /// Recovers `root`, and as much of what it refers to as `max_work` symbolic steps allow. The rest
  /// is left as Source nodes.
  Node recover(Term root, std::uint64_t max_work);
  /// Once the other passes are done with that: what they have consumed cannot be used again.
  void keep_frozen_nodes();

  /// The node that a closed term has become, or kNoNode.
  [[nodiscard]] Node known(Term term) const { return known_[term]; }

 private:
  /// A closed term, an application that has one owner and may be reduced further, or a node.
  struct Value {
    enum class Kind : std::uint8_t { Term, Pending, Node };
    Kind kind;
    std::uint32_t index;
  };
  struct Pending {
    Value function;
    Value argument;
    Node home;
  };
  struct Argument {
    Value value;
    Node home;
  };
  /// `value` is to be reduced, and `node` is to become the result.
  struct Task {
    Node node;
    Value value;
  };

  static Value of(Term term) { return {Value::Kind::Term, index_of(term)}; }
  static Value of(Node node) { return {Value::Kind::Node, index_of(node)}; }

  void count_parents(Term root);
  Node node_for(Term term);
  Node node_for(Value value);
  Value pending(Value function, Value argument, Node home);
  Pending take(Value value);
  Value shared(Value value) { return of(node_for(value)); }
  [[nodiscard]] bool is_constant(Value value) const;
  Value constant_of(Value value);

  void start(Node node, Term term);
  void reduce(Node node, Value head);
  [[nodiscard]] bool unfolds(Term term) const;
  Node add_parameter(Node node);
  Value fire(Term combinator);
  Value fire_s();
  Value fire_bulk(Combinator bulk);
  void finish(Node node, Node head);

  Terms& terms_;
  Expressions& expressions_;
  Recogniser& recogniser_;
  NodeMap<Node> known_;
  /// How many parents each term has: 0, 1, or 2 for "more than one".
  NodeMap<std::uint8_t> parents_;
  Buffer<Term> region_;
  Buffer<Pending> pending_;
  Buffer<std::uint32_t> free_pending_;
  /// The first argument is on top.
  Buffer<Argument> spine_;
  Buffer<Task> tasks_;
  std::uint64_t work_ = 0;
  std::uint64_t max_work_ = 0;
};

}  // namespace ski::native
