#include "cli/render.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>

#include "core/text.h"
#include "syntax/unicode.h"

namespace ski::cli {
namespace {

/// Control characters from a file must not act on the terminal.
std::string harmless(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    char32_t code = next_code_point(text, at);
    if (code == '\t') code = ' ';
    const bool is_control = code < ' ' || (code >= 0x7F && code < 0xA0);
    if (!is_invisible(code))
      append_utf8(result, is_control || code == kInvalidCodePoint ? U'�' : code);
  }
  return result;
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  for (std::size_t at = 0; at < text.size();) {
    const auto code = static_cast<utf8proc_int32_t>(next_code_point(text, at));
    width += static_cast<std::size_t>(utf8proc_charwidth(code));
  }
  return width;
}

std::string describe(const Field& field) {
  if (const auto* count = std::get_if<std::uint64_t>(&field.value.data)) {
    return field.name == "peak_memory" ? describe_bytes(*count) : std::to_string(*count);
  }
  if (const auto* number = std::get_if<double>(&field.value.data)) {
    if (field.name != "seconds") return describe_number(*number);
    return *number < 1 ? describe_number(*number * 1000) + " ms" : describe_number(*number) + " s";
  }
  const auto* text = std::get_if<std::string>(&field.value.data);
  return text != nullptr ? *text : "";
}

}  // namespace

std::string styled(std::string_view text, Style style, bool colour) {
  constexpr std::array kCodes = {"1;31", "1;36", "2",    "1;4;33", "1;31",
                                 "1;34", "1;32", "1;35", "1;36"};
  if (!colour) return std::string(text);
  return concat("\x1B[", kCodes[static_cast<std::size_t>(style)], 'm', text, "\x1B[0m");
}

std::string render(const Diagnostic& diagnostic, Style style, bool colour) {
  std::string text = diagnostic.file.empty() ? "ski" : harmless(diagnostic.file);
  if (diagnostic.line != 0) text += concat(':', diagnostic.line, ':', diagnostic.column);
  text += concat(": ", styled(style == Style::Error ? "error:" : "note:", style, colour), ' ',
                 harmless(diagnostic.message), '\n');
  if (diagnostic.excerpt.empty()) return text;
  const std::size_t indent =
      display_width(harmless(diagnostic.excerpt.substr(0, diagnostic.caret)));
  const std::size_t width =
      display_width(harmless(diagnostic.excerpt.substr(diagnostic.caret, diagnostic.caret_length)));
  const std::string mark = '^' + std::string(std::max<std::size_t>(width, 1) - 1, '~');
  return concat(text, "  ", harmless(diagnostic.excerpt), "\n  ", std::string(indent, ' '),
                styled(mark, style, colour), '\n');
}

std::string render_statistics(const Fields& fields) {
  std::string text;
  for (const Field& field : fields) {
    std::string name = field.name == "seconds" ? "time" : field.name;
    std::replace(name.begin(), name.end(), '_', ' ');
    text += concat(name, ": ", describe(field), '\n');
  }
  return text;
}

}  // namespace ski::cli
