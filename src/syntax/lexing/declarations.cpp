#include "syntax/lexing/declarations.h"

#include <algorithm>
#include <optional>

#include "syntax/declarations/type_text.h"
#include "syntax/lexing/keywords.h"
#include "syntax/names/letters.h"
#include "syntax/tree/statements.h"

namespace ski {
namespace {

class DeclarationFinder {
 public:
  DeclarationFinder(Terms& terms, Lexed& lexed, Expected expected, const Environment& environment,
                    Written written)
      : terms_(terms),
        lexed_(lexed),
        tokens_(lexed.tokens),
        expected_(expected),
        environment_(environment),
        written_(written),
        import_(terms.find_symbol("import")),
        data_(terms.find_symbol("data")),
        test_(terms.find_symbol("test")) {}

  /// Spares a text without any the work of splitting it twice.
  [[nodiscard]] bool may_have_any() const {
    if (lexed_.has_any({TokenKind::Colon})) return true;
    return (import_ != kNoName || data_ != kNoName) &&
           std::any_of(tokens_.begin(), tokens_.end(), [&](Token token) {
             return is_keyword(token, import_) || is_keyword(token, data_);
           });
  }

  std::vector<Declaration> run(const std::vector<Tokens>& statements) {
    const bool has_imports = !is_bound(import_);
    if (statements.size() > 1 && statements.back()[0].starts_line()) written_ = Written::InFile;
    const bool defines_test = is_bound(test_);
    std::vector<std::optional<Declaration::Kind>> kinds(statements.size());
    // Only this form could be a definition as well: `data Box a = Box a`.
    bool is_all_in_doubt = true;
    std::size_t data_count = 0;
    for (std::size_t i = 0; i < statements.size(); ++i) {
      const Tokens statement = statements[i];
      if (is_test(statement, defines_test)) {
        mark_test(statement);
      } else if (is_signature(statement)) {
        kinds[i] = Declaration::Kind::Signature;
      } else if (has_imports && is_import(statement)) {
        kinds[i] = Declaration::Kind::Import;
      } else if (is_data(statement)) {
        kinds[i] = Declaration::Kind::Data;
        ++data_count;
      }
      is_all_in_doubt &= !kinds[i] || (kinds[i] == Declaration::Kind::Data && !has_bar(statement));
    }
    const auto is_data_word = [&](Token token) { return is_keyword(token, data_); };
    const auto data_words = std::count_if(tokens_.begin(), tokens_.end(), is_data_word);
    if (is_all_in_doubt &&
        (static_cast<std::size_t>(data_words) != data_count || environment_.find(data_) != kNoTerm))
      return {};
    return take(statements, kinds);
  }

 private:
  bool is_bound(Symbol word) {
    return environment_.find(word) != kNoTerm || is_bound_anywhere(tokens_, word);
  }

  [[nodiscard]] bool has_sign(Tokens statement, std::string_view sign) const {
    return std::any_of(statement.begin(), statement.end(), [&](Token token) {
      return token.is(TokenKind::Connective) && terms_.spelling(token.symbol()) == sign;
    });
  }
  [[nodiscard]] bool has_bar(Tokens statement) const { return has_sign(statement, "|"); }

  /// `test : A` may be the signature of a name, and `test : A |- M` is a sequent.
  [[nodiscard]] bool is_test(Tokens statement, bool defines_test) const {
    if (expected_ != Expected::Terms || !is_keyword(statement[0], test_) || statement.size() < 2)
      return false;
    if (statement[1].is(TokenKind::Text))
      return statement.size() > 2 && statement[2].is(TokenKind::Colon);
    return statement[1].is(TokenKind::Colon) && !has_sign(statement, "|-") &&
           (!defines_test || equals_sign(statement) != statement.size());
  }

  void mark_test(Tokens statement) {
    Token& keyword = tokens_[static_cast<std::size_t>(statement.data() - tokens_.data())];
    keyword = keyword.as(TokenKind::Test);
  }

  /// Among equations, `Answer: …` is a label. `f :: A` is taken too, for the sake of its error.
  [[nodiscard]] bool is_signature(Tokens statement) const {
    return statement.size() > 1 && statement[0].is(TokenKind::Word) &&
           statement[1].is(TokenKind::Colon) && !has_sign(statement, "|-") &&
           (expected_ == Expected::Terms ||
            (!statement[1].is_glued() && equals_sign(statement) == statement.size()));
  }

  [[nodiscard]] bool is_import(Tokens statement) const {
    if (!is_keyword(statement[0], import_) || statement.size() < 2 || statement[1].is_glued() ||
        equals_sign(statement) != statement.size())
      return false;
    const auto is_slash = [](Token token) { return token.is(TokenKind::Slash); };
    return std::any_of(statement.begin(), statement.end(), is_slash) ||
           (written_ == Written::InFile &&
            (statement[1].is(TokenKind::Word) || statement[1].is(TokenKind::Text)));
  }

  [[nodiscard]] bool is_data(Tokens statement) const {
    const std::size_t head = definition_head(statement);
    if (!is_keyword(statement[0], data_) || head < 2) return false;
    const auto is_capital_at = [&](std::size_t at) {
      return at < statement.size() && statement[at].is(TokenKind::Word) &&
             is_capitalised(terms_.spelling(statement[at].symbol()));
    };
    // A definition has a bar only between the arms of a case, which have arrows.
    const auto is_arrow = [](Token token) { return token.is(TokenKind::Arrow); };
    if (has_bar(statement))
      return is_capital_at(1) || std::none_of(statement.begin(), statement.end(), is_arrow);
    return is_capital_at(1) && is_capital_at(head + 1) &&
           !find_combinator(terms_.spelling(statement[head + 1].symbol()));
  }

  std::vector<Declaration> take(const std::vector<Tokens>& statements,
                                const std::vector<std::optional<Declaration::Kind>>& kinds) {
    std::vector<Declaration> declarations;
    std::size_t kept = 0;
    std::size_t next = 0;
    const auto keep_until = [&](const Token* end) {
      for (; tokens_.data() + next != end; ++next) tokens_[kept++] = tokens_[next];
    };
    for (std::size_t i = 0; i < statements.size(); ++i) {
      const std::optional<Declaration::Kind> kind = kinds[i];
      if (!kind) continue;
      const Tokens statement = statements[i];
      keep_until(statement.data());
      std::vector<Token> own(statement.begin(), statement.end());
      own.emplace_back(TokenKind::End, own.back().offset());
      tokens_[kept++] = own[0].as(TokenKind::Semicolon);
      next += statement.size();
      declarations.push_back({*kind, std::move(own)});
    }
    keep_until(tokens_.end());
    tokens_.drop(tokens_.size() - kept);
    return declarations;
  }

  Terms& terms_;
  Lexed& lexed_;
  Buffer<Token>& tokens_;
  Expected expected_;
  const Environment& environment_;
  Written written_;
  Symbol import_;
  Symbol data_;
  Symbol test_;
};

}  // namespace

std::vector<Declaration> take_declarations(Terms& terms, const Source& source,
                                           std::string_view plain, Lexed& lexed, Expected expected,
                                           const Environment& environment, Written written) {
  DeclarationFinder finder(terms, lexed, expected, environment, written);
  if (!finder.may_have_any()) return {};
  return finder.run(split_statements(source, plain, lexed.tokens, Binders::Named).statements);
}

}  // namespace ski
