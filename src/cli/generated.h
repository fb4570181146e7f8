#pragma once

#include <string>
#include <string_view>

namespace ski::cli {

/// The manual page (`man`), or the completion script for `bash` or `zsh`, made from the tables of
/// commands and options. Throws Failure for any other name.
std::string generate(std::string_view what);

}  // namespace ski::cli
