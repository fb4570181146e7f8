#include "types/mismatches.h"

#include <array>

namespace ski::types {
namespace {

constexpr std::size_t kLongestQuoted = 200;

/// How many more arguments would give `found` the expected type; 0 if none would.
std::size_t missing_arguments(Store& store, Type found, Type expected) {
  for (std::size_t count = 1; store.kind(found) == Store::Kind::Function; ++count) {
    found = store.to(found);
    if (store.kind(found) != Store::Kind::Variable && store.unifies(found, expected)) return count;
  }
  return 0;
}

/// Two files may each declare a type of one name.
std::string namesakes_in(const TypeScheme& scheme) {
  std::unordered_map<std::string_view, const DataType*> seen;
  const auto place = [](const DataType* type) {
    return type->file.empty() ? "is built in" : concat("is from ", type->file);
  };
  for (const TypeScheme::Node& node : scheme.nodes) {
    if (node.data == nullptr) continue;
    const DataType* first = seen.try_emplace(node.data->name, node.data).first->second;
    if (first == node.data || (first->file.empty() && node.data->file.empty())) continue;
    return first->file == node.data->file
               ? concat("; ", first->name, " has been declared more than once")
               : concat("; one ", first->name, ' ', place(first), ", and the other ",
                        place(node.data));
  }
  return "";
}

}  // namespace

std::string quoted_type(Store& store, Type type) {
  TypeScheme scheme;
  store.write_out(std::array{type}, scheme);
  return print_type(scheme, scheme.root(), kLongestQuoted);
}

Diagnostic mismatch(Store& store, Type found, Type expected, std::optional<Type> applied) {
  TypeScheme both;
  const std::vector<std::uint32_t> nodes = store.write_out(std::array{expected, found}, both);
  Diagnostic error = message("type_mismatch", "expected {}, but found {}",
                             print_type(both, nodes[0], kLongestQuoted),
                             print_type(both, nodes[1], kLongestQuoted));
  if (applied) {
    error.message += concat("; this applies a value of type ", quoted_type(store, *applied),
                            ", so count the arguments");
  } else if (store.unify(found, expected) == Store::Outcome::Infinite) {
    error.message += "; a type would have to contain itself";
  } else if (const std::size_t count = missing_arguments(store, found, expected)) {
    error.message += count == 1 ? "; an argument may be missing"
                                : concat("; ", count, " arguments may be missing");
  } else {
    error.message += namesakes_in(both);
  }
  return error;
}

Diagnostic found_function(Store& store, Type expected) {
  return message("type_mismatch", "expected {}, but found {}", quoted_type(store, expected),
                 "a function");
}

Diagnostic not_a_function(Store& store, Type type) {
  return message("extra_argument", "this argument is given to a value of type {}, and no function",
                 quoted_type(store, type));
}

}  // namespace ski::types
