// Values, printed by their types as text that reads back.
#pragma once

#include <string>

#include "load/loader.h"

namespace ski {

/// Such as `[pair 1 (Node Leaf "a" Leaf)]`. A function, and a value of which the type says nothing,
/// is its β-normal form. The error is No for a value that does not behave as its type says.
/// Past `max_length` it ends in `…`.
std::string value_text(Loader& loader, Term term, const TypeScheme& type, Engine engine,
                       std::size_t max_length = SIZE_MAX);

/// The same for a statement, by its own type. The error is No if it has none.
std::string value_text(Loader& loader, const Statement& statement, Engine engine);

/// The same for a remark on a result: empty unless it has a data type, and is short and quick.
std::string short_value_text(Loader& loader, const Statement& statement);

/// Throws Failure, of kind No, if the statement has no type.
InferredType type_or_fail(Loader& loader, const Statement& statement);

}  // namespace ski
