#include "syntax/text/cursor.h"

namespace ski {
namespace {

/// Haskell's comments nest, and C's do not.
bool skip_block(Cursor& cursor, std::u32string_view nested_start, std::u32string_view end) {
  for (std::size_t depth = 1; depth != 0;) {
    if (cursor.accept(end)) {
      --depth;
    } else if (!nested_start.empty() && cursor.accept(nested_start)) {
      ++depth;
    } else if (cursor.take() == Cursor::kEnd) {
      return false;
    }
  }
  return true;
}

}  // namespace

std::size_t prompt_length(std::string_view line) {
  for (const std::string_view prompt : {"> ", ">\t", ">>> ", "ski> ", "λ> ", "ghci> "}) {
    if (line.starts_with(prompt)) return prompt.size();
  }
  return 0;
}

std::optional<bool> skip_comment(Cursor& cursor) {
  const char32_t first = cursor.peek();
  if (first != '#' && first != '-' && first != '/' && first != '{' && first != U'—') {
    return std::nullopt;
  }
  if (cursor.accept(U"/*")) return skip_block(cursor, U"", U"*/");
  if (cursor.accept(U"{-")) return skip_block(cursor, U"{-", U"-}");
  // Word processors turn -- into a dash.
  if (first != '#' && first != U'—' && !cursor.accept(U"--") && !cursor.accept(U"//")) {
    return std::nullopt;
  }
  cursor.skip_line();
  return true;
}

}  // namespace ski
