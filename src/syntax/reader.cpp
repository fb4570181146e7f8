#include "syntax/reader.h"

#include <algorithm>

#include "core/failure.h"
#include "core/text.h"
#include "core/walk.h"
#include "syntax/letters.h"
#include "syntax/term_builder.h"

namespace ski {
namespace {

Tokens without_let(Tokens tokens) {
  return tokens.front().is(TokenKind::LoneLet) ? tokens.subspan(1) : tokens;
}

/// What the tokens of a term show at a glance.
struct Appearance {
  bool has_spaced_words = false;
  bool has_binder = false;
  bool has_let = false;
  bool has_prefix = false;
  bool has_square = false;

  explicit Appearance(Tokens tokens) {
    bool after_word = false;
    for (const Token token : tokens) {
      has_spaced_words |= after_word && token.is(TokenKind::Word);
      after_word = token.is(TokenKind::Word);
      has_binder |= token.is(TokenKind::Lambda) || token.is(TokenKind::Arrow);
      has_let |= token.is(TokenKind::Let);
      has_prefix |= token.is(TokenKind::Backtick) || token.is(TokenKind::Star);
      has_square |= token.is(TokenKind::OpenSquare);
    }
  }
};

class Reader {
 public:
  /// With `are_related`, the statements are terms, and a word that is one variable in an earlier
  /// term stays one.
  Reader(Terms& terms, const Source& source, std::vector<Tokens> statements,
         const Environment& outer, Names names, bool are_related)
      : terms_(terms),
        source_(source),
        names_(names),
        are_related_(are_related),
        environment_(&outer),
        scope_(terms, environment_),
        statements_(std::move(statements)),
        defined_(defined_names()),
        has_definitions_(!defined_.empty() || !outer.empty()),
        words_(terms, source, scope_, environment_, defined_, remarks_) {}

  Document run() {
    Document document;
    for (const Tokens tokens : statements_) {
      try {
        remarks_.has_numeral = false;
        Statement result = statement(tokens);
        result.has_numeral = remarks_.has_numeral;
        result.begin = tokens.front().offset();
        result.end = end_of_token(terms_, source_, tokens.back());
        document.statements.push_back(result);
        if (are_related_) remember_words(result.term);
      } catch (const Failure& failure) {
        if (failure.kind() != ErrorKind::BadInput) throw;
        words_.report(failure.error().diagnostics.front());
        if (remarks_.errors_left_out != 0) break;
      }
    }
    if (remarks_.errors_left_out != 0) {
      remarks_.errors.push_back({"further errors are not shown", source_.name()});
    }
    if (!remarks_.errors.empty()) throw Failure({ErrorKind::BadInput, std::move(remarks_.errors)});
    document.notes = std::move(remarks_.notes);
    return document;
  }

 private:
  [[nodiscard]] std::unordered_set<Symbol> defined_names() const {
    std::unordered_set<Symbol> names;
    for (const Tokens statement : statements_) {
      const Tokens tokens = without_let(statement);
      if (definition_head(tokens) != 0) names.insert(tokens.front().symbol());
    }
    return names;
  }

  void remember_words(Term term) {
    if (!terms_.has_variable(term)) return;
    for (const Term node : nodes_of(terms_, term, Definitions::Opaque)) {
      if (terms_.kind(node) == Kind::Variable && has_several_letters(terms_.label(node))) {
        environment_.define(terms_.name(node), node);
      }
    }
  }

  // statement = "let"? word+ "=" term | "'" term | term
  Statement statement(Tokens tokens) {
    const Tokens rest = without_let(tokens);
    if (const std::size_t words = definition_head(rest)) {
      return {Statement::Role::Definition, definition(rest.first(words), rest.subspan(words + 1))};
    }
    if (tokens.front().is(TokenKind::Quote)) {
      return {Statement::Role::Trace, term({}, tokens.subspan(1))};
    }
    return {Statement::Role::Term, term({}, tokens)};
  }

  Term definition(Tokens head, Tokens body) {
    const Symbol name = head.front().symbol();
    // If the body has an error, later uses of the name should not be errors too.
    environment_.define(name, terms_.named(name, kI));
    Term value = term(head, body);
    if (head.size() == 1) {
      value = terms_.named(name, close_definition(terms_, scope_, value));
    } else {
      while (scope_.depth() != 0) value = terms_.lambda(scope_.unbind(), value);
      value = terms_.rule(name, static_cast<std::uint32_t>(head.size() - 1), value);
    }
    environment_.define(name, value);
    return value;
  }

  Term term(Tokens binders, Tokens tokens) {
    const Appearance appearance(tokens);
    // Words in square brackets come from the Wolfram language, whose names are words.
    const WordRules rules{names_, !has_definitions_ && !appearance.has_let &&
                                      !appearance.has_spaced_words && !appearance.has_square};
    words_.set_has_let(appearance.has_let);
    const bool is_marked = appearance.has_prefix || appearance.has_square;
    scope_.restart(is_marked);
    if (!is_marked && !appearance.has_binder && !appearance.has_let) {
      scope_.restart(starts_in_lower_case(binders, tokens, rules));
    }
    for (const Token binder : binders) scope_.bind(binder.symbol());
    return build_term(terms_, source_, tokens, scope_, words_, rules);
  }

  /// Whether a term such as `s k k x` has no capitals and starts with a combinator.
  bool starts_in_lower_case(Tokens binders, Tokens tokens, WordRules rules) {
    const auto first = std::find_if(tokens.begin(), tokens.end(),
                                    [](Token token) { return !token.is(TokenKind::Open); });
    if (first == tokens.end() || !first->is(TokenKind::Word)) return false;
    const std::string& word = terms_.spelling(first->symbol());
    const std::string letter = word.substr(0, letter_length(word));
    if (!is_lower_case_combinator(letter)) return false;
    const auto is_taken = [&](Symbol name) {
      return scope_.knows(name) || defined_.contains(name) ||
             std::any_of(binders.begin(), binders.end(),
                         [&](Token binder) { return binder.symbol() == name; });
    };
    if (is_taken(first->symbol()) || is_taken(terms_.symbol(letter))) return false;
    const bool splits =
        rules.names == Names::Letters || (rules.names == Names::Auto && rules.is_compact);
    if (!all_letters(word, [&](auto part) { return splits || is_lower_case_combinator(part); })) {
      return false;
    }
    return std::none_of(tokens.begin(), tokens.end(), [&](Token token) {
      const std::string& text = terms_.spelling(token.symbol());
      return token.is(TokenKind::Word) &&
             std::any_of(text.begin(), text.end(), [](char c) { return c >= 'A' && c <= 'Z'; });
    });
  }

  Terms& terms_;
  const Source& source_;
  Names names_;
  bool are_related_;
  Environment environment_;
  Scope scope_;
  Remarks remarks_;
  std::vector<Tokens> statements_;
  std::unordered_set<Symbol> defined_;
  bool has_definitions_;
  WordReader words_;
};

}  // namespace

Document read_statements(Terms& terms, const Source& source, const Environment& environment,
                         Names names) {
  const Buffer<Token> tokens = tokenise(terms, source);
  return Reader(terms, source, split_statements(source, tokens).statements, environment, names,
                false)
      .run();
}

Document read_related_terms(Terms& terms, const Source& source, std::vector<Tokens> pieces,
                            const Environment& environment, Names names) {
  return Reader(terms, source, std::move(pieces), environment, names, true).run();
}

}  // namespace ski
