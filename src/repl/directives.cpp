// The table of the REPL's :directives, and those that are about the REPL itself.
#include <algorithm>
#include <array>
#include <cstdlib>
#include <tuple>

#include "repl/interpreter.h"
#include "repl/words.h"
#include "ski/choices.h"
#include "ski/failure.h"
#include "ski/messages.h"

namespace ski::cli {
namespace {

constexpr std::array kOwnDirectives = {
    Directive{"help", "[COMMAND]", "Show this list, or a command's options", &Interpreter::help,
              false},
    Directive{"load", "FILE", "Load definitions", &Interpreter::load},
    Directive{"reload", "", "Load the same files and modules again", &Interpreter::reload},
    Directive{"set", "OPTION VALUE", "Set an option, or restore its default; alone, list them",
              &Interpreter::set, false},
    Directive{"save", "FILE", "Save the definitions", &Interpreter::save},
    Directive{"defs", "", "List the definitions", &Interpreter::list_definitions},
    Directive{"info", "NAME", "Show a name's definition, its type and what uses it",
              &Interpreter::info},
    Directive{"undef", "NAME...", "Remove definitions", &Interpreter::undefine},
    Directive{"unset", "OPTION", "Restore an option's default", &Interpreter::unset},
    Directive{"prelude", "", "Load the built-in library", &Interpreter::prelude},
    Directive{"step", "TERM", "Reduce a key at a time, choosing the redex", &Interpreter::step},
    Directive{"lambda", "TERM", "Print the β-normal form", &Interpreter::lambda},
    Directive{"quit", "", "Leave", &Interpreter::quit},
};

std::string padded(std::string text, std::size_t width) {
  text.resize(std::max(width, text.size() + 1), ' ');
  return text;
}

/// Any other abbreviation means the first directive that it fits.
std::string_view unabbreviated(std::string_view word) {
  if (word == "?") return "help";
  if (word == "exit") return "quit";
  if (word == "t") return "type";
  return word == "e" ? "equiv" : word;
}

}  // namespace

std::span<const Directive> directives() {
  static const std::vector<Directive> all = [] {
    std::vector<Directive> rows(kOwnDirectives.begin(), kOwnDirectives.end());
    for (const CommandInfo* info : commands_for(kRepl)) {
      // There is no shell here to cut the line into arguments.
      std::string_view usage = info->usage == "TERM TERM" ? "TERM = TERM" : info->usage;
      if (info->operands == Operands::Program) usage = "[PROGRAM]";
      if (info->operands == Operands::Sources) usage = "[FILE]";
      rows.push_back({info->name, usage, info->summary, &Interpreter::command,
                      !usage.empty() && !usage.starts_with('[')});
    }
    return rows;
  }();
  return all;
}

void Interpreter::directive(const std::string& line) {
  const auto [word, rest] = split_word(line);
  std::vector<std::string_view> names;
  for (const Directive& entry : directives()) {
    names.push_back(entry.name);
    if (!entry.name.starts_with(unabbreviated(word))) continue;
    if (rest.empty() && entry.needs_argument) {
      fail(ErrorKind::BadInput, concat("usage: :", entry.name, ' ', entry.usage));
    }
    if (!rest.empty() && entry.usage.empty()) {
      note({concat(':', entry.name, " takes no argument; skipped ", quote_word(rest))});
    }
    directive_name_ = entry.name;
    (this->*entry.run)(rest);
    return;
  }
  const std::string nearest = nearest_name(word, names);
  fail(ErrorKind::BadInput,
       concat("unknown command ", quote_word(':' + word), "; ",
              nearest.empty() ? "see :help" : concat("did you mean :", nearest, '?')));
}

void Interpreter::help(const std::string& topic) {
  constexpr std::size_t kColumn = 22;
  const auto row = [&](const std::string& left, std::string_view right) {
    console_.tell(concat("  ", padded(left, kColumn), right));
  };
  if (!topic.empty()) {
    const std::string name = topic.substr(topic.starts_with(':') ? 1 : 0);
    const auto entry = std::ranges::find(directives(), name, &Directive::name);
    if (entry == directives().end())
      fail(ErrorKind::BadInput,
           concat("there is no command ", quote_word(name), "; for a name, use :info"));
    row(concat(':', name, ' ', entry->usage), entry->help);
    if (command_named(name, kRepl) == nullptr) return;
    const std::unique_ptr<Command> command = settings_.command(name);
    for (const Option& option : command->options()) {
      if (is_for_one_command(option))
        row(concat("  --", option.name, ' ', option.value), option.help);
    }
    return;
  }
  row("TERM", "Print the normal form; `it` is the last result");
  row("'TERM", "Print each step");
  row("NAME = TERM", "Define an abbreviation");
  row("NAME x y = TERM", "Declare a combinator");
  row("import PATH", "Import a module, such as std/list");
  row("data NAME = ...", "Declare a type and its constructors");
  for (const Directive& entry : directives())
    row(concat(':', entry.name, ' ', entry.usage), entry.help);
}

void Interpreter::set(const std::string& text) {
  const auto [name, value] = split_word(text.substr(text.starts_with("--") ? 2 : 0));
  bool is_shown = false;
  for (const Option& option : repl_options()) {
    if (!text.empty() && (option.name != name || !value.empty() || option.value.empty())) continue;
    const std::string values =
        option.choices.empty() ? std::string(option.value) : join_choices(option.choices, " ");
    console_.tell(concat("  ", padded(std::string(option.name), 13),
                         padded(settings_.shown_value(option), 22),
                         values.empty() ? "on off" : values));
    is_shown = true;
  }
  if (is_shown) return;
  if (value == "default") return unset(name);
  settings_.set(name, value.empty() ? "on" : value);
  settings_changed(name);
}

void Interpreter::unset(const std::string& name) {
  settings_.restore_default(name.substr(name.starts_with("--") ? 2 : 0));
  settings_changed(name);
}

void Interpreter::settings_changed(const std::string& name) {
  console_.set_json(settings_.shared().json);
  if (name == "prelude" && !settings_.shared().prelude && session_.has_prelude()) {
    note({"the prelude stays loaded, since definitions may depend on it"});
  }
  load_requested(settings_.shared());
}

void Interpreter::load_requested(const SharedOptions& options) {
  if (options.prelude) session_.load_prelude().value();
  for (const std::string& path : settings_.take_libraries()) load(path);
  for (const std::string& path : options.libraries) load(path);
}

void Interpreter::quit(const std::string& /*unused*/) { has_quit_ = true; }

}  // namespace ski::cli
