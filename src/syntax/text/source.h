#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "ski/document.h"
#include "ski/messages.h"
#include "ski/result.h"

namespace ski {

/// Whether the bytes are UTF-16 or UTF-32.
bool is_wide_text(std::string_view bytes);

/// A run of a source's bytes. An offset alone is a point.
struct TextSpan {
  TextSpan(std::size_t first = 0) : TextSpan(first, first) {}
  TextSpan(std::size_t first, std::size_t after)
      : begin(static_cast<std::uint32_t>(first)), end(static_cast<std::uint32_t>(after)) {}

  std::uint32_t begin;
  std::uint32_t end;
};

/// `diagnostic`, with the file, line and marked text of `place`.
Diagnostic placed_at(const Diagnostic& place, Diagnostic diagnostic);

// What several readers have to say.
inline Diagnostic unclosed_bracket() {
  return message("unclosed_bracket", "this bracket is never closed");
}
inline Diagnostic unopened_bracket() {
  return message("unopened_bracket", "this bracket closes nothing");
}
inline Diagnostic unclosed_comment() {
  return message("unclosed_comment", "this comment is never closed");
}
inline Diagnostic expected_term() { return message("expected_term", "expected a term here"); }
inline Diagnostic nested_pattern() {
  return message("nested_pattern",
                 "a pattern is a constructor and a name for each field; to look further, use "
                 "another case");
}
inline Diagnostic expected_but_found(std::string_view expected, std::string_view found) {
  return message("unexpected", "expected {}, but found {}", expected, found);
}

/// A text to read: valid UTF-8 whose lines end in \n.
class Source {
 public:
  /// Decodes `bytes` as editors save them: UTF-8, UTF-16 or UTF-32, with or without a byte-order
  /// mark, or Windows-1252, with any line ending. Throws Failure if they are not text.
  Source(std::string name, std::string bytes, std::size_t first_line = 1);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::string& text() const { return *text_; }
  /// Whether this part of the text may be misread, as its bytes were taken for Windows-1252.
  [[nodiscard]] bool is_guessed(std::string_view part) const;

  [[nodiscard]] std::size_t line_of(std::size_t offset) const;
  /// Gives a diagnostic its place. A point grows to mark its first argument, if that stands there.
  [[nodiscard]] Diagnostic at(TextSpan span, Diagnostic diagnostic = {}) const;
  [[noreturn]] void fail_at(TextSpan span, Diagnostic diagnostic) const;

 private:
  std::string name_;
  /// Shared, since the table of origins keeps a copy of the source.
  std::shared_ptr<const std::string> text_;
  std::size_t first_line_;
  bool encoding_was_guessed_ = false;
  /// How many lines end before each block of the text, as far as has been asked.
  mutable std::vector<std::uint32_t> lines_before_;
};

}  // namespace ski
