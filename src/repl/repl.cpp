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

class Conversation final : public Person {
 public:
  Conversation(Session& session, Console& console)
      : console_(console), editor_(keyboard_, [&session](std::string_view line) {
          return complete_line(session, line);
        }) {}

  Keyboard& keyboard() override { return keyboard_; }

  bool agrees(const std::string& question) override {
    std::string answer;
    const LineEditor::Outcome outcome = editor_.read(question + " [y/N] ", answer);
    if (outcome != LineEditor::Outcome::Line) console_.tell("");
    return answer.starts_with('y') || answer.starts_with('Y');
  }

  void run(Interpreter& interpreter) {
    std::string text;
    bool follows_paste = false;
    while (!interpreter.has_quit()) {
      if (interrupted().exchange(false)) keyboard_.discard();
      const bool is_pasted = keyboard_.is_more_coming();
      std::string line;
      const LineEditor::Outcome outcome = editor_.read(text.empty() ? "> " : ". ", line);
      if (outcome != LineEditor::Outcome::Line) {
        console_.tell("");
        // What came before the end of the input has been entered, if it is complete.
        if (outcome == LineEditor::Outcome::End && !text.empty() &&
            !interpreter.is_unfinished(text))
          interpreter.enter(text, 1);
        if (outcome == LineEditor::Outcome::End &&
            (is_pasted || text.empty() || keyboard_.has_ended()))
          return;
        text.clear();
        continue;
      }
      if (text.empty() && is_blank_line(line)) {
        // After a paste, people press Enter out of habit.
        if (std::exchange(follows_paste, false) || is_pasted || keyboard_.is_more_coming())
          continue;
        if (!interpreter.has_unsaved_definitions() ||
            agrees("There are unsaved definitions (:save FILE keeps them). Leave?") ||
            keyboard_.has_ended()) {
          return;
        }
        continue;
      }
      text += line + '\n';
      // An empty line that is typed ends an unfinished statement, so that its error can be seen.
      const bool is_forced =
          is_directive(line) || (is_blank_line(line) && !is_pasted && !keyboard_.is_more_coming());
      if (!is_forced && (keyboard_.is_more_coming() || interpreter.is_unfinished(text))) continue;
      follows_paste = is_pasted;
      remember(text);
      interpreter.enter(std::exchange(text, ""), 1);
    }
  }

 private:
  void remember(const std::string& text) {
    constexpr std::size_t kLongestEntry = 1 << 16;
    if (text.size() > kLongestEntry) return;
    const Result<Done> saved = attempt([&] {
      return editor_.remember(text.substr(0, text.find_last_not_of(" \t\n") + 1)), Done();
    });
    if (saved) return;
    const Diagnostic& cause = saved.error().diagnostics.front();
    console_.note({"the history will not be kept: " + cause.message, cause.file});
  }

  Console& console_;
  Keyboard keyboard_;
  LineEditor editor_;
};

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

  void enter(const std::string& text) {
    interpreter_.enter(text, line_);
    line_ += static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
  }

  Interpreter& interpreter_;
  std::string bytes_;
  std::size_t line_ = 1;
  /// An endless writer never pauses, so this much is enough to go on with.
  std::size_t batch_bytes_ = std::size_t{1} << 22;
};

}  // namespace

int run_repl(Session& session, Settings settings, Console& console) {
  if (isatty(STDIN_FILENO) != 0) {
    const PasteMarks marks(true);
    console.tell(
        concat("ski ", version(), ". Type a term such as S K K x, or :help. Ctrl-D leaves."));
    Conversation conversation(session, console);
    Interpreter interpreter(session, std::move(settings), console, &conversation);
    conversation.run(interpreter);
    return 0;
  }
  Interpreter interpreter(session, std::move(settings), console, nullptr);
  const Result<bool> done = attempt([&] { return PipedInput(interpreter).run(), true; });
  const bool is_reported = interpreter.worst_status() == Status::Interrupted;
  if (!done && !is_reported) throw Failure(done.error());
  return static_cast<int>(interpreter.worst_status());
}

}  // namespace ski::cli
