#include "native/layout/globals.h"

namespace ski::native {

Globals::Globals(const Expressions& expressions, ClosureTable& table, Closures& closures,
                 Captures& captures)
    : expressions_(expressions),
      table_(table),
      closures_(closures),
      captures_(captures),
      numbers_(expressions.budget(), kNotGiven),
      nodes_(expressions.budget()) {}

std::uint32_t Globals::number_for(Node node) {
  if (expressions_.is<Self>(node)) node = expressions_.as<Self>(node).lambda;
  if (numbers_[node] == kNotGiven) {
    numbers_.set(node, table_.add_global(first_object(node)));
    nodes_.push(node);
  }
  return numbers_[node];
}

ClosureTable::Global Globals::first_object(Node node) {
  if (expressions_.is<Atom>(node)) return {kAtom, index_of(expressions_.as<Atom>(node).name)};
  if (expressions_.is<Data>(node)) return {kData, index_of(expressions_.as<Data>(node).term)};
  const bool is_function = expressions_.is<Lambda>(node);
  return {closures_.slot_of(is_function ? captures_.function_for(node)
                                        : closures_.add({node, {}, true}))};
}

}  // namespace ski::native
