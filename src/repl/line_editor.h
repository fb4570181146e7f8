#pragma once

#include <termios.h>

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "repl/keyboard.h"

struct editline;
struct history;

namespace ski::cli {

/// Reads lines from the terminal, with editing, completion and a history that outlasts the run.
class LineEditor {
 public:
  struct Completions {
    /// How many bytes before the cursor the candidates would replace.
    std::size_t replaced;
    std::vector<std::string> candidates;
  };
  /// Gets the line up to the cursor.
  using Completer = std::function<Completions(std::string_view)>;

  enum class Outcome : std::uint8_t { Line, Interrupted, End };

  LineEditor(Keyboard& keyboard, Completer completer);
  LineEditor(const LineEditor&) = delete;
  LineEditor& operator=(const LineEditor&) = delete;
  ~LineEditor();

  /// `line` gets no newline at its end. One from the history may have several lines.
  Outcome read(std::string prompt, std::string& line);
  /// Throws Failure the first time that the history cannot be saved.
  void remember(std::string entry);

 private:
  static LineEditor& of(editline* editor);
  unsigned char complete();
  /// For libedit: 1 with a character, 0 at the end.
  int read_character(wchar_t& character);
  std::optional<char> read_byte();
  void redraw();
  void load_history();

  Keyboard& keyboard_;
  Completer completer_;
  editline* editor_;
  history* history_;
  std::string prompt_;
  std::string history_path_;
  termios raw_{};
  std::size_t columns_ = 0;
};

}  // namespace ski::cli
