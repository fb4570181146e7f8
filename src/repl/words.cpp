#include "repl/words.h"

#include <algorithm>
#include <cstdlib>

#include "ski/messages.h"

namespace ski::cli {

std::string trimmed(std::string_view text) {
  constexpr std::string_view kBlanks = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  return std::string(text.substr(0, text.find_last_not_of(kBlanks) + 1));
}

std::pair<std::string, std::string> split_word(const std::string& text) {
  const std::size_t end = std::min(text.find_first_of(" \t\r\n="), text.size());
  return {text.substr(0, end), trimmed(text.substr(std::min(end + 1, text.size())))};
}

std::string expand_home(std::string_view path) {
  const char* home = std::getenv("HOME");
  return home != nullptr && path.starts_with("~/") ? concat(home, path.substr(1))
                                                   : std::string(path);
}

std::string path_from(const std::string& text) {
  const bool is_quoted =
      text.size() > 1 && (text[0] == '"' || text[0] == '\'') && text.back() == text[0];
  return expand_home(is_quoted ? text.substr(1, text.size() - 2) : text);
}

}  // namespace ski::cli
