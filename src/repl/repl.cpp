// Where the REPL's input comes from: a terminal, or a pipe.
#include "repl/repl.h"

#include <unistd.h>

#include <algorithm>
#include <array>

#include "repl/completion.h"
#include "repl/interpreter.h"
#include "ski/failure.h"
#include "ski/messages.h"
#include "ski/ski.h"
#include "terminal/system.h"

namespace ski::cli {
namespace {

bool is_blank_line(std::string_view line) {
  return line.find_first_not_of(" \t\r\n") == std::string_view::npos;
}

bool is_directive(std::string_view line) {
  const std::size_t start = line.find_first_not_of(" \t");
  return start != std::string_view::npos && line[start] == ':';
}

bool confirms_leaving(LineEditor& editor) {
  std::string answer;
  const LineEditor::Outcome outcome =
      editor.read("There are unsaved definitions (:save FILE keeps them). Leave? [y/N] ", answer);
  return outcome == LineEditor::Outcome::End || answer.starts_with('y') || answer.starts_with('Y');
}

void converse(Session& session, Interpreter& interpreter, Console& console) {
  LineEditor editor([&](std::string_view line) { return complete_line(session, line); });
  std::string text;
  while (!interpreter.has_quit()) {
    interrupted() = false;
    std::string line;
    const LineEditor::Outcome outcome = editor.read(text.empty() ? "> " : ". ", line);
    if (outcome != LineEditor::Outcome::Line) {
      console.tell("");
      if (outcome == LineEditor::Outcome::End && text.empty()) return;
      text.clear();
      continue;
    }
    if (text.empty() && is_blank_line(line)) {
      if (!interpreter.has_unsaved_definitions() || confirms_leaving(editor)) return;
      continue;
    }
    if (!is_blank_line(line)) {
      const Result<bool> saved = attempt([&] { return editor.remember(line), true; });
      if (!saved) {
        const Diagnostic& cause = saved.error().diagnostics.front();
        console.note({"the history will not be kept: " + cause.message, cause.file});
      }
    }
    text += line + '\n';
    // An empty line ends an unfinished statement, so that its error can be seen.
    if (is_blank_line(line) || is_directive(text) || !interpreter.is_unfinished(text)) {
      interpreter.enter(std::exchange(text, ""), 1);
    }
  }
}

/// Reads statements as a file would have them, but answers as soon as the writer pauses.
class PipedInput {
 public:
  explicit PipedInput(Interpreter& interpreter) : interpreter_(interpreter) {}

  void run() {
    // A writer that pauses for this long is waiting for an answer, not about to indent a line.
    constexpr int kPauseMilliseconds = 20;
    std::array<char, 1 << 16> chunk{};
    while (!interpreter_.has_quit()) {
      const std::size_t count = read_some(STDIN_FILENO, chunk, "<stdin>");
      bytes_.append(chunk.data(), count);
      if (count == 0 || bytes_.size() > kMaxInputBytes) break;
      const bool is_due = bytes_.size() >= batch_bytes_;
      if (is_due || !is_readable_within(STDIN_FILENO, kPauseMilliseconds))
        enter_complete_lines(is_due);
    }
    enter(text_of({"<stdin>", std::move(bytes_)}).value());
  }

 private:
  void enter_complete_lines(bool more_is_coming) {
    // Wide encodings cannot be cut at a newline byte, so they wait for the end.
    std::size_t end = bytes_.find('\0') == std::string::npos ? bytes_.rfind('\n') + 1 : 0;
    // The last line may yet be continued by an indented one.
    while (more_is_coming && end > 1 && (end == bytes_.size() || bytes_[end] <= ' ')) {
      end = bytes_.rfind('\n', end - 2) + 1;
    }
    const std::string text = text_of({"<stdin>", bytes_.substr(0, end)}).value();
    const std::size_t last_directive = ('\n' + text).rfind("\n:");
    const std::size_t rest =
        last_directive == std::string::npos ? 0 : text.find('\n', last_directive);
    if (end == 0 || interpreter_.is_unfinished(text.substr(std::min(rest, text.size())))) {
      batch_bytes_ = std::max(batch_bytes_, 2 * bytes_.size());
      return;
    }
    bytes_.erase(0, end);
    enter(text);
  }

  void enter(std::string_view text) {
    std::string statements;
    std::size_t first_line = line_;
    while (!text.empty() && !interpreter_.has_quit()) {
      const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
      text.remove_prefix(line.size());
      if (is_directive(line)) {
        interpreter_.enter(std::exchange(statements, ""), first_line);
        if (interrupted()) return;
        interpreter_.enter(std::string(line), line_);
        first_line = line_ + 1;
      } else {
        statements += line;
      }
      ++line_;
    }
    interpreter_.enter(statements, first_line);
  }

  Interpreter& interpreter_;
  std::string bytes_;
  std::size_t line_ = 1;
  /// An endless writer never pauses, so this much is enough to go on with.
  std::size_t batch_bytes_ = std::size_t{1} << 22;
};

}  // namespace

int run_repl(Session& session, Settings settings, Console& console) {
  const bool is_interactive = isatty(STDIN_FILENO) != 0;
  if (is_interactive) {
    console.tell(
        concat("ski ", version(), ". Type a term such as S K K x, or :help. Ctrl-D leaves."));
  }
  Interpreter interpreter(session, std::move(settings), console, is_interactive);
  if (is_interactive) {
    converse(session, interpreter, console);
    return 0;
  }
  const Result<bool> done = attempt([&] { return PipedInput(interpreter).run(), true; });
  const bool is_reported = interpreter.worst_status() == Status::Interrupted;
  if (!done && !is_reported) throw Failure(done.error());
  return static_cast<int>(interpreter.worst_status());
}

}  // namespace ski::cli
