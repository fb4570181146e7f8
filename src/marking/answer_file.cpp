#include "marking/answer_file.h"

#include <algorithm>
#include <functional>

#include "syntax/names/letters.h"
#include "syntax/spellings.h"
#include "syntax/tree/statements.h"

namespace ski {

AnswerFile::AnswerFile(Terms& terms, const InputText& file, const Environment& known)
    : terms_(terms),
      known_(known),
      source_(file.name, file.bytes),
      lexed_(lex_past_open_comments()),
      tokens_(lexed_.tokens) {
  cut();
}

/// A comment that is never closed would take all the later answers with it.
Lexed AnswerFile::lex_past_open_comments() {
  for (std::string text = source_.text();;) {
    Diagnostics ignored(source_, terms_.budget());
    Lexed lexed = lex(terms_, text, Expected::Terms, ignored, true);
    if (!lexed.has_open_comment) return lexed;
    terms_.budget().step();
    text[lexed.tokens[lexed.tokens.size() - 2].offset()] = '$';
  }
}

void AnswerFile::cut() {
  std::size_t margin = 0;
  int brackets = 0;
  int lets = 0;
  for (std::size_t at = 0; at + 1 < tokens_.size(); ++at) {
    terms_.budget().tick();
    const bool starts_line = at == 0 || tokens_[at].starts_line();
    const std::size_t indent = starts_line ? indentation(source_.text(), tokens_[at]) : margin;
    const bool is_after_semicolon =
        at != 0 && tokens_[at - 1].is(TokenKind::Semicolon) && lets == 0;
    const bool is_outside = at == 0 || is_after_semicolon || (starts_line && indent <= margin);
    if (is_outside || (starts_line && lets == 0 && is_complete_before(at))) {
      const std::size_t head = starts_line ? after_label(at) : at;
      const bool defines = body_of(head) != head;
      if (defines || at == 0 || (is_outside && brackets <= 0 && starts_statement(at))) {
        if (head != at) start_part(at, at);
        at = head;
        start_part(at, body_of(at));
        margin = indent;
        brackets = lets = 0;
      }
    }
    brackets += depth_change(tokens_[at]);
    if (tokens_[at].is(TokenKind::Let)) ++lets;
    if (tokens_[at].is(TokenKind::In) && lets != 0) --lets;
  }
}

void AnswerFile::start_part(std::size_t first, std::size_t body) {
  if (!parts_.empty()) parts_.back().end = first;
  if (body != first)
    by_name_[without_let(tokens_.subspan(first))[0].symbol()].push_back(parts_.size());
  parts_.push_back({first, body, tokens_.size() - 1});
}

/// The place after the `=` or `:` of a definition that starts here, or else `at` itself.
std::size_t AnswerFile::body_of(std::size_t at) const {
  const Tokens rest = without_let(tokens_.subspan(at));
  const std::size_t first = tokens_.size() - rest.size();
  if (const std::size_t head = definition_head(rest); head != 0 && !is_ruled_line(rest[head]))
    return first + head + 1;
  return rest[0].is(TokenKind::Word) && rest[1].is(TokenKind::Colon) ? first + 2 : at;
}

/// The place of a definition after `1.`, `(a)`, `Problem 2:` or a bullet, or else `at` itself.
std::size_t AnswerFile::after_label(std::size_t at) const {
  constexpr std::size_t kLongestLabel = 5;
  for (std::size_t next = at + 1;
       next <= at + kLongestLabel && next < tokens_.size() && !tokens_[next].starts_line();
       ++next) {
    const Token last = tokens_[next - 1];
    const bool is_bullet =
        next == at + 1 && (last.is(TokenKind::Invalid) || last.is(TokenKind::Star));
    const bool may_end =
        last.is(TokenKind::Dot) || last.is(TokenKind::Close) || last.is(TokenKind::Colon);
    if ((may_end || is_bullet) && body_of(next) != next) return next;
    if (!may_end && !last.is(TokenKind::Word) && !last.is(TokenKind::Open)) break;
  }
  return at;
}

bool AnswerFile::is_complete_before(std::size_t at) const {
  const Part& part = parts_.back();
  return part.body == part.first || tokens_[at - 1].is(TokenKind::Semicolon) ||
         !needs_more(tokens_.subspan(part.first, at - part.first));
}

bool AnswerFile::is_ruled_line(Token token) const {
  return source_.text().compare(token.offset(), 3, "===") == 0;
}

/// A line that starts with a sign, or follows one, goes on with a derivation. A row of `=` does
/// not.
bool AnswerFile::starts_statement(std::size_t at) const {
  const Token token = tokens_[at];
  const bool is_equals = token.is(TokenKind::Equals) && !is_ruled_line(token);
  return !is_equals && !token.is(TokenKind::Arrow) && !token.is(TokenKind::Dot) &&
         is_complete_before(at);
}

std::optional<InputText> AnswerFile::answer(Symbol name, Exercise::Kind kind,
                                            const std::function<bool(Symbol)>& prefers_given) {
  const std::vector<std::size_t> own = definitions_of(name, kind == Exercise::Kind::Type);
  if (own.empty()) return std::nullopt;
  std::vector<bool> is_kept(parts_.size());
  for (std::vector<std::size_t> pending = own; !pending.empty();) {
    const std::size_t next = pending.back();
    pending.pop_back();
    if (is_kept[next]) continue;
    is_kept[next] = true;
    for (const Symbol word :
         kind == Exercise::Kind::Type ? std::vector<Symbol>() : free_words(parts_[next])) {
      if (known_.defines_itself(word) && prefers_given(word)) continue;
      const std::vector<std::size_t> more = definitions_of(word, false);
      pending.insert(pending.end(), more.begin(), more.end());
    }
  }
  std::string text = source_.text();
  for (std::size_t i = 0; i < parts_.size(); ++i) {
    if (!is_kept[i]) blank(text, parts_[i].first, parts_[i].end);
  }
  // A derivation is read alone, without `name =` before it.
  for (const std::size_t i : own) {
    if (kind == Exercise::Kind::Derivation) blank(text, parts_[i].first, parts_[i].body);
  }
  std::erase(text, '\0');
  return InputText{source_.name(), std::move(text), true};
}

/// Those that are the most like what is wanted.
std::vector<std::size_t> AnswerFile::definitions_of(Symbol name, bool wants_type) const {
  const auto found = by_name_.find(name);
  if (found == by_name_.end()) return {};
  std::vector<std::size_t> all = found->second;
  const auto is_typing = [&](std::size_t i) {
    return tokens_[parts_[i].body - 1].is(TokenKind::Colon);
  };
  const auto prefer = [&](auto is_better) {
    if (std::any_of(all.begin(), all.end(), is_better)) std::erase_if(all, std::not_fn(is_better));
  };
  wants_type ? prefer(is_typing) : void(std::erase_if(all, is_typing));
  prefer([&](std::size_t i) { return !is_example(parts_[i]); });
  return all;
}

/// Whether it has values for parameters, as `fact 3 = 6` has.
bool AnswerFile::is_example(const Part& part) const {
  const Tokens head = without_let(tokens_.subspan(part.first, part.body - 1 - part.first));
  return std::any_of(head.begin() + 1, head.end(), [&](Token token) {
    const std::string& word = terms_.spelling(token.symbol());
    return is_number(word) || find_combinator(word) || known_.find(token.symbol()) != kNoTerm ||
           by_name_.contains(token.symbol());
  });
}

/// The names that it may use. Those of `SKT` are its letters.
std::vector<Symbol> AnswerFile::free_words(const Part& part) {
  struct Binder {
    Symbol name;
    int depth;
  };
  std::vector<Binder> binders;
  std::vector<Symbol> words;
  int depth = 0;
  bool is_binding = true;
  for (std::size_t at = part.first; at < part.end; ++at) {
    terms_.budget().tick();
    const Token token = tokens_[at];
    depth += depth_change(token);
    while (!binders.empty() && binders.back().depth > depth) binders.pop_back();
    const std::string word = terms_.spelling(token.symbol());
    const auto binds = [&](Binder binder) { return binder.name == token.symbol(); };
    if (!token.is(TokenKind::Word) || spells_lambda(word, LambdaForm::Word)) {
      is_binding =
          token.is(TokenKind::Word) || token.is(TokenKind::Lambda) || token.is(TokenKind::LoneLet);
    } else if (is_binding) {
      binders.push_back({token.symbol(), depth});
    } else if (std::none_of(binders.begin(), binders.end(), binds)) {
      words.push_back(token.symbol());
      if (by_name_.contains(token.symbol()) || known_.find(token.symbol()) != kNoTerm) continue;
      for_each_letter(word, [&](std::string_view letter) {
        if (is_capital(letter[0])) words.push_back(terms_.symbol(letter));
      });
    }
  }
  return words;
}

/// From one token up to another. The further bytes of a character become 0.
void AnswerFile::blank(std::string& text, std::size_t first, std::size_t end) const {
  const std::size_t stop = end + 1 == tokens_.size() ? text.size() : tokens_[end].offset();
  for (std::size_t at = tokens_[first].offset(); at < stop; ++at) {
    const bool is_further_byte = (text[at] & 0xC0) == 0x80;
    if (text[at] != '\n') text[at] = is_further_byte ? '\0' : ' ';
  }
}

}  // namespace ski
