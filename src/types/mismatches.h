// What to say when a part of a term does not fit its place.
#pragma once

#include <optional>
#include <string>

#include "ski/messages.h"
#include "types/store.h"

namespace ski::types {

/// The type as a message shows it: cut short if it is long.
std::string quoted_type(Store& store, Type type);
/// `applied` is the type of a value in the part that has been given arguments, as its encoding.
Diagnostic mismatch(Store& store, Type found, Type expected, std::optional<Type> applied);
Diagnostic found_function(Store& store, Type expected);
/// For an argument of a value of this type.
Diagnostic not_a_function(Store& store, Type type);
inline Diagnostic type_too_large() {
  return message("type_too_large", "this is too large to work out its type");
}

}  // namespace ski::types
