// Where the REPL's input comes from: a terminal, or a pipe.
#include "cli/repl.h"

#include <unistd.h>

#include <algorithm>
#include <array>

#include "cli/completion.h"
#include "cli/dialogue.h"
#include "cli/system.h"
#include "core/failure.h"
#include "core/text.h"
#include "ski/ski.h"
#include "syntax/source.h"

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

void converse(Workspace& workspace, Dialogue& dialogue, Console& console) {
  LineEditor editor([&](std::string_view line) { return complete_line(workspace, line); });
  std::string text;
  while (!dialogue.has_quit()) {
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
      if (!dialogue.has_unsaved_definitions() || confirms_leaving(editor)) return;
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
    if (is_blank_line(line) || is_directive(text) || !dialogue.is_unfinished(text)) {
      dialogue.enter(std::exchange(text, ""), 1);
    }
  }
}

/// Reads statements as a file would have them, but answers as soon as the writer pauses.
class PipedInput {
 public:
  explicit PipedInput(Dialogue& dialogue) : dialogue_(dialogue) {}

  void run() {
    // A writer that pauses for this long is waiting for an answer, not about to indent a line.
    constexpr int kPauseMilliseconds = 20;
    std::array<char, 1 << 16> chunk{};
    while (!dialogue_.has_quit()) {
      const std::size_t count = read_some(STDIN_FILENO, chunk, "<stdin>");
      bytes_.append(chunk.data(), count);
      if (count == 0 || bytes_.size() > kMaxSourceBytes) break;
      const bool is_due = bytes_.size() >= batch_bytes_;
      if (is_due || !is_readable_within(STDIN_FILENO, kPauseMilliseconds))
        enter_complete_lines(is_due);
    }
    enter(Source("<stdin>", std::move(bytes_)).text());
  }

 private:
  void enter_complete_lines(bool more_is_coming) {
    // Wide encodings cannot be cut at a newline byte, so they wait for the end.
    std::size_t end = bytes_.find('\0') == std::string::npos ? bytes_.rfind('\n') + 1 : 0;
    // The last line may yet be continued by an indented one.
    while (more_is_coming && end > 1 && (end == bytes_.size() || bytes_[end] <= ' ')) {
      end = bytes_.rfind('\n', end - 2) + 1;
    }
    const std::string text = Source("<stdin>", bytes_.substr(0, end)).text();
    const std::size_t last_directive = ('\n' + text).rfind("\n:");
    const std::size_t rest =
        last_directive == std::string::npos ? 0 : text.find('\n', last_directive);
    if (end == 0 || dialogue_.is_unfinished(text.substr(std::min(rest, text.size())))) {
      batch_bytes_ = std::max(batch_bytes_, 2 * bytes_.size());
      return;
    }
    bytes_.erase(0, end);
    enter(text);
  }

  void enter(std::string_view text) {
    std::string statements;
    std::size_t first_line = line_;
    while (!text.empty() && !dialogue_.has_quit()) {
      const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
      text.remove_prefix(line.size());
      if (is_directive(line)) {
        dialogue_.enter(std::exchange(statements, ""), first_line);
        if (interrupted()) return;
        dialogue_.enter(std::string(line), line_);
        first_line = line_ + 1;
      } else {
        statements += line;
      }
      ++line_;
    }
    dialogue_.enter(statements, first_line);
  }

  Dialogue& dialogue_;
  std::string bytes_;
  std::size_t line_ = 1;
  /// An endless writer never pauses, so this much is enough to go on with.
  std::size_t batch_bytes_ = std::size_t{1} << 22;
};

}  // namespace

int run_repl(Workspace& workspace, Settings settings, Console& console) {
  const bool is_interactive = isatty(STDIN_FILENO) != 0;
  if (is_interactive) {
    console.tell(
        concat("ski ", version(), ". Type a term such as S K K x, or :help. Ctrl-D leaves."));
  }
  Dialogue dialogue(workspace, std::move(settings), console, is_interactive);
  if (is_interactive) {
    converse(workspace, dialogue, console);
    return 0;
  }
  const Result<bool> done = attempt([&] { return PipedInput(dialogue).run(), true; });
  const bool is_reported = dialogue.worst_verdict() == Verdict::Interrupted;
  if (!done && !is_reported) throw Failure(done.error());
  return static_cast<int>(dialogue.worst_verdict());
}

}  // namespace ski::cli
