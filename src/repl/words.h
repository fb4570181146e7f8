// Cutting up the rest of a directive's line.

#pragma once

#include <string>
#include <string_view>
#include <utility>

namespace ski::cli {

std::string trimmed(std::string_view text);

/// The first word, and the rest.
std::pair<std::string, std::string> split_word(const std::string& text);

/// Replaces a leading `~/`.
std::string expand_home(std::string_view path);

/// The same, without any quotes around it.
std::string path_from(const std::string& text);

}  // namespace ski::cli
