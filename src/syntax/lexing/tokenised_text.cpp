#include "syntax/lexing/tokenised_text.h"

#include "syntax/lexing/binder_spellings.h"
#include "syntax/lexing/brackets.h"
#include "syntax/lexing/conditionals.h"
#include "syntax/lexing/keywords.h"
#include "syntax/lexing/margins.h"
#include "syntax/markup/latex.h"
#include "syntax/markup/markdown.h"
#include "syntax/spellings.h"

namespace ski {

namespace {

bool has_lambda_word(const Terms& terms) {
  return std::any_of(
      kLambdaSpellings.begin(), kLambdaSpellings.end(), [&](const LambdaSpelling& row) {
        return row.form == LambdaForm::Word && terms.find_symbol(row.written) != kNoName;
      });
}

}  // namespace

TokenisedText::TokenisedText(Terms& terms, const Source& source, Expected expected,
                             const Environment& environment, Written written, Binders binders)
    : terms_(terms),
      source_(source),
      expected_(expected),
      binders_(expected == Expected::Indices ? Binders::Nameless : binders),
      diagnostics_(source, terms.budget()),
      plain_(without_markup()),
      lexed_(lex(terms, plain(), expected, diagnostics_,
                 environment.has_numerals() && !is_saved_version_1(), binders_)) {
  if (expected != Expected::Formulas && binders_ == Binders::Named) {
    if (expected == Expected::Derivation) {
      restore_local_signs();
    } else if (!is_saved_version_1()) {
      declarations_ =
          take_declarations(terms, source, plain(), lexed_, expected, environment, written);
    }
    const auto is_defined = [&](std::string_view word) {
      return environment.find(terms.find_symbol(word)) != kNoTerm;
    };
    const bool has_brackets =
        lexed_.has_any({TokenKind::OpenSquare, TokenKind::OpenBrace}) && !is_saved_version_1();
    const bool has_lists = has_brackets && environment.has_numerals();
    if (has_brackets) find_substitutions(terms, lexed_.tokens, diagnostics_, has_latex_);
    if (lexed_.has_any({TokenKind::Lambda, TokenKind::Caret, TokenKind::OpenSquare, TokenKind::Dot,
                        TokenKind::Colon, TokenKind::Arrow}) ||
        has_lambda_word(terms))
      respell_binders(
          terms, source, lexed_.tokens,
          {is_defined("lambda") || is_saved_version_1(), is_saved_version_1(), has_lists});
    if (has_lists) find_lists(terms, lexed_.tokens);
    if (lexed_.has_any({TokenKind::Arrow}) && !is_defined("case") && !is_defined("of"))
      find_cases(terms, lexed_.tokens);
    if (environment.has_numerals() && plain().find("then") != std::string_view::npos &&
        !is_defined("then") && !is_defined("else"))
      find_conditionals(terms, lexed_.tokens);
  }
  declared_ = trim_margins(terms, plain(), lexed_, expected, binders_, diagnostics_);
}

std::optional<std::string> TokenisedText::without_markup() {
  if (is_saved_version_1()) return std::nullopt;
  const Backslash backslash = expected_ == Expected::Formulas ? Backslash::IsCommand
                              : binders_ == Binders::Nameless ? Backslash::MayBeNameless
                                                              : Backslash::MayBeLambda;
  std::optional<std::string> markdown = without_markdown(source_.text(), backslash, diagnostics_);
  std::optional<std::string> latex =
      without_latex(markdown ? *markdown : source_.text(), backslash, diagnostics_);
  has_latex_ = latex.has_value();
  return latex ? std::move(latex) : std::move(markdown);
}

void TokenisedText::restore_local_signs() {
  int depth = 0;
  for (Token& token : lexed_.tokens) {
    depth = std::max(0, depth + depth_change(token));
    if (depth == 0 || !token.is(TokenKind::Step)) continue;
    const bool is_equals =
        sign(token).defines || sign(token).claim.relation == Claim::Relation::Equal;
    token = token.as(is_equals ? TokenKind::Equals : TokenKind::Arrow);
  }
}

bool TokenisedText::is_saved_version_1() const {
  return is_saved() &&
         source_.text().compare(kSavedHeading.size(), kSavedVersion.size(), kSavedVersion) != 0;
}

StatementList TokenisedText::statements() const {
  return split_statements(source_, plain(), tokens(), binders_);
}

TextSpan TokenisedText::span(Token token) const {
  const auto sign =
      token.is(TokenKind::Word) ? lexed_.signs.end() : lexed_.signs.find(token.offset());
  return {token.offset(), sign != lexed_.signs.end()
                              ? sign->second.end
                              : end_of_token(terms_, plain(), token, expected_)};
}

std::string TokenisedText::written(const Declaration& declaration) const {
  const std::size_t begin = declaration.tokens().front().offset();
  return source_.text().substr(begin, span(declaration.tokens().back()).end - begin);
}

TextSpan TokenisedText::extent(Tokens tokens) const {
  const std::string_view text = plain();
  TextSpan extent(tokens.front().offset(), span(tokens.back()).end);
  const auto is_markup = [&](std::size_t at) { return is_marker(text[at]); };
  const auto is_gap = [&](std::size_t at) { return is_markup(at) || text[at] == ' '; };
  for (std::size_t at = extent.begin; plain_ && at != 0 && is_gap(at - 1); --at) {
    if (is_markup(at - 1) || source_.text()[at - 1] != ' ') extent.begin = at - 1;
  }
  // The markup may be closed only after a full stop or a remark.
  const std::size_t next = tokens.data()[tokens.size()].is(TokenKind::End)
                               ? text.size()
                               : tokens.data()[tokens.size()].offset();
  for (std::size_t at = extent.end; plain_ && at < next && text[at] != '\n'; ++at) {
    if (is_markup(at)) extent.end = at + 1;
  }
  return extent;
}

}  // namespace ski
