#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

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

  explicit LineEditor(Completer completer);
  LineEditor(const LineEditor&) = delete;
  LineEditor& operator=(const LineEditor&) = delete;
  ~LineEditor();

  /// `line` gets no newline.
  Outcome read(std::string prompt, std::string& line);
  /// Throws Failure the first time that the history cannot be saved.
  void remember(const std::string& line);

 private:
  static LineEditor& of(editline* editor);
  unsigned char complete();
  void load_history();

  Completer completer_;
  editline* editor_;
  history* history_;
  std::string prompt_;
  std::string history_path_;
};

/// One key, without waiting for Enter. Ctrl-C and the end of input give 'q'. The arrows give '>'
/// (right and down) and '<' (left and up).
char read_key();

}  // namespace ski::cli
