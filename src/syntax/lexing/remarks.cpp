#include "syntax/lexing/remarks.h"

#include <algorithm>
#include <vector>

#include "core/combinators.h"
#include "syntax/lexing/step_signs.h"
#include "syntax/names/letters.h"
#include "syntax/spellings.h"

namespace ski {
namespace {

/// Longer than any remark, so that a long term with many gaps is not scanned for each.
constexpr std::size_t kLongestRemark = 200;

bool is_rule_word(std::string_view word) { return is_listed(to_lower_case(word), kRuleWords); }

/// The text inside the brackets, if one pair of them encloses it all.
std::optional<std::string_view> inside_brackets(std::string_view text) {
  constexpr std::string_view kOpening = "([{";
  constexpr std::string_view kClosing = ")]}";
  if (kOpening.find(text[0]) == std::string_view::npos) return std::nullopt;
  std::size_t depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (kOpening.find(text[i]) != std::string_view::npos) ++depth;
    if (kClosing.find(text[i]) != std::string_view::npos && --depth == 0) {
      return i + 1 == text.size() ? std::optional(text.substr(1, i - 1)) : std::nullopt;
    }
  }
  return std::nullopt;
}

bool is_justification(std::string_view text) {
  const std::vector<std::string_view> words = words_in(text);
  if (words.empty()) return false;
  const std::optional<std::string_view> inside = inside_brackets(text);
  if (!inside) {
    const bool is_bare = words[0].data() == text.data();
    // As in `K rule`, but not in `g  (beta)`, where only the bracket is one.
    const bool is_second = words.size() == 2 &&
                           words[1].data() == text.data() + words[0].size() + 1 &&
                           is_rule_word(words[1]) && words[1].size() > 2;
    // Pierce names his rules of evaluation E-AppAbs and so on.
    return is_bare && (is_rule_word(words[0]) || is_second || text.starts_with("E-"));
  }
  if (text[0] == '{' || inside->starts_with("E-")) return true;
  // Brackets may hold the last argument, as in `K x  (K x)` or `f  (xz)`.
  const auto is_prose = [](std::string_view word) {
    return is_rule_word(word) || is_listed(to_lower_case(word), kStepWords);
  };
  if (std::any_of(words.begin(), words.end(), is_prose)) return true;
  if (inside->find('\\') != std::string_view::npos || inside->find("λ") != std::string_view::npos) {
    return false;
  }
  if (inside->find_first_of(",=") != std::string_view::npos) return true;
  const std::string_view word = words[0];
  const bool is_name = word.size() > 2 && !is_capital(word[0]) && !is_alphabet_run(word);
  const bool is_one_capital = is_capital(word[0]) && letter_length(word) == word.size();
  return *inside == word && (find_combinator(word) || is_one_capital || is_name || is_number(word));
}

bool at_sign(Cursor cursor) { return take_arrow(cursor) || cursor.accept('='); }

/// The plain text up to a comment or the end of the line, or to where `stops` says. Nothing if that
/// is far off.
template <class Stops>
std::optional<std::string> take_until(Cursor& cursor, std::size_t longest, Stops stops) {
  std::string text;
  while (!cursor.at_line_end() && !stops(text)) {
    if (text.size() > longest) return std::nullopt;
    if (Cursor comment = cursor; !text.empty() && !at_sign(cursor) && skip_comment(comment)) break;
    if (const char32_t code = cursor.take(); code < Cursor::kBreak) append_utf8(text, code);
  }
  text.erase(text.find_last_not_of(" \t") + 1);
  return text;
}

/// `{ by K }`, `⟨ β ⟩`, and a `[x := N]` that has no term to apply to.
std::optional<Remark> take_after_sign(Cursor& cursor) {
  const char32_t first = cursor.peek();
  if (first != '[' && first != '{' && first != U'⟨') return std::nullopt;
  const auto is_closed = [&](const std::string& text) {
    return first == U'⟨' ? text.ends_with("⟩") : text.size() > 1 && inside_brackets(text);
  };
  const std::optional<std::string> text = take_until(cursor, kLongestRemark, is_closed);
  if (!text || !is_closed(*text)) return std::nullopt;
  Cursor next = cursor;
  next.skip_blanks();
  const bool is_alone = next.at_line_end() || at_sign(next) || skip_comment(next);
  if (first == '{' && is_alone) return Remark{Skip::Justification, *text};
  const bool is_substitution =
      text->find_first_of("=/") != std::string::npos || text->find("→") != std::string::npos;
  if (first == U'⟨' || (first == '{' && count_remark_words(*text) != 0) ||
      (is_alone && (is_substitution || count_remark_words(*text) > 1)))
    return Remark{Skip::Remark, *text};
  return std::nullopt;
}

/// Past any markup, which may end the remark in hand.
bool at_remark_end(const Cursor& cursor) {
  const std::string_view rest = cursor.rest().substr(0, kLongestRemark);
  const std::size_t next = rest.find_first_not_of(kFiller);
  return next != std::string_view::npos && rest[next] == kRemarkEnd;
}

/// `- by K`. In `4 - 1` and `a ← K a b`, the sign is more likely meant as it is written.
std::optional<Remark> take_after_remark_sign(Cursor& cursor) {
  std::string sign;
  while (sign.size() < 4 && !is_blank(cursor.peek()) && !cursor.at_line_end())
    append_utf8(sign, cursor.take());
  if (!is_listed(sign, kRemarkSigns) || !is_blank(cursor.peek())) return std::nullopt;
  const std::string text =
      take_until(cursor, SIZE_MAX, [](const std::string&) { return false; }).value_or("");
  const auto is_word = [](std::string_view word) {
    return has_several_letters(word) && !is_alphabet_run(word);
  };
  const std::vector<std::string_view> words = words_in(text);
  const bool is_prose =
      count_remark_words(text) != 0 || std::count_if(words.begin(), words.end(), is_word) > 1 ||
      (sign == "-" && !words.empty() && (is_word(words[0]) || find_combinator(words[0])));
  return is_prose ? std::optional(Remark{Skip::Remark, text}) : std::nullopt;
}

std::optional<Remark> take_marked(Cursor& cursor) {
  const std::string text = take_until(cursor, SIZE_MAX, [&](const std::string&) {
                             return at_remark_end(cursor);
                           }).value_or("");
  return Remark{!text.empty() && is_justification(text) ? Skip::Justification : Skip::Remark, text};
}

std::optional<Remark> take_after_term(Cursor& cursor, bool follows_wide_gap) {
  Cursor ahead = cursor;
  if (std::optional<Remark> remark = take_after_remark_sign(ahead)) return cursor = ahead, remark;
  if (!follows_wide_gap && cursor.peek() != '(' && cursor.peek() != '[') return std::nullopt;
  // `  β = …` and `(by K) = …` go on with the derivation, whereas `by K x y = x` quotes a rule.
  const auto is_step = [&](const std::string& text) {
    const std::string_view before =
        std::string_view(text).substr(0, text.find_last_not_of(" \t") + 1);
    return at_sign(cursor) && (before.empty() || before.starts_with("β") ||
                               before.starts_with("η") || inside_brackets(before));
  };
  const std::optional<std::string> text = take_until(cursor, kLongestRemark, is_step);
  const std::vector<std::string_view> words =
      text ? words_in(*text) : std::vector<std::string_view>();
  if (words.empty()) return std::nullopt;
  const std::optional<std::string_view> inside = inside_brackets(*text);
  const std::size_t count = count_remark_words(*text);
  const bool is_last = !at_sign(cursor);
  if (is_last && follows_wide_gap && is_justification(*text))
    return Remark{Skip::Justification, *text};
  // As in `[K: K x y → x]`. Only a λ's binder could have a colon.
  const bool quotes_rule =
      inside && inside->find(": ") < std::min(inside->find_first_of("\\ "), inside->find("λ"));
  const bool starts_by_rule = inside && is_rule_word(words[0]) && (count > 1 || words[0] == "by");
  const bool is_prose =
      count > 1 &&
      (inside || (words[0].data() == text->data() && count_remark_words(words[0]) != 0));
  if (starts_by_rule || (is_last && follows_wide_gap && (quotes_rule || is_prose)))
    return Remark{Skip::Remark, *text};
  return std::nullopt;
}

}  // namespace

std::optional<Remark> take_remark(Cursor& cursor, RemarkPlace place) {
  Cursor ahead = cursor;
  std::optional<Remark> remark = place == RemarkPlace::AfterSign ? take_after_sign(ahead)
                                 : place == RemarkPlace::Marked
                                     ? take_marked(ahead)
                                     : take_after_term(ahead, place == RemarkPlace::AfterWideGap);
  if (!remark) return std::nullopt;
  cursor = ahead;
  while (cursor.next_byte() == kFiller) cursor.move_to(cursor.offset() + 1);
  const std::string& text = remark->text;
  if (text.find_first_of("=>") != std::string::npos || text.find("→") != std::string::npos)
    remark->kind = Skip::RemarkWithSign;
  return remark;
}

std::size_t count_remark_words(std::string_view text) {
  std::vector<std::string_view> words = words_in(text);
  std::sort(words.begin(), words.end());
  return static_cast<std::size_t>(std::count_if(
      words.begin(), std::unique(words.begin(), words.end()), [](std::string_view word) {
        const std::string lower = to_lower_case(word);
        return is_listed(lower, kRuleWords) || is_listed(lower, kStepWords) ||
               is_listed(lower, kProseWords);
      }));
}

bool skip_heading(Cursor& cursor) {
  Cursor ahead = cursor;
  if (!is_capital(static_cast<char>(ahead.peek() < 0x80 ? ahead.peek() : 0)) ||
      !is_listed(take_word(ahead), kHeadings)) {
    return false;
  }
  const std::string_view rest = ahead.rest().substr(0, ahead.rest().find('\n'));
  if (rest.find_first_not_of(" \t0123456789abcdef().:") != std::string_view::npos) return false;
  ahead.skip_line();
  cursor = ahead;
  return true;
}

std::string justified_rule(std::string_view remark) {
  std::string rule;
  for (const std::string_view word : words_in(remark)) {
    const std::string lower = to_lower_case(word);
    std::string named = find_combinator(word) ? std::string(word) : "";
    if (is_among(lower, {"β", "beta"})) named = "β";
    if (is_among(lower, {"η", "eta"})) named = "η";
    if (named.empty()) continue;
    if (!rule.empty() && rule != named) return "";
    rule = named;
  }
  return rule;
}

}  // namespace ski
