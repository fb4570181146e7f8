// The little of Unicode that terms need.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace ski {

inline constexpr char32_t kInvalidCodePoint = 0xFFFFFFFF;

/// Decodes the UTF-8 at `at` and moves past it. A malformed byte gives kInvalidCodePoint.
char32_t next_code_point(std::string_view text, std::size_t& at);
void append_utf8(std::string& text, char32_t code);

constexpr bool is_ascii_byte(char byte) { return (byte & 0x80) == 0; }
constexpr bool is_continuation_byte(char byte) { return (byte & 0xC0) == 0x80; }
constexpr bool is_digit(char32_t code) { return code >= '0' && code <= '9'; }

/// The plain form of what typesetting has restyled: bold and italic letters, full-width forms,
/// curly quotes, primes, arrows and unusual spaces.
char32_t plain_form(char32_t code);
/// Zero-width and directional marks, which are read as if they were not there.
bool is_invisible(char32_t code);
/// These take plain forms. λ is not a letter.
bool is_blank(char32_t code);
bool is_letter(char32_t code);
/// Of the Latin, Greek and Cyrillic alphabets.
bool is_upper_case(char32_t code);
/// Digits, primes, subscripts and accents, which belong to the letter before them.
bool is_letter_suffix(char32_t code);

/// For messages: '$', or U+001B where the character cannot be shown.
std::string describe_character(char32_t code);

}  // namespace ski
