#pragma once

#include <memory>
#include <span>

#include "commands/context.h"

namespace ski::commands {

/// How a command's arguments become its inputs.
enum class Operands : std::uint8_t {
  Term,     ///< Files, or else the words of one text. Without any, standard input.
  Terms,    ///< Each is a file or a text of its own.
  Folders,  ///< As Term, and a folder stands for the files in it.
  Sources,  ///< The same for the .ski files in it. Without any input, the present folder.
  None,
  Program,  ///< At least one, since standard input is the program's.
};

/// Bits for the front ends that offer a command.
enum Audience : std::uint8_t { kShell = 1, kRepl = 2, kPage = 4, kEveryone = 7 };

/// A command's own options and its work, whatever their types.
class Action {
 public:
  virtual ~Action() = default;
  virtual void declare(OptionTable& table) = 0;
  virtual Status run(Context& context) = 0;
};

/// `Options` has `declare(OptionTable&)`.
template <class Options, Status (*Run)(Context&, const Options&)>
std::unique_ptr<Action> make_action() {
  class Typed final : public Action {
    void declare(OptionTable& table) override { options_.declare(table); }
    Status run(Context& context) override { return Run(context, options_); }
    Options options_{};
  };
  return std::make_unique<Typed>();
}

/// What the help lists a command under.
enum class Purpose : std::uint8_t { Reducing, Programs, Checking, Searching };

struct CommandInfo {
  std::string_view name;
  std::unique_ptr<Action> (*make)();
  Purpose purpose;
  Operands operands;
  std::string_view usage;
  std::string_view summary;
  /// Shell commands, one a line.
  std::string_view examples;
  Limits limits = {};
  unsigned audience = kEveryone;
};

/// One use of a command: its options are set, and then it is carried out.
class Command {
 public:
  explicit Command(const CommandInfo& info);
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;

  [[nodiscard]] const CommandInfo& info() const { return info_; }
  [[nodiscard]] std::span<const Option> options() const { return options_; }
  /// Null if it has none of that name.
  [[nodiscard]] const Option* option(std::string_view name) const;
  [[nodiscard]] const SharedOptions& shared() const { return shared_; }
  [[nodiscard]] Limits limits() const { return shared_.limits(info_.limits); }

  /// For a setting that a front end keeps for whichever commands it suits. Throws Failure if the
  /// option or its value is wrong.
  void set(std::string_view name, std::string_view value);
  /// The same for an option of this one use, which gets a note if it does nothing.
  void give(std::string_view name, std::string_view value);

  /// Reports any failure. Loading --prelude and --load first is up to the front end.
  Status execute(FrontEnd front_end);

 private:
  const CommandInfo& info_;
  SharedOptions shared_;
  std::unique_ptr<Action> action_;
  std::vector<Option> options_;
  std::vector<std::string> given_;
  std::vector<std::string> given_values_;
  std::vector<std::string> overruled_;
};

}  // namespace ski::commands
