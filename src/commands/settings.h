// Every option, as a row of one table. The command line, the REPL's :set, the playground, the help
// and the shell completions all read it.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "commands/request.h"
#include "ski/limits.h"

namespace ski {

struct Settings {
  Request request;
  std::vector<std::string> files;
  std::vector<std::string> libraries;
  bool prelude = false;
  bool json = false;
  bool uses_mpi = true;
  /// Options with a value that was replaced by another.
  std::vector<std::string> overruled;

  std::optional<std::uint64_t> max_steps;
  std::optional<std::uint64_t> max_memory;
  std::optional<std::uint64_t> max_output;
  std::optional<double> timeout;
  /// No default for `max_memory` is above this.
  std::uint64_t memory_ceiling = UINT64_MAX;

  std::vector<std::pair<std::string, std::string>> given_values;

  /// A command's defaults, with the limits that have been set.
  [[nodiscard]] Limits limits(const Limits& defaults) const {
    return {max_steps.value_or(defaults.max_steps),
            max_memory.value_or(std::min(defaults.max_memory, memory_ceiling)),
            max_output.value_or(defaults.max_output), timeout.value_or(defaults.timeout_seconds)};
  }
};

struct Option {
  std::string_view name;
  /// 0 if it has no short form.
  char letter;
  /// What the help calls its value; empty for a flag.
  std::string_view value;
  std::span<const std::string_view> choices;
  /// The commands that take it, between blanks. The REPL is "repl".
  std::string_view commands;
  std::string_view help;
  /// A flag gets "on" or "off". Throws Failure for a bad value.
  void (*apply)(Settings&, std::string_view);

  [[nodiscard]] bool is_for(std::string_view command) const;
};

std::span<const Option> options();

/// Both throw Failure if the command has no such option.
const Option& find_option(std::string_view command, std::string_view name);
/// For an option of one command, which gets a note if it does nothing. Those that the REPL and the
/// playground keep between commands are only set.
void give_option(Settings& settings, std::string_view command, std::string_view name,
                 std::string_view value);
void set_option(Settings& settings, std::string_view command, std::string_view name,
                std::string_view value);

}  // namespace ski
