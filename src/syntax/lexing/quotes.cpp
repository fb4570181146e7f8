#include "syntax/lexing/quotes.h"

#include <charconv>

#include "core/formulas.h"
#include "syntax/lexing/lexer.h"
#include "syntax/names/letters.h"

namespace ski {
namespace {

constexpr std::string_view kEscapes = "ntr0\\\"'";
constexpr std::string_view kMeanings{"\n\t\r\0\\\"'", kEscapes.size()};

std::string in_single_quotes(std::string_view text) {
  std::string quoted = "'";
  for (const char byte : text) {
    if (byte == '\'' || byte == '\\') quoted += '\\';
    quoted += byte;
  }
  return quoted + '\'';
}

/// Adds to `bytes` what the escape after a backslash stands for, and moves past it.
bool take_escape(std::string_view text, std::size_t& at, std::string& bytes) {
  if (at == text.size()) return false;
  if (const std::size_t index = kEscapes.find(text[at]); index != std::string_view::npos) {
    bytes += kMeanings[index];
    ++at;
    return true;
  }
  if (text[at] != 'x' || text.size() - at < 3) return false;
  unsigned char byte = 0;
  const char* digits = text.data() + at + 1;
  if (std::from_chars(digits, digits + 2, byte, 16).ptr != digits + 2) return false;
  bytes += static_cast<char>(byte);
  at += 3;
  return true;
}

}  // namespace

std::string quoted_bytes(std::string_view bytes, char quote) {
  constexpr std::string_view kHexDigits = "0123456789abcdef";
  std::string text(1, quote);
  for (std::size_t at = 0; at < bytes.size();) {
    const std::size_t start = at;
    const char32_t code = next_code_point(bytes, at);
    const std::size_t escape = code < 0x80 ? kMeanings.find(bytes[start]) : std::string_view::npos;
    const std::string_view character = bytes.substr(start, at - start);
    if (escape != std::string_view::npos &&
        (code == char32_t(quote) || (code != '"' && code != '\''))) {
      text += concat('\\', kEscapes[escape]);
    } else if (code != kInvalidCodePoint && !is_invisible(code) &&
               without_controls(character) == character) {
      text += character;
    } else {
      for (const unsigned char byte : character)
        text += concat("\\x", kHexDigits[byte / 16], kHexDigits[byte % 16]);
    }
  }
  return text + quote;
}

Quoted scan_text(std::string_view text) {
  Quoted quoted;
  for (std::size_t at = Cursor(text).after_next(); at < text.size() && text[at] != '\n';) {
    const char32_t code = next_code_point(text, at);
    if (code == '"' || (text[0] != '"' && plain_form(code) == '"')) {
      quoted.length = at;
      return quoted;
    }
    if (code == '\\' && !take_escape(text, at, quoted.text))
      return {"", at - 1, R"(unknown escape; use \n, \t, \r, \0, \\, \" or \x41)"};
    if (code != '\\' && code != kInvalidCodePoint) append_utf8(quoted.text, code);
  }
  return {"", 0, "this text has no closing quote"};
}

std::optional<Quoted> scan_character(std::string_view text) {
  std::size_t at = Cursor(text).after_next();
  if (at == text.size() || text[at] == '\n') return std::nullopt;
  Quoted quoted;
  const char32_t code = next_code_point(text, at);
  if (code == kInvalidCodePoint || (code == '\\' && !take_escape(text, at, quoted.text)))
    return std::nullopt;
  if (code != '\\') append_utf8(quoted.text, code);
  Cursor after(text, at);
  if (!after.accept('\'')) return std::nullopt;
  quoted.length = after.offset();
  return quoted;
}

Quoted scan_quoted_atom(std::string_view text) {
  Quoted atom;
  for (std::size_t at = 1; at < text.size() && text[at] != '\n'; ++at) {
    if (text[at] == '\'') {
      if (at == 1) return {"", 0, "an atom needs a name between its quotes"};
      atom.length = at + 1;
      return atom;
    }
    if (static_cast<unsigned char>(text[at]) < ' ' || text[at] == '\x7F')
      return {"", at, "an atom's name can have blanks, but no tab or other control character"};
    if (text[at] == '\\') {
      if (!is_among(text.substr(at + 1, 1), {"'", "\\"}))
        return {"", at, R"(unknown escape; an atom has only \' and \\)"};
      ++at;
    }
    atom.text += text[at];
  }
  return {"", 0, "this atom has no closing quote"};
}

Term atom_called(Terms& terms, std::string_view text) {
  const Symbol name = terms.symbol(text);
  const bool is_word =
      is_one_word(terms, name, Expected::Formulas) && Formulas(terms).is_atom(terms.variable(name));
  return is_word ? terms.variable(name) : terms.variable(in_single_quotes(text));
}

std::string written_atom(const std::string& name) {
  const bool is_keyword =
      name.size() > 1 && (is_among(name, {"true", "false"}) ||
                          is_among(to_lower_case(name), {"not", "and", "or", "implies", "iff"}));
  return is_keyword ? in_single_quotes(name) : name;
}

}  // namespace ski
