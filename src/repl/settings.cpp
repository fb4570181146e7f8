#include "repl/settings.h"

#include <algorithm>

namespace ski::cli {

std::vector<Option> repl_options() {
  std::vector<Option> all;
  for (const CommandInfo* info : commands_for(kRepl)) {
    const Command command(*info);
    for (const Option& option : command.options()) {
      const auto is_listed = [&](const Option& other) { return other.name == option.name; };
      if (option.is_for_shell || std::any_of(all.begin(), all.end(), is_listed)) continue;
      all.emplace_back(option).set = {};
    }
  }
  return all;
}

Settings::Settings() : eval_(command("eval")) {}

void Settings::set(std::string_view name, std::string_view value) {
  if (name == "load") return void(libraries_.emplace_back(value));
  for (const CommandInfo* info : commands_for(kRepl)) {
    Command trial(*info);
    if (trial.option(name) == nullptr || trial.option(name)->is_for_shell) continue;
    trial.set(name, value);
    std::erase_if(values_, [&](const auto& setting) { return setting.first == name; });
    values_.emplace_back(name, to_lower_case(value));
    eval_ = command("eval");
    return;
  }
  fail(ErrorKind::BadInput, concat("there is no option ", quote_word(name), " here"));
}

std::string Settings::value(std::string_view name) const {
  const auto found = std::find_if(values_.begin(), values_.end(),
                                  [&](const auto& setting) { return setting.first == name; });
  return found != values_.end() ? found->second : "";
}

std::unique_ptr<Command> Settings::command(std::string_view name) const {
  auto made = std::make_unique<Command>(*command_named(name, kRepl));
  for (const auto& [option, text] : values_) {
    if (made->option(option) != nullptr) made->set(option, text);
  }
  return made;
}

}  // namespace ski::cli
