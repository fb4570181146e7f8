#include "repl/keyboard.h"

#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>

namespace ski::cli {
namespace {

constexpr char kEscape = 27;
/// Nobody types this fast, and no terminal pastes this slowly.
constexpr int kPasteGapMilliseconds = 15;

bool is_line_end(char byte) { return byte == '\n' || byte == '\r'; }

void ask_for_marks(bool are_wanted) {
  const char* terminal = std::getenv("TERM");
  if (isatty(STDOUT_FILENO) == 0 || terminal == nullptr || std::string_view(terminal) == "dumb")
    return;
  std::fputs(are_wanted ? "\x1B[?2004h" : "\x1B[?2004l", stdout);
  std::fflush(stdout);
}

}  // namespace

bool Keyboard::receive(int milliseconds) {
  pollfd input{STDIN_FILENO, POLLIN, 0};
  if (has_ended_ || poll(&input, 1, milliseconds) <= 0) return false;
  std::array<char, 4096> bytes{};
  const ssize_t count = ::read(STDIN_FILENO, bytes.data(), bytes.size());
  has_ended_ = count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN);
  if (count > 0) pending_.insert(pending_.end(), bytes.begin(), bytes.begin() + count);
  return count > 0;
}

bool Keyboard::skip(std::string_view mark) {
  for (std::size_t i = 0; i < mark.size(); ++i) {
    if (i == pending_.size() && (i == 0 || !receive(kPasteGapMilliseconds))) return false;
    if (pending_[i] != mark[i]) return false;
  }
  pending_.erase(pending_.begin(), pending_.begin() + static_cast<std::ptrdiff_t>(mark.size()));
  return true;
}

void Keyboard::skip_marks() {
  while (true) {
    const bool begins = skip("\x1B[200~");
    if (!begins && !skip("\x1B[201~")) return;
    is_in_marked_paste_ = begins;
  }
}

std::optional<char> Keyboard::take() {
  for (skip_marks(); pending_.empty(); skip_marks()) {
    if (!receive(-1)) return std::nullopt;
  }
  const char byte = pending_.front();
  pending_.pop_front();
  if (!is_line_end(byte)) return byte;
  // All of a paste is taken now, because between two lines the terminal would echo it.
  while (receive(kPasteGapMilliseconds)) {
  }
  skip(byte == '\n' ? "\r" : "\n");
  skip_marks();
  is_more_coming_ = is_in_marked_paste_ || !pending_.empty();
  return byte;
}

bool Keyboard::is_pasting() const {
  return is_in_marked_paste_ || is_more_coming_ ||
         std::count_if(pending_.begin(), pending_.end(), is_line_end) > 1;
}

void Keyboard::discard() {
  pending_.clear();
  is_in_marked_paste_ = is_more_coming_ = false;
}

char Keyboard::take_key() {
  termios cooked{};
  tcgetattr(STDIN_FILENO, &cooked);
  termios raw = cooked;
  raw.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO | ISIG);
  raw.c_cc[VMIN] = 1;
  tcsetattr(STDIN_FILENO, TCSANOW, &raw);
  while (pending_.empty() && !has_ended_) receive(-1);
  tcsetattr(STDIN_FILENO, TCSANOW, &cooked);
  is_more_coming_ = false;
  if (skip("\x1B[B") || skip("\x1B[C") || skip("\033OB") || skip("\033OC")) return '>';
  if (skip("\x1B[A") || skip("\x1B[D") || skip("\033OA") || skip("\033OD")) return '<';
  if (pending_.empty()) return 'q';
  const char key = pending_.front();
  pending_.pop_front();
  if (key == kEscape) discard();
  return key == 3 || key == 4 || key == kEscape ? 'q' : key;
}

PasteMarks::PasteMarks(bool are_wanted) : are_wanted_(are_wanted) { ask_for_marks(are_wanted); }
PasteMarks::~PasteMarks() { ask_for_marks(!are_wanted_); }

}  // namespace ski::cli
