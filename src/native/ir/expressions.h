// The first intermediate form: the program as a graph of λ-expressions.
//
// There is no `let`: a node with several uses is one. Instead each node has a *home*, the variable
// of the λ whose call creates it, or none if it is created once for the whole run. In
// `λx.λy.costly x y`, `costly x` is at home in x, so `g = f 1` computes it once however often g is
// called. That is full laziness, and exactly what the graph reducer shares. Every pass keeps it.
//
// Invariant: a node's home is a λ around each of its uses, and is no further out than the homes of
// its children, apart from those inside its own λ.

#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <variant>

#include "core/buffer.h"
#include "core/node_map.h"
#include "core/terms.h"

namespace ski::native {

enum class Node : std::uint32_t {};
constexpr std::uint32_t index_of(Node node) { return static_cast<std::uint32_t>(node); }
/// Also the home of a closed node.
inline constexpr Node kNoNode{0};

/// It is its own home.
struct Variable {
  Symbol name = kNoName;
};
/// A recursive λ, seen from inside.
struct Self {
  Node lambda;
};
struct Apply {
  Node function;
  Node argument;
};
struct Lambda {
  Node variable;
  Node body;
};
/// A free variable of the term.
struct Atom {
  Symbol name;
};
/// A closed term that has not been recovered yet.
struct Source {
  Term term = kNoTerm;
  /// What it has since been recovered as.
  Node recovered = kNoNode;
};
/// A long constant list, which is never recovered. See passes/data.h.
struct Data {
  Term term;
};
/// A closed term that is a Church numeral from 2 up. The halves keep an Expression small.
struct Numeral {
  std::uint32_t low;
  std::uint32_t high;

  [[nodiscard]] std::uint64_t value() const { return low | std::uint64_t{high} << 32; }
};
/// A closed term that is one of the arithmetic built-ins. See passes/recognise.h.
struct Operator {
  Term term;
  std::uint32_t slot;
};
/// What a pass leaves of a node that it has replaced.
struct Alias {
  Node target;
  /// For a variable: what was at home in it is now at home here.
  Node heir = kNoNode;
};
using Form =
    std::variant<Variable, Self, Apply, Lambda, Atom, Source, Data, Numeral, Operator, Alias>;

struct Expression {
  Form form;
  Node home = kNoNode;
  std::uint32_t uses = 0;
  /// For a λ that has a Self.
  bool is_recursive = false;
  /// Closed, and part of code that may be running: it can be copied but not changed.
  bool is_frozen = false;
};

class Expressions {
 public:
  explicit Expressions(Budget& budget)
      : budget_(budget), nodes_(budget), names_(budget), owners_(budget) {
    owners_.push({kNoNode, kNoTerm});
    add({Variable{}});
  }

  [[nodiscard]] Budget& budget() const { return budget_; }
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  /// The reference lasts until the next `add`.
  Expression& operator[](Node node) const { return nodes_[index_of(node)]; }

  Node add(const Expression& expression) {
    budget_.tick();
    nodes_.push(expression);
    return Node{static_cast<std::uint32_t>(nodes_.size() - 1)};
  }
  Node add_variable(Symbol name = kNoName) {
    const Node variable = add({Variable{name}});
    (*this)[variable].home = variable;
    return variable;
  }

  template <class T>
  [[nodiscard]] bool is(Node node) const {
    return std::holds_alternative<T>((*this)[node].form);
  }
  template <class T>
  [[nodiscard]] T& as(Node node) const {
    return std::get<T>((*this)[node].form);
  }

  // These follow aliases, and remember where they led.
  [[nodiscard]] Node resolve(Node node) const { return follow(node, &Alias::target); }
  [[nodiscard]] Node function(Node node) const { return refreshed(as<Apply>(node).function); }
  [[nodiscard]] Node argument(Node node) const { return refreshed(as<Apply>(node).argument); }
  [[nodiscard]] Node body(Node lambda) const { return refreshed(as<Lambda>(lambda).body); }
  [[nodiscard]] Node home(Node node) const {
    return (*this)[node].home = follow((*this)[node].home, &Alias::heir);
  }
  [[nodiscard]] Node variable(Node lambda) const { return as<Lambda>(lambda).variable; }

  /// An application's function and argument, or a λ's body.
  template <class Visit>
  void for_each_child(Node node, Visit visit) const {
    if (is<Apply>(node)) {
      visit(function(node));
      visit(argument(node));
    } else if (is<Lambda>(node)) {
      visit(body(node));
    }
  }

  /// The λ that `lambda` forms one function of several parameters with, or kNoNode.
  [[nodiscard]] Node next_parameter(Node lambda) const {
    const Node inner = body(lambda);
    const bool joins = is<Lambda>(inner) && (*this)[inner].uses == 1 &&
                       !(*this)[inner].is_recursive && home(inner) == variable(lambda);
    return joins ? inner : kNoNode;
  }

  /// A declared combinator, which a result can be called.
  struct Rule {
    Term term = kNoTerm;
    /// Such as `false` or `nil`. Without its name it would pass for a number, so its λ is never
    /// merged into one around it.
    bool is_selector = false;
  };
  void set_rule(Node lambda, Rule rule) { rules_[lambda] = rule; }
  [[nodiscard]] Rule rule_of(Node node) const {
    const auto found = rules_.find(node);
    return found != rules_.end() ? found->second : Rule{};
  }

  /// The program's own names for closed nodes, for printing.
  struct Naming {
    Node node;
    Symbol name;
  };
  void give_name(Node node, Symbol name) { names_.push({node, name}); }
  [[nodiscard]] const Buffer<Naming>& names() const { return names_; }

  /// The nodes that are added from now on are part of this definition, or of none for kNoTerm.
  void set_owner(Term definition) {
    if (definition != owners_.back().definition)
      owners_.push({Node{static_cast<std::uint32_t>(size())}, definition});
  }
  [[nodiscard]] Term owner() const { return owners_.back().definition; }
  [[nodiscard]] Term owner_of(Node node) const {
    return (std::partition_point(owners_.begin(), owners_.end(),
                                 [&](const Ownership& each) { return each.first <= node; }) -
            1)
        ->definition;
  }

 private:
  struct Ownership {
    Node first;
    Term definition;
  };

  Node refreshed(Node& link) const { return link = resolve(link); }

  [[nodiscard]] Node follow(Node node, Node Alias::* link) const {
    Node end = node;
    while (is<Alias>(end)) end = as<Alias>(end).*link;
    while (node != end) node = std::exchange(as<Alias>(node).*link, end);
    return end;
  }

  Budget& budget_;
  Buffer<Expression> nodes_;
  Buffer<Naming> names_;
  Buffer<Ownership> owners_;
  std::unordered_map<Node, Rule> rules_;
};

/// A pass's own table about nodes.
template <class T>
using NodeTable = NodeMap<T, Node>;

/// The same for one that is emptied often, which takes no time.
template <class T>
class ScratchTable {
 public:
  explicit ScratchTable(Budget& budget) : entries_(budget, {}) {}

  void clear() { ++round_; }
  [[nodiscard]] std::optional<T> find(Node node) const {
    const Entry entry = entries_[node];
    return entry.round == round_ ? std::optional(entry.value) : std::nullopt;
  }
  void set(Node node, T value) { entries_.set(node, {round_, value}); }

 private:
  struct Entry {
    std::uint32_t round;
    T value;
  };

  NodeTable<Entry> entries_;
  std::uint32_t round_ = 1;
};

/// The program under `root` as definitions that `ski` reads back. Whatever has several uses, or is
/// at home further out than where it is used, is a `let` at its home.
std::string print(const Expressions& expressions, Terms& terms, Node root);

/// Throws std::logic_error unless what is not frozen under `root` keeps the invariant above. With
/// `has_exact_uses`, it also counts.
void verify(const Expressions& expressions, Node root, bool has_exact_uses);

}  // namespace ski::native
