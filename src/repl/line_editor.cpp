#include "repl/line_editor.h"

#include <histedit.h>
#include <langinfo.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <clocale>
#include <csignal>
#include <cstdlib>
#include <cwchar>
#include <filesystem>
#include <sstream>

#include "ski/failure.h"
#include "ski/messages.h"
#include "terminal/files.h"
#include "terminal/system.h"

namespace ski::cli {
namespace {

constexpr std::size_t kHistoryLines = 1000;
constexpr std::size_t kMaxCandidatesShown = 200;

constexpr char kControlC = 3;

/// In the file, each entry is a line, in which this stands for a line's end.
constexpr char kSavedLineEnd = '\r';

volatile std::sig_atomic_t has_continued = 0;

/// The wait for a key is cut short by a signal only if that has a handler.
void listen_for_terminal_changes() {
  struct sigaction action{};
  action.sa_flags = SA_RESTART;
  action.sa_handler = [](int signal) {
    if (signal == SIGCONT) has_continued = 1;
  };
  for (const int signal : {SIGWINCH, SIGCONT}) sigaction(signal, &action, nullptr);
}

/// How many rows down a terminal of this width is, after the text.
std::size_t rows_in(std::wstring_view text, std::size_t column, std::size_t columns) {
  constexpr std::size_t kTabWidth = 8;
  std::size_t rows = 0;
  for (const wchar_t character : text) {
    column +=
        character == '\t' ? kTabWidth - (column % kTabWidth) : std::max(0, wcwidth(character));
    if (character != '\n' && column < columns) continue;
    ++rows;
    column = character == '\n' ? 0 : column - columns;
  }
  return rows;
}

std::string find_history_path() {
  if (const char* path = std::getenv("SKI_HISTORY")) return path;
  const char* state = std::getenv("XDG_STATE_HOME");
  if (state != nullptr && *state != '\0') return concat(state, "/ski/history");
  const char* home = std::getenv("HOME");
  return home != nullptr ? concat(home, "/.local/state/ski/history") : "";
}

/// Those that exist keep their modes, as the XDG Base Directory Specification asks. A failure shows
/// when the file is written.
void make_private_folders(const std::filesystem::path& path) {
  std::filesystem::path folder;
  for (const std::filesystem::path& part : path) mkdir((folder /= part).c_str(), S_IRWXU);
}

/// The newest lines, oldest first.
std::vector<std::string> read_history(const std::string& path) {
  const Result<InputText> file = attempt([&] { return read_file(path); });
  std::vector<std::string> lines;
  std::istringstream stream(file ? file->bytes : "");
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  lines.erase(lines.begin(),
              lines.end() - static_cast<long>(std::min(lines.size(), kHistoryLines)));
  return lines;
}

std::string common_prefix(const std::vector<std::string>& words) {
  const std::string& first = words.front();
  std::size_t length = first.size();
  for (const std::string& word : words) {
    while (word.compare(0, length, first, 0, length) != 0) --length;
  }
  // Not in the middle of a character.
  while ((first[length] & 0xC0) == 0x80) --length;
  return first.substr(0, length);
}

}  // namespace

LineEditor::LineEditor(Keyboard& keyboard, Completer completer)
    : keyboard_(keyboard), completer_(std::move(completer)), history_path_(find_history_path()) {
  // Terms are UTF-8 whatever the locale says.
  std::setlocale(LC_CTYPE, "");
  if (std::string_view(nl_langinfo(CODESET)) != "UTF-8") std::setlocale(LC_CTYPE, "C.UTF-8");
  editor_ = el_init("ski", stdin, stdout, stderr);
  history_ = history_init();
  if (editor_ == nullptr || history_ == nullptr) throw std::bad_alloc();
  HistEvent event;
  ::history(history_, &event, H_SETSIZE, static_cast<int>(kHistoryLines));
  ::history(history_, &event, H_SETUNIQUE, 1);
  el_set(editor_, EL_CLIENTDATA, this);
  el_set(editor_, EL_EDITOR, "emacs");
  listen_for_terminal_changes();
  el_set(editor_, EL_SIGNAL, 1);
  el_wset(
      editor_, EL_GETCFN,
      +[](EditLine* editor, wchar_t* character) { return of(editor).read_character(*character); });
  el_set(editor_, EL_HIST, ::history, history_);
  el_set(editor_, EL_PROMPT, +[](EditLine* editor) { return of(editor).prompt_.data(); });
  el_set(
      editor_, EL_ADDFN, "complete", "Complete a name, command or path",
      +[](EditLine* editor, int) { return of(editor).complete(); });
  // For ~/.editrc to put on further keys.
  el_set(
      editor_, EL_ADDFN, "abandon", "Abandon the line", +[](EditLine*, int) -> unsigned char {
        interrupted() = true;
        return CC_EOF;
      });
  el_set(editor_, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
  el_set(editor_, EL_BIND, "^R", "em-inc-search-prev", nullptr);
  el_set(editor_, EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
  el_source(editor_, nullptr);
  // This comes last, because `bind -v` or `bind -e` in ~/.editrc resets every key.
  el_set(editor_, EL_BIND, "^I", "complete", nullptr);
  load_history();
}

LineEditor::~LineEditor() {
  history_end(history_);
  el_end(editor_);
}

LineEditor& LineEditor::of(editline* editor) {
  void* self = nullptr;
  el_get(editor, EL_CLIENTDATA, &self);
  return *static_cast<LineEditor*>(self);
}

LineEditor::Outcome LineEditor::read(std::string prompt, std::string& line) {
  prompt_ = std::move(prompt);
  // Raw mode starts before the prompt shows, so that keys typed at once are not cooked.
  el_set(editor_, EL_PREP_TERM, 1);
  // Ctrl-C is a key here. As a signal, it would go unnoticed if it came between two reads.
  tcgetattr(STDIN_FILENO, &raw_);
  // After `edit off` in ~/.editrc the terminal edits the line, and libedit restores nothing.
  int is_editing = 1;
  el_get(editor_, EL_EDITMODE, &is_editing);
  if (is_editing != 0) raw_.c_cc[VINTR] = _POSIX_VDISABLE;
  tcsetattr(STDIN_FILENO, TCSANOW, &raw_);
  columns_ = terminal_columns(0);
  has_continued = 0;
  int length = 0;
  const char* text = el_gets(editor_, &length);
  std::fflush(stdout);
  if (interrupted().exchange(false)) return Outcome::Interrupted;
  if (text == nullptr) return Outcome::End;
  line = text;
  if (line.ends_with('\n')) line.pop_back();
  return Outcome::Line;
}

std::optional<char> LineEditor::read_byte() {
  while (true) {
    if (const std::optional<char> byte = keyboard_.take()) return byte;
    if (keyboard_.has_ended() || interrupted()) return std::nullopt;
    if (has_continued != 0) {
      has_continued = 0;
      tcsetattr(STDIN_FILENO, TCSANOW, &raw_);
      el_set(editor_, EL_REFRESH);
    }
    if (std::exchange(columns_, terminal_columns(0)) != terminal_columns(0)) redraw();
  }
}

int LineEditor::read_character(wchar_t& character) {
  std::mbstate_t state{};
  while (const std::optional<char> byte = read_byte()) {
    // No binding would reach every mode, nor the middle of a search or of a sequence of keys.
    if (*byte == kControlC) return interrupted() = true, 0;
    const std::size_t length = std::mbrtowc(&character, &*byte, 1, &state);
    if (length <= 1) return 1;
    if (length == static_cast<std::size_t>(-1)) state = {};
  }
  return 0;
}

/// The terminal has wrapped the line anew, and libedit would write it again from where it ends.
void LineEditor::redraw() {
  const LineInfoW* line = el_wline(editor_);
  const std::size_t rows =
      rows_in({line->buffer, line->cursor}, prompt_.size(), std::max<std::size_t>(columns_, 1));
  // Erasing from the very corner would count as clearing the screen, which some terminals save.
  std::fputs(concat('\r', rows != 0 ? concat("\x1B[", rows, 'A') : "", " \x1B[J\r").c_str(),
             stdout);
  el_resize(editor_);
  el_set(editor_, EL_REFRESH);
  std::fflush(stdout);
}

void LineEditor::load_history() {
  HistEvent event;
  for (std::string& line : read_history(history_path_)) {
    std::replace(line.begin(), line.end(), kSavedLineEnd, '\n');
    ::history(history_, &event, H_ENTER, line.c_str());
  }
}

void LineEditor::remember(std::string entry) {
  HistEvent event;
  ::history(history_, &event, H_ENTER, entry.c_str());
  std::replace(entry.begin(), entry.end(), '\n', kSavedLineEnd);
  // Left empty if saving fails, so that the user is told only once.
  const std::string path = std::exchange(history_path_, "");
  if (path.empty()) return;
  // The file is read again because another session may have added to it.
  std::string text;
  for (const std::string& earlier : read_history(path)) text += concat(earlier, '\n');
  make_private_folders(std::filesystem::path(path).parent_path());
  write_file(path, concat(text, entry, '\n'));
  history_path_ = path;
}

unsigned char LineEditor::complete() {
  const LineInfo* line = el_line(editor_);
  const bool is_indenting = std::all_of(line->buffer, line->cursor,
                                        [](char byte) { return byte == ' ' || byte == '\t'; });
  if (is_indenting || keyboard_.is_pasting()) return el_insertstr(editor_, "\t"), CC_REFRESH;
  const auto found = attempt([&] { return completer_({line->buffer, line->cursor}); });
  if (!found || found->candidates.empty()) return CC_ERROR;
  const std::string prefix = common_prefix(found->candidates);
  if (prefix.size() > found->replaced) {
    el_insertstr(editor_, prefix.c_str() + found->replaced);
    return CC_REFRESH;
  }
  if (found->candidates.size() == 1) return CC_REFRESH;
  std::string list = "\n";
  for (std::size_t i = 0; i < std::min(found->candidates.size(), kMaxCandidatesShown); ++i) {
    list += concat(found->candidates[i], "  ");
  }
  std::puts(list.c_str());
  return CC_REDISPLAY;
}

}  // namespace ski::cli
