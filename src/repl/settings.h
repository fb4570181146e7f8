#pragma once

#include <memory>
#include <vector>

#include "terminal/terminal.h"

namespace ski::cli {

/// Each option that a REPL can keep, once. Their setters are empty.
std::vector<Option> repl_options();

/// Whether a command of the REPL can be given it, as it can some that cannot be kept.
inline bool is_for_one_command(const Option& option) {
  return option.name != "no-mpi" && option.name != "checkpoint";
}

/// The options that the REPL keeps between commands, for whichever they suit.
class Settings {
 public:
  Settings();

  /// For each command that takes this value. Throws Failure if none does.
  void set(std::string_view name, std::string_view value);
  void restore_default(std::string_view name);
  /// What it has been set to, or else its default.
  [[nodiscard]] std::string shown_value(const Option& option) const;
  /// Empty if it has not been set.
  [[nodiscard]] std::string value(std::string_view name) const;
  [[nodiscard]] const SharedOptions& shared() const { return eval_->shared(); }
  /// The files that --load has named since this was last asked.
  std::vector<std::string> take_libraries() { return std::exchange(libraries_, {}); }

  /// A command with those of the settings that it has.
  [[nodiscard]] std::unique_ptr<Command> command(std::string_view name) const;

 private:
  struct Value {
    std::string_view command;
    std::string option;
    std::string text;
  };

  std::vector<Value> values_;
  std::vector<std::string> libraries_;
  std::unique_ptr<Command> eval_;
};

}  // namespace ski::cli
