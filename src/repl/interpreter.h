// What the REPL does with a piece of input, wherever that came from.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "commands/catalogue.h"
#include "repl/definition_log.h"
#include "repl/keyboard.h"
#include "repl/settings.h"
#include "terminal/console.h"

namespace ski::cli {

/// Whoever is at the terminal.
class Person {
 public:
  virtual ~Person() = default;
  virtual bool agrees(const std::string& question) = 0;
  virtual Keyboard& keyboard() = 0;
};

class Interpreter final : private Reporter {
 public:
  /// `person` is null if the input is piped.
  Interpreter(Session& session, Settings settings, Console& console, Person* person);

  /// Carries out the statements and `:directive` lines of a text. Reports errors.
  void enter(const std::string& text, std::size_t line);
  /// Whether the last statement needs more lines.
  bool is_unfinished(const std::string& text);

  [[nodiscard]] bool has_quit() const { return has_quit_; }
  [[nodiscard]] bool has_unsaved_definitions() const { return has_unsaved_; }
  [[nodiscard]] Status worst_status() const { return worst_; }

  // The directives. Each gets the rest of its line.
  void help(const std::string& topic);
  void load(const std::string& path);
  void reload(const std::string& unused);
  void save(const std::string& text);
  void list_definitions(const std::string& unused);
  void undefine(const std::string& names);
  void info(const std::string& name);
  void unset(const std::string& name);
  void prelude(const std::string& unused);
  void set(const std::string& text);
  void step(const std::string& text);
  void lambda(const std::string& text);
  void quit(const std::string& unused);
  /// For the directives that are commands of the same name.
  void command(const std::string& text);

 private:
  void result(const Record& record) override;
  void note(const Diagnostic& note) override;
  [[nodiscard]] std::string phrase(const Advice& advice) const override {
    return console_.phrase(advice);
  }
  void error(const Error& error) override;
  void statistics(const Fields& fields) override { console_.statistics(fields); }
  void aside(const Record& record) override { console_.aside(record); }

  void guarded(const std::function<void()>& work);
  /// Loads what --prelude and --load have asked for.
  void load_requested(const SharedOptions& options);
  void load_files(const std::vector<std::string>& paths);
  void load_file(const std::string& path);
  /// The prelude stays, if it has come since.
  void restore(const Session::InForce& definitions);
  /// Has the definitions follow a change, and says what came of it.
  void update_definitions();
  void settings_changed(const std::string& name);
  void directive(const std::string& line);
  void statements(const std::string& text);
  bool is_readable(const InputText& text);
  void define(const InputText& input);
  Status call(Command& command, const std::vector<InputText>& inputs, Io* io = nullptr);
  std::vector<InputText> operands(const Command& command, const std::string& text);
  void run_program(Command& command, const std::vector<InputText>& inputs);
  /// Defines `it` for the length of one statement, if `text` has the word.
  void provide_last_result(const InputText& text);
  void keep_result(Term term);
  [[nodiscard]] InputText input(std::string text) const;

  Session& session_;
  Settings settings_;
  Console& console_;
  Person* person_;
  bool is_interactive_;
  bool is_redirected_ = false;
  bool has_failed_ = false;
  DefinitionLog definitions_;
  std::vector<std::string> loaded_files_;
  /// What :save last wrote to each path.
  std::map<std::string, std::string> saved_;
  /// The last result has a session of its own, so that it is freed by the next.
  std::optional<Session> last_session_;
  std::optional<Term> last_result_;
  bool it_is_provided_ = false;
  std::string directive_name_;
  std::size_t line_ = 1;
  bool has_quit_ = false;
  bool has_unsaved_ = false;
  Status worst_ = Status::Yes;
};

struct Directive {
  std::string_view name;
  std::string_view usage;
  std::string_view help;
  void (Interpreter::*run)(const std::string&);
  bool needs_argument = !usage.empty();
};

/// The REPL's own, and then the commands.
std::span<const Directive> directives();

bool is_directive(std::string_view line);

}  // namespace ski::cli
