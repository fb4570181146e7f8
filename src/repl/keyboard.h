#pragma once

#include <deque>
#include <optional>
#include <string_view>

namespace ski::cli {

/// The bytes that come from the terminal, and whether they are being typed or pasted. A terminal
/// may mark a paste. Otherwise it shows as more text right behind the end of a line.
class Keyboard {
 public:
  /// Nothing at the end of the input, and when a signal has cut the wait short.
  std::optional<char> take();
  [[nodiscard]] bool has_ended() const { return has_ended_; }

  /// For the line that has just ended.
  [[nodiscard]] bool is_more_coming() const { return is_more_coming_; }
  /// For the line in progress.
  [[nodiscard]] bool is_pasting() const;
  /// Forgets what has been typed ahead.
  void discard();

  /// One key, without waiting for Enter. Ctrl-C and the end of input give 'q'. The arrows give '>'
  /// (right and down) and '<' (left and up).
  char take_key();

 private:
  /// Returns whether anything came in time. A negative time is for ever.
  bool receive(int milliseconds);
  bool skip(std::string_view mark);
  void skip_marks();

  std::deque<char> pending_;
  bool is_in_marked_paste_ = false;
  bool is_more_coming_ = false;
  bool has_ended_ = false;
};

/// While this lives, a terminal that can is asked to mark pastes, or with `false` not to.
class PasteMarks {
 public:
  explicit PasteMarks(bool are_wanted);
  PasteMarks(const PasteMarks&) = delete;
  PasteMarks& operator=(const PasteMarks&) = delete;
  ~PasteMarks();

 private:
  bool are_wanted_;
};

}  // namespace ski::cli
