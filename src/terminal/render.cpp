#include "terminal/render.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>

#include "ski/messages.h"

namespace ski::cli {
namespace {

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    utf8proc_int32_t code = 0;
    const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                         static_cast<utf8proc_ssize_t>(text.size()), &code);
    width += static_cast<std::size_t>(utf8proc_charwidth(code));
    text.remove_prefix(length > 0 ? static_cast<std::size_t>(length) : 1);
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
  std::string text = diagnostic.file.empty() ? "ski" : without_controls(diagnostic.file);
  if (diagnostic.line != 0) text += concat(':', diagnostic.line, ':', diagnostic.column);
  text += concat(": ", styled(style == Style::Error ? "error:" : "note:", style, colour), ' ',
                 without_controls(diagnostic.message), '\n');
  if (diagnostic.excerpt.empty()) return text;
  const std::size_t indent =
      display_width(without_controls(diagnostic.excerpt.substr(0, diagnostic.caret)));
  const std::size_t width = display_width(
      without_controls(diagnostic.excerpt.substr(diagnostic.caret, diagnostic.caret_length)));
  const std::string mark = '^' + std::string(std::max<std::size_t>(width, 1) - 1, '~');
  return concat(text, "  ", without_controls(diagnostic.excerpt), "\n  ", std::string(indent, ' '),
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
