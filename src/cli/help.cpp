#include "cli/help.h"

#include <array>

#include "cli/arguments.h"
#include "cli/commit.h"
#include "ski/choices.h"
#include "ski/messages.h"
#include "ski/ski.h"

namespace ski::cli {
namespace {

constexpr std::size_t kLineWidth = 80;

/// `left`, then `right` wrapped in a column that starts at `column`.
std::string row(const std::string& left, std::size_t column, std::string_view right) {
  std::string text = "  " + left;
  std::size_t line_start = 0;
  text.resize(std::max(text.size() + 1, column - 1), ' ');
  while (!right.empty()) {
    const std::string_view word = right.substr(0, right.find(' '));
    if (text.size() - line_start + 1 + word.size() > kLineWidth) {
      line_start = text.size() + 1;
      text += concat('\n', std::string(column - 1, ' '));
    }
    text += concat(' ', word);
    right.remove_prefix(std::min(word.size() + 1, right.size()));
  }
  return text + '\n';
}

std::string option_rows(const CommandInfo* command) {
  constexpr std::size_t kColumn = 28;
  std::string text = "\nOptions:\n";
  for (const Option& option : options_of(command)) {
    const std::string letter = option.letter != 0 ? concat('-', option.letter, ", ") : "    ";
    const std::string choices =
        option.choices.empty() ? "" : ": " + join_choices(option.choices, ", ");
    text += row(concat(letter, "--", option.name, ' ', option.value), kColumn,
                concat(option.help, choices));
  }
  return text + row("-h, --help", kColumn, "Print this help");
}

std::string shared_options() {
  SharedOptions values;
  OptionTable table(values);
  table.general();
  std::string text;
  for (const Option& option : table.take())
    text += concat(text.empty() ? "--" : ", --", option.name);
  return text;
}

std::string example_rows(std::string_view examples) {
  std::string text = "\nExamples:\n  ";
  for (const char byte : examples) text += byte == '\n' ? "\n  " : std::string(1, byte);
  return text + '\n';
}

}  // namespace

std::string help_text(const CommandInfo* command) {
  if (command != nullptr) {
    return concat(command->summary, ".\n\nUsage: ski ", command->name, " [OPTION]... ",
                  command->usage, '\n', option_rows(command), example_rows(command->examples));
  }
  // This has to fit a terminal of 24 lines.
  constexpr std::array kHeadings = {"Commands that reduce terms:", "Commands for programs:",
                                    "Commands that prove and check:", "Commands that search:"};
  std::string text =
      "Usage: ski COMMAND [OPTION]...    A workbench and engine for combinatory logic.\n";
  for (std::size_t purpose = 0; purpose < kHeadings.size(); ++purpose) {
    text += concat(kHeadings[purpose], '\n');
    for (const CommandInfo* info : commands_for(kShell)) {
      if (info->purpose == static_cast<Purpose>(purpose))
        text += row(std::string(info->name), 12, info->summary);
    }
  }
  return text +
         "Example:    ski eval -p 'add 2 (mul 3 4)'\n"
         "Options for all: " +
         shared_options() +
         "\n"
         "See ski COMMAND --help, --version and --generate. ski alone starts the REPL.\n";
}

std::string version_text() {
  return concat("ski ", version(), "\ncommit: ", commit(), "\nengines: ", SKI_BUILT_ENGINES, '\n');
}

}  // namespace ski::cli
