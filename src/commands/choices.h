// The names of the options' values, for every front end.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "commands/request.h"
#include "ski/result.h"

namespace ski {

/// The names of an enumeration's values, in order. A value without a name cannot be chosen.
std::span<const std::string_view> choice_names(Format);
std::span<const std::string_view> choice_names(Notation);
std::span<const std::string_view> choice_names(Names);
std::span<const std::string_view> choice_names(Strategy);
std::span<const std::string_view> choice_names(Algorithm);
std::span<const std::string_view> choice_names(Basis);
std::span<const std::string_view> choice_names(Convention);
std::span<const std::string_view> choice_names(Engine);
std::span<const std::string_view> choice_names(Decoding);
std::span<const std::string_view> choice_names(Listing);
std::span<const std::string_view> choice_names(ErrorKind);

template <class Choice>
std::string name_of(Choice choice) {
  return std::string(choice_names(choice)[static_cast<std::size_t>(choice)]);
}

std::string join_choices(std::span<const std::string_view> names, std::string_view separator);

/// The index of `name`, in any case. Throws Failure, listing the names, if it is not one.
std::size_t find_choice(std::span<const std::string_view> names, std::string_view name);

template <class Choice>
Choice parse_choice(std::string_view name) {
  return static_cast<Choice>(find_choice(choice_names(Choice{}), name));
}

/// In lower case, with the dot; empty if there is none.
std::string extension_of(std::string_view file_name);
/// The format that a file's extension stands for, if it is one of ours.
std::optional<Format> format_of_file(std::string_view file_name);

}  // namespace ski
