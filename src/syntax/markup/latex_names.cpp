#include <cstdio>

#include "ski/messages.h"
#include "syntax/markup/latex.h"
#include "syntax/names/letters.h"
#include "syntax/text/unicode.h"

namespace ski {
namespace {

std::string latex_character(char32_t code) {
  if (const std::size_t at = kGreekLookAlikes.find(code); at != std::u32string_view::npos) {
    return concat("\\mathord{", kLatinLookAlikes[at], '}');
  }
  if (code >= U'α' && code <= U'ω') return concat("{\\", kLatexGreek[code - U'α'], '}');
  if (code >= U'Α' && code <= U'Ω' && code != U'ς' - U'α' + U'Α') {
    std::string name(kLatexGreek[code - U'Α']);
    name[0] -= 'a' - 'A';
    return concat("{\\", name, '}');
  }
  if (code >= U'₀' && code <= U'₉') return concat("{}_", static_cast<char>('0' + (code - U'₀')));
  if (code == '_') return "\\_";
  if (code == '-') return "\\mbox{-}";
  if (code == '*') return "^{*}";
  if (code == ' ') return "\\ ";
  if (code < 0x80 && std::u32string_view(U"#$%&\\^{}~").find(code) == std::u32string_view::npos)
    return concat(static_cast<char>(code));
  // Without packages, pdflatex has the accented letters of Latin-1 and no other script.
  if (code >= 0x80 && code <= 0xFF &&
      std::u32string_view(U"ÐðÞþ").find(code) == std::u32string_view::npos) {
    std::string text = "\\mbox{";
    append_utf8(text, code);
    return text + '}';
  }
  std::array<char, 24> text{};
  std::snprintf(text.data(), text.size(), "\\mbox{U+%04X}", static_cast<unsigned>(code));
  return text.data();
}

std::string latex_letters(std::string_view name) {
  std::string text;
  for (std::size_t at = 0; at < name.size();) {
    const char32_t code = next_code_point(name, at);
    // A prime is a superscript too, and TeX allows only one.
    if (code == '\'' && text.ends_with("^{*}")) text += "{}";
    text += latex_character(code);
  }
  return text;
}

}  // namespace

std::string latex_text(std::string_view text) {
  return concat("\\mathrm{", latex_letters(text), '}');
}

std::string latex_name(std::string_view name, LatexFont font) {
  if (font == LatexFont::Constant) return concat("\\mathbf{", latex_letters(name), '}');
  const bool is_word = letter_length(name) != name.size() && !is_number(name);
  if (is_word || font == LatexFont::WholeVariable) {
    return concat("\\mathit{", latex_letters(name), '}');
  }
  if (name.size() > 1 && is_letter(name[0]) && is_number(name.substr(1))) {
    return concat(name[0], "_{", name.substr(1), '}');
  }
  return latex_letters(name);
}

}  // namespace ski
