// Types as a program writes them, and the data types that it declares.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/terms.h"
#include "ski/options.h"

namespace ski {

struct DataType;

/// A type whose variables stand for any type. `List a -> Nat` has the nodes
///
///     Data(List)  Variable(0)  Apply(0, 1)  Data(Nat)  Function(2, 3)
///
/// A node's parts come before it and may be shared, and the last node is the whole type.
struct TypeScheme {
  enum class Kind : std::uint8_t { Variable, Data, Apply, Function };
  struct Node {
    Kind kind;
    /// For a Variable, its place in `variables`.
    std::uint32_t left = 0;
    std::uint32_t right = 0;
    const DataType* data = nullptr;
  };

  std::vector<Node> nodes = {};
  std::vector<std::string> variables = {};

  [[nodiscard]] std::uint32_t root() const { return static_cast<std::uint32_t>(nodes.size() - 1); }
  std::uint32_t add(Node node) { return nodes.push_back(node), root(); }
  /// Adds the node of a variable, which is new unless one has this name.
  std::uint32_t add_variable(std::string_view name);
};

/// By Scott's encoding, a value takes one branch for each constructor, and gives its fields to the
/// branch of its own.
struct DataType {
  struct Constructor {
    std::string name;
    /// Their variables are the type's parameters.
    std::vector<TypeScheme> fields = {};
    /// How many further arguments its branch gets. `cons h t f e` is `f h t e`, so it has one.
    std::uint32_t unused = 0;
  };

  std::string name;
  std::vector<std::string> parameters = {};
  /// In the order of their branches. Nat has none, since a numeral is a loop and no choice.
  std::vector<Constructor> constructors = {};
  /// Where it is declared. Empty if it is built in.
  std::string file = {};
  /// Its `data`, as it is written.
  std::string declaration = {};
};

/// One of the constructors of a type, or none.
struct ConstructorOf {
  const DataType* type = nullptr;
  std::uint32_t index = 0;

  [[nodiscard]] const DataType::Constructor& get() const { return type->constructors[index]; }
  bool operator==(const ConstructorOf&) const = default;
};

/// The types of the prelude's data.
struct BuiltInTypes {
  DataType nat;
  /// The same type as Nat. Only the way in which its values are printed differs.
  DataType character;
  DataType boolean;
  DataType list;
  DataType pair;
};
const BuiltInTypes& built_in_types();

/// The term that Scott's encoding makes of a constructor.
Term constructor_term(Terms& terms, ConstructorOf constructor);
/// None unless `term` is the prelude's `true`, `false`, `nil`, `cons` or `pair`.
ConstructorOf built_in_constructor(Terms& terms, Term term);

/// The part of `type` at `node`. Past `max_length` it ends in `…`. Any notation but LaTeX gives
/// plain text.
std::string print_type(const TypeScheme& type, std::uint32_t node, std::size_t max_length,
                       Notation notation = Notation::Spaced);

}  // namespace ski
