// Types under inference, and their unification.
//
// Generalisation is by levels, as in OCaml. A variable has the level of the outermost `let` whose
// surroundings mention it, so the variables above a `let`'s own level are its polymorphic ones.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/buffer.h"
#include "syntax/declarations/types.h"

namespace ski::types {

enum class Type : std::uint32_t {};

class Store {
 public:
  enum class Kind : std::uint8_t {
    Variable,
    Rigid,  ///< Stands for any type, so it equals only itself: the `a` of a signature.
    Data,
    Apply,
    Function
  };
  enum class Outcome : std::uint8_t { Unified, Different, Infinite };

  explicit Store(Budget& budget)
      : budget_(budget), nodes_(budget), trail_(budget), stack_(budget) {}

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  void clear() { nodes_.clear(), names_.clear(); }

  Type variable(std::uint32_t level) { return add({Kind::Variable, kUnbound, level}); }
  /// No variable of a lower level can come to contain it.
  Type rigid(std::uint32_t level, std::string name = {});
  Type function(Type from, Type to) { return add({Kind::Function, index(from), index(to)}); }
  Type data(const DataType& type, std::span<const Type> arguments = {});
  std::vector<Type> variables(std::size_t count, std::uint32_t level);

  /// The part of `scheme` at `node`, with these types for its variables.
  Type instance(const TypeScheme& scheme, std::span<const Type> values, std::uint32_t node);
  Type instance(const TypeScheme& scheme, std::span<const Type> values) {
    return instance(scheme, values, scheme.root());
  }
  /// A copy with new variables of `level` for those above `outer`.
  Type instance(Type type, std::uint32_t outer, std::uint32_t level);
  /// `field -> … -> result`
  Type taking_fields(ConstructorOf constructor, std::span<const Type> arguments, Type result);
  /// The function that a value of a data type is, when its branches give `result`.
  Type encoding(Type data_type, Type result);

  /// These see through bound variables.
  Type resolved(Type type);
  Kind kind(Type type) { return at(resolved(type)).kind; }
  bool is_data(Type type) { return kind(type) == Kind::Data || kind(type) == Kind::Apply; }
  Type from(Type function) { return Type{at(resolved(function)).left}; }
  Type to(Type function) { return Type{at(resolved(function)).right}; }
  std::uint32_t level(Type variable) { return at(resolved(variable)).right; }
  /// Its variables above `outer`, which are its polymorphic ones, from the left.
  std::vector<Type> variables_above(Type type, std::uint32_t outer);
  /// Also gives its arguments, in order.
  const DataType& data_type(Type type, std::vector<Type>& arguments);

  /// Changes nothing unless it succeeds.
  Outcome unify(Type left, Type right);
  bool unifies(Type left, Type right) { return unify(left, right) == Outcome::Unified; }

  /// Adds the types to `scheme`, and returns their nodes. The last is the scheme's root. Variables
  /// are named a, b, c … in order of appearance.
  std::vector<std::uint32_t> write_out(std::span<const Type> types, TypeScheme& scheme);

 private:
  static constexpr std::uint32_t kUnbound = UINT32_MAX;
  struct Node {
    Kind kind;
    /// What a Variable is bound to, or a Rigid's place in `names_`.
    std::uint32_t left;
    /// The level of a Variable or a Rigid.
    std::uint32_t right;
    const DataType* data = nullptr;
    /// The last walk that reached it, and what that made of it.
    std::uint32_t walk = 0;
    std::uint32_t result = 0;
  };
  struct Change {
    Type node;
    std::uint32_t left;
    std::uint32_t right;
  };

  static std::uint32_t index(Type type) { return static_cast<std::uint32_t>(type); }
  Node& at(Type type) { return nodes_[index(type)]; }
  Type add(Node node);
  /// The node, which is about to be changed.
  Node& changing(Type type);
  Outcome unify_parts(Type left, Type right);
  Outcome bind(Type variable, Type value);
  /// Sets the `result` of each node under `root` that this walk has not reached to what `make`
  /// gives for it, parts first and from the left.
  template <class Make>
  std::uint32_t visit(Type root, Make make);
  std::uint32_t result_of(std::uint32_t part) { return at(resolved(Type{part})).result; }

  Budget& budget_;
  Buffer<Node> nodes_;
  std::vector<std::string> names_;
  bool is_unifying_ = false;
  Buffer<Change> trail_;
  Buffer<Type> stack_;
  std::uint32_t walk_ = 0;
};

}  // namespace ski::types
