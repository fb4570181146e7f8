#pragma once

#include <string>

#include "commands/report.h"
#include "terminal/render.h"
#include "terminal/terminal.h"

namespace ski::cli {

/// Sends results to standard output or a file, and everything else to standard error.
class Console final : public Reporter {
 public:
  /// With an `output_path`, results are kept until `finish`.
  Console(Session& session, bool json, std::string output_path);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() override;

  /// From here on, results are for this file, or with an empty path for standard output again.
  void redirect(std::string output_path);
  /// From here on, advice is in the terms of the REPL, and not of the command line.
  void word_for_repl() { is_for_repl_ = true; }
  void set_json(bool json) { json_ = json; }
  [[nodiscard]] bool colours_results() const { return colours_results_; }

  void result(const Record& record) override;
  void note(const Diagnostic& note) override;
  void error(const Error& error) override;
  void explain(const Error& error) override;
  void statistics(const Fields& fields) override;
  void aside(const Record& record) override;
  [[nodiscard]] std::string phrase(const Advice& advice) const override;

  /// Prints a line for people that is not a result. Under --json it goes to standard error.
  void tell(std::string_view line, bool dim = false);

  /// Writes out what is buffered. A file is written only if there has been no error.
  void finish();

 private:
  [[nodiscard]] std::string rendered(Diagnostic diagnostic, Style style) const;
  void write(std::string_view text);
  void flush();
  void say(std::string_view text);
  void show_progress(const Usage& usage);
  void erase_progress();

  Session& session_;
  bool json_;
  std::string output_path_;
  bool colours_results_;
  bool colours_messages_;
  bool is_interactive_;
  std::string pending_;
  bool is_for_repl_ = false;
  bool has_failed_ = false;
  bool is_executable_ = false;
  bool shows_progress_ = false;
};

}  // namespace ski::cli
