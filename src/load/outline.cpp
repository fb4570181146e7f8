#include "load/outline.h"

#include <algorithm>
#include <unordered_set>

#include "ski/messages.h"
#include "syntax/lexing/keywords.h"
#include "syntax/lexing/tokenised_text.h"
#include "syntax/tree/statements.h"

namespace ski {
namespace {

/// With blanks for what comes before it on its line.
InputText part_of(const InputText& input, const Source& source, TextSpan span) {
  constexpr std::size_t kWidestIndent = 1000;
  const std::string_view all = source.text();
  const std::string_view before =
      all.substr(0, span.begin)
          .substr(span.begin - std::min<std::size_t>(span.begin, kWidestIndent));
  return {input.name,
          concat(std::string(before.size() - (before.rfind('\n') + 1), ' '),
                 all.substr(span.begin, span.end - span.begin)),
          false, source.line_of(span.begin), input.is_entered};
}

/// `signature` is null unless one comes just before.
Outline::Piece piece_of(const Terms& terms, const InputText& input, const TokenisedText& text,
                        Tokens statement, const Declaration* signature) {
  TextSpan span = text.extent(statement);
  if (signature != nullptr) span.begin = signature->tokens()[0].offset();
  const Tokens tokens = without_let(statement);
  const std::size_t head = definition_head(tokens);
  Outline::Piece piece{part_of(input, text.source(), span),
                       head != 0 ? terms.spelling(tokens.front().symbol()) : "",
                       {}};
  if (tokens.front().is(TokenKind::Test)) piece.kind = Outline::Piece::Kind::Test;
  std::unordered_set<Symbol> seen;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (tokens[i].is(TokenKind::Word) && seen.insert(tokens[i].symbol()).second && i >= head)
      piece.words.push_back(terms.spelling(tokens[i].symbol()));
  }
  return piece;
}

/// Types that are declared together may refer to each other, so `declarations` are one piece.
Outline::Piece piece_of(const InputText& input, const TokenisedText& text,
                        std::span<const Declaration> declarations) {
  InputText part = part_of(input, text.source(),
                           {declarations.front().tokens()[0].offset(),
                            text.span(declarations.back().tokens().back()).end});
  part.is_entered = false;
  return {std::move(part), "", {}, Outline::Piece::Kind::Declarations};
}

/// `of` is a keyword only once a pattern follows it.
bool awaits_arms(const Terms& terms, Tokens statement) {
  const Symbol opening = terms.find_symbol("case");
  return is_keyword(statement.back(), terms.find_symbol("of")) &&
         std::any_of(statement.begin(), statement.end(),
                     [&](Token token) { return is_keyword(token, opening); });
}

}  // namespace

Outline outline_of(Loader& loader, const InputText& input) {
  const Source source(input.name, input.bytes, input.first_line);
  TokenisedText text(loader.terms(), source, Expected::Terms, loader.environment());
  const StatementList list = text.statements();
  Outline outline{
      {}, list.is_unfinished || text.has_open_comment(), text.diagnostics().take_notes()};
  // A piece keeps the remark on its line, and has that note again when it is read.
  std::erase_if(outline.notes,
                [](const Diagnostic& each) { return each.code == note::kRemark.code; });
  std::span<const Declaration> rest = text.declarations();
  const auto take_before = [&](std::size_t offset) {
    std::size_t count = 0;
    while (count < rest.size() && rest[count].tokens()[0].offset() < offset) ++count;
    return std::exchange(rest, rest.subspan(count)).first(count);
  };
  for (const Tokens statement : list.statements) {
    std::span<const Declaration> before = take_before(statement[0].offset());
    const bool has_signature = !before.empty() &&
                               before.back().kind == Declaration::Kind::Signature &&
                               definition_head(without_let(statement)) != 0;
    const Declaration* signature = has_signature ? &before.back() : nullptr;
    before = before.first(before.size() - (has_signature ? 1 : 0));
    if (!before.empty()) outline.pieces.push_back(piece_of(input, text, before));
    outline.pieces.push_back(piece_of(loader.terms(), input, text, statement, signature));
  }
  if (!rest.empty()) {
    outline.pieces.push_back(piece_of(input, text, rest));
    outline.is_unfinished |=
        rest.back().kind == Declaration::Kind::Signature ||
        (rest.back().kind == Declaration::Kind::Data && needs_more(rest.back().tokens()));
  } else if (!list.statements.empty()) {
    outline.is_unfinished |= awaits_arms(loader.terms(), list.statements.back());
  }
  return outline;
}

bool mentions_word(Loader& loader, const InputText& input, std::string_view word) {
  const Source source(input.name, input.bytes);
  const TokenisedText text(loader.terms(), source, Expected::Terms, loader.environment());
  const Symbol name = loader.terms().symbol(word);
  const auto is_name = [&](Token token) {
    return token.is(TokenKind::Word) && token.symbol() == name;
  };
  const Tokens tokens = without_let(text.tokens());
  const bool defines = is_name(tokens[0]) && definition_head(tokens) != 0;
  return !defines && std::any_of(tokens.begin(), tokens.end(), is_name);
}

}  // namespace ski
