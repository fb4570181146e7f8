// Prints the playground's commands and choices as JSON, which the page is built from.
#include <cstdio>

#include "commands/catalogue.h"
#include "commands/json.h"

using namespace ski;
using namespace ski::commands;

namespace {

Value::List names_in(ChoiceNames choices) {
  Value::List names;
  for (const std::string_view name : choices) {
    if (!name.empty()) names.emplace_back(std::string(name));
  }
  return names;
}

}  // namespace

int main() {
  Fields all;
  for (const CommandInfo* info : commands_for(kPage)) {
    const Command command(*info);
    Fields options;
    for (const Option& option : command.options())
      options.push_back({std::string(option.name), names_in(option.choices)});
    all.push_back({std::string(info->name), std::move(options)});
  }
  std::puts(
      to_json({{"commands", std::move(all)}, {"views", names_in(choice_names(View{}))}}).c_str());
}
