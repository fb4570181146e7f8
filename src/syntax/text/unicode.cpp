#include "syntax/text/unicode.h"

#include <array>
#include <cstdio>

#include "ski/messages.h"

namespace ski {
namespace {

constexpr bool is_in_range(char32_t code, char32_t first, char32_t last) {
  return code >= first && code <= last;
}

/// The Mathematical Alphanumeric Symbols block repeats each alphabet in several styles.
char32_t unstyled(char32_t code) {
  if (is_in_range(code, 0x1D400, 0x1D6A3)) {
    const char32_t index = (code - 0x1D400) % 52;
    return index < 26 ? U'A' + index : U'a' + (index - 26);
  }
  if (is_in_range(code, 0x1D6A8, 0x1D7C9)) {
    const char32_t index = (code - 0x1D6A8) % 58;
    if (index < 25) return index == 17 ? U'Θ' : U'Α' + index;
    if (is_in_range(index, 26, 50)) return U'α' + (index - 26);
  }
  if (is_in_range(code, 0x1D7CE, 0x1D7FF)) return U'0' + ((code - 0x1D7CE) % 10);
  return code;
}

}  // namespace

char32_t next_code_point(std::string_view text, std::size_t& at) {
  const auto lead = static_cast<unsigned char>(text[at++]);
  if (lead < 0x80) return lead;
  if (!is_in_range(lead, 0xC2, 0xF4)) return kInvalidCodePoint;
  const std::size_t more = 1 + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
  if (text.size() - at < more) return kInvalidCodePoint;
  char32_t code = lead & (0x3FU >> more);
  for (std::size_t i = 0; i < more; ++i) {
    if (!is_continuation_byte(text[at + i])) return kInvalidCodePoint;
    code = (code << 6) | (static_cast<unsigned char>(text[at + i]) & 0x3FU);
  }
  constexpr std::array<char32_t, 4> kSmallest = {0, 0x80, 0x800, 0x10000};
  if (!is_in_range(code, kSmallest[more], 0x10FFFF) || is_in_range(code, 0xD800, 0xDFFF)) {
    return kInvalidCodePoint;
  }
  at += more;
  return code;
}

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const int more = 1 + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
  text += static_cast<char>((0xFF80U >> more) | (code >> (6 * more)));
  for (int i = more; i-- > 0;) text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
}

char32_t plain_form(char32_t code) {
  if (code < 0x80) return code;
  if (is_in_range(code, 0xFF01, 0xFF5E)) return code - 0xFF01 + U'!';
  if (is_in_range(code, 0x2000, 0x200A)) return U' ';
  // Styled letters that Unicode had before the mathematical block, which has holes for them.
  constexpr std::u32string_view kStyled = U"ℎℬℰℱℋℐℒℳℛℯℊℴℭℌℑℜℨℂℍℕℙℚℝℤ";
  constexpr std::u32string_view kPlain = U"hBEFHILMRegoCHIRZCHNPQRZ";
  if (const std::size_t at = kStyled.find(code); at != std::u32string_view::npos) return kPlain[at];
  switch (code) {
    case 0x00A0:
    case 0x1680:
    case 0x202F:
    case 0x205F:
    case 0x3000: return U' ';
    case U'’':
    case U'‘':
    case U'′':
    case U'ʹ':
    case U'ʼ':
    case U'´': return U'\'';
    case U'“':
    case U'”': return U'"';
    case U'⟶':
    case U'↦':
    case U'⟼':
    case U'⇒':
    case U'⟹':
    case U'➔':
    case U'➝': return U'→';
    case U'≡':
    case U'≔':
    case U'≝': return U'=';
    case U'−':
    case U'‐':
    case U'‑':
    case U'–': return U'-';
    case U'∗': return U'*';
    case U'·':
    case U'⋅': return U'.';
    case U'ɩ':
    case U'℩': return U'ι';
    default: return unstyled(code);
  }
}

bool is_invisible(char32_t code) {
  return code == 0x00AD || code == 0xFEFF || is_in_range(code, 0x200B, 0x200F) ||
         is_in_range(code, 0x202A, 0x202E) || is_in_range(code, 0x2060, 0x2069) ||
         is_in_range(code, 0xFE00, 0xFE0F);
}

bool is_blank(char32_t code) { return code == ' ' || is_in_range(code, '\t', '\r'); }

bool is_letter(char32_t code) {
  if (code < 0x80) return is_in_range(code | 0x20, 'a', 'z');
  if (code == U'λ' || code == U'×' || code == U'÷' || code == 0x037E) return false;
  return is_in_range(code, 0x00C0, 0x02AF) || is_in_range(code, 0x0370, 0x1FFF) ||
         is_in_range(code, 0x2135, 0x2138) || is_in_range(code, 0x3041, 0xD7A3);
}

bool is_upper_case(char32_t code) {
  // In Latin Extended-A, each capital comes just before its small letter.
  if (is_in_range(code, U'Ā', U'ķ') || is_in_range(code, U'Ŋ', U'ŷ')) return code % 2 == 0;
  if (is_in_range(code, U'Ĺ', U'ň') || is_in_range(code, U'Ź', U'ž')) return code % 2 == 1;
  return is_in_range(code, 'A', 'Z') || (is_in_range(code, U'À', U'Þ') && code != U'×') ||
         code == U'Ÿ' || is_in_range(code, U'Ά', U'Ώ') || is_in_range(code, U'Α', U'Ϋ') ||
         is_in_range(code, U'Ѐ', U'Я');
}

bool is_letter_suffix(char32_t code) {
  if (code < 0x80) return is_digit(code) || code == '\'';
  return is_in_range(code, 0x0300, 0x036F) || is_in_range(code, 0x2080, 0x2089) ||
         is_in_range(code, 0x2090, 0x209C) || is_in_range(code, 0x1D62, 0x1D6A) || code == 0x2C7C;
}

std::string without_controls(std::string_view text) {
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

std::string describe_character(char32_t code) {
  std::array<char, 16> number{};
  std::snprintf(number.data(), number.size(), "U+%04X", static_cast<unsigned>(code));
  if (code < ' ' || is_in_range(code, 0x7F, 0x9F) || code > 0x10FFFF) return number.data();
  std::string text = "'";
  append_utf8(text, code);
  return code < 0x80 ? text + "'" : text + "' (" + number.data() + ")";
}

}  // namespace ski
