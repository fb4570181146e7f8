#include "repl/completion.h"

#include <algorithm>
#include <filesystem>

#include "repl/interpreter.h"
#include "repl/words.h"
#include "ski/messages.h"

namespace ski::cli {
namespace {

using Words = std::vector<std::string>;

LineEditor::Completions matching(std::string_view prefix, Words words) {
  std::erase_if(words, [&](const std::string& word) { return !word.starts_with(prefix); });
  std::sort(words.begin(), words.end());
  words.erase(std::unique(words.begin(), words.end()), words.end());
  return {prefix.size(), std::move(words)};
}

LineEditor::Completions paths(std::string_view typed) {
  const std::size_t name_start = typed.rfind('/') + 1;
  const std::string folder = name_start == 0 ? "." : expand_home(typed.substr(0, name_start));
  Words names;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error), end; entry != end;
       entry.increment(error)) {
    names.push_back(entry->path().filename().string() + (entry->is_directory(error) ? "/" : ""));
  }
  return matching(typed.substr(name_start), std::move(names));
}

LineEditor::Completions settings(std::string_view typed) {
  const std::size_t blank = typed.find(' ');
  Words words;
  for (const Option& option : repl_options()) {
    if (blank == std::string_view::npos) {
      words.push_back(concat(option.name, ' '));
    } else if (option.name == typed.substr(0, blank)) {
      words.assign(option.choices.begin(), option.choices.end());
      if (option.value.empty()) words = {"on", "off"};
      words.emplace_back("default");
    }
  }
  std::erase(words, "");
  return matching(typed.substr(blank + 1), std::move(words));
}

}  // namespace

LineEditor::Completions complete_line(const Session& session, std::string_view line) {
  if (line.starts_with(':') && line.find(' ') == std::string_view::npos) {
    Words names;
    for (const Directive& directive : directives())
      names.push_back(concat(':', directive.name, ' '));
    return matching(line, std::move(names));
  }
  const std::string_view rest = line.substr(line.find(' ') + 1);
  if (line.starts_with(":load ") || line.starts_with(":save ")) return paths(rest);
  if (line.starts_with(":set ") || line.starts_with(":unset ")) return settings(rest);
  const std::string_view word = line.substr(line.find_last_of(" ()[]\\.=;,`&>") + 1);
  return matching(word, session.defined_names());
}

}  // namespace ski::cli
