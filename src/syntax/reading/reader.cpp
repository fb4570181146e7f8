#include "syntax/reading/reader.h"

#include <algorithm>

#include "core/recursion.h"
#include "core/walk.h"
#include "ski/failure.h"
#include "ski/messages.h"
#include "syntax/declarations/data.h"
#include "syntax/declarations/imports.h"
#include "syntax/names/letters.h"
#include "syntax/names/name_uses.h"
#include "syntax/reading/term_builder.h"
#include "syntax/tree/parser.h"
#include "syntax/tree/statements.h"

namespace ski {
namespace {

/// What the tokens of a term show before it is parsed.
struct Appearance {
  bool has_spaced_words = false;
  bool has_binder = false;
  bool has_let = false;
  bool has_prefix = false;
  bool has_square = false;
  bool has_capital = false;

  Appearance(const Terms& terms, Tokens tokens) {
    bool after_word = false;
    for (const Token token : tokens) {
      has_spaced_words |= after_word && token.is(TokenKind::Word) && !token.is_glued();
      after_word = token.is(TokenKind::Word);
      has_binder |= token.is(TokenKind::Lambda) || token.is(TokenKind::Arrow);
      has_let |= token.is(TokenKind::Let) || token.is(TokenKind::If) || token.is(TokenKind::Case);
      has_prefix |= token.is(TokenKind::Backtick) || token.is(TokenKind::Star);
      has_square |= token.is(TokenKind::OpenSquare);
      if (!after_word || has_capital) continue;
      const std::string& word = terms.spelling(token.symbol());
      has_capital = std::any_of(word.begin(), word.end(), is_capital);
    }
  }
};

class Reader {
 public:
  Reader(Terms& terms, TokenisedText& text, const std::vector<Tokens>& statements,
         const Environment& outer, ReadingRules options, UnknownNames unknown)
      : terms_(terms),
        text_(text),
        is_program_(options.is_module || !text.declarations().empty()),
        options_(is_program_ ? for_program(options) : options),
        imported_(&outer),
        environment_(&imported_),
        scope_(terms, environment_),
        statements_(statements),
        defined_(defined_names()),
        is_strict_((!defined_.empty() || is_program_) && unknown == UnknownNames::Refused),
        is_among_definitions_(is_strict_ || (!options.is_entered && !outer.empty())),
        warnings_(terms, text, scope_, environment_, options_),
        resolver_(terms, text, scope_, environment_, imported_, warnings_, defined_,
                  {is_strict_, is_program_,
                   options.hides_earlier_meanings || is_program_ ||
                       (text.is_saved() && !text.is_saved_version_1())}),
        origins_(std::make_shared<Origins>(terms, text.source(), is_program_)) {
    origins_->is_library = options.is_library;
    for (const Symbol name : text.declared_variables())
      environment_.define(name, terms.variable(name));
  }

  /// The constructors come first among the statements.
  Document run() {
    Diagnostics& diagnostics = text_.diagnostics();
    Document document;
    import_modules(document.notes);
    read_ = declare_data(terms_, text_, environment_, *origins_, defined_);
    for (std::size_t i = 0; i < read_.size(); ++i) uses_.add(kNoName, {});
    read_.reserve(read_.size() + statements_.size());
    for (const Tokens tokens : statements_) {
      diagnostics.collect_errors(
          [&] { tokens[0].is(TokenKind::Test) ? read_test(tokens) : read_statement(tokens); });
      if (!diagnostics.wants_errors()) break;
    }
    if (is_program_ && !diagnostics.has_errors())
      origins_->signatures = read_signatures(terms_, text_, environment_, *origins_, read_);
    for (Diagnostic& note : diagnostics.finish()) document.notes.push_back(std::move(note));
    if (environment_.has_numerals()) uses_.spread_numerals(read_);
    if (resolver_.has_forward_references()) link_definitions(terms_, read_);
    origins_->set_terms(read_);
    if (!origins_->signatures.empty()) host().check_signatures(*origins_);
    move_statements_to(document);
    document.origins = origins_;
    document.free_variables = resolver_.take_free_variables();
    document.has_other_reading = diagnostics.has_other_reading();
    return document;
  }

 private:
  struct Test {
    std::string name;
    TextSpan span;
    /// Where its sides are in `read_`. They are one statement if it has no `=`.
    std::size_t first;
    std::size_t last;
  };

  static ReadingRules for_program(ReadingRules options) {
    if (options.names == Names::Auto) options.names = Names::Words;
    return options;
  }

  [[nodiscard]] ReadingHost& host() const {
    if (options_.host != nullptr) return *options_.host;
    const auto first =
        std::find_if(text_.declarations().begin(), text_.declarations().end(),
                     [](const Declaration& each) { return each.kind != Declaration::Kind::Data; });
    text_.source().fail_at(text_.span(first->tokens()[0]),
                           message("no_declarations", "there can be no import or signature here"));
  }

  void import_modules(std::vector<Diagnostic>& notes) {
    const std::vector<Import> imports = imports_of(terms_, text_);
    if (imports.empty()) return;
    origins_->imports = host().import(text_.source(), imports, notes);
    for (const ImportedModule& module : origins_->imports) module.add_to(terms_, imported_);
  }

  // test = "test" text? ":" term ("=" "="? term)?
  void read_test(Tokens tokens) {
    if (options_.is_module) return;
    const bool is_named = tokens[1].is(TokenKind::Text);
    Tokens rest = tokens.subspan(is_named ? 3 : 2);
    Test test{is_named ? terms_.spelling(tokens[1].symbol()) : "",
              {tokens[0].offset(), text_.span(tokens.back()).end},
              read_.size(),
              read_.size()};
    const std::size_t sign = equals_sign(rest);
    read_side(rest.first(sign));
    if (sign != rest.size()) {
      rest = rest.subspan(sign + 1);
      if (!rest.empty() && rest[0].is(TokenKind::Equals)) rest = rest.subspan(1);
      if (const std::size_t other = equals_sign(rest); other != rest.size())
        text_.source().fail_at(rest[other].offset(),
                               message("unexpected", "a test has only one ="));
      read_side(rest);
      ++test.last;
    }
    tests_.push_back(std::move(test));
  }

  /// It follows a colon or an equals sign.
  void read_side(Tokens tokens) {
    if (tokens.empty())
      text_.source().fail_at(text_.span(*(tokens.data() - 1)).end, expected_term());
    read_statement(tokens);
  }

  void move_statements_to(Document& document) {
    std::vector<bool> is_side(read_.size());
    for (const auto& [name, span, first, last] : tests_) {
      is_side[first] = is_side[last] = true;
      document.tests.push_back({name, text_.source().at(span), read_[first],
                                last != first ? std::optional(read_[last]) : std::nullopt});
    }
    std::erase_if(read_, [&](const Statement& each) {
      return is_side[static_cast<std::size_t>(&each - read_.data())];
    });
    document.statements = std::move(read_);
  }

  [[nodiscard]] std::unordered_set<Symbol> defined_names() const {
    std::unordered_set<Symbol> names;
    for (const Tokens statement : statements_) {
      const Tokens tokens = without_let(statement);
      if (definition_head(tokens) != 0) names.insert(tokens.front().symbol());
    }
    return names;
  }

  void read_statement(Tokens tokens) {
    const Tokens rest = without_let(tokens);
    const Tokens head = rest.first(definition_head(rest));
    const bool is_traced = tokens.front().is(TokenKind::Quote);
    const Tokens body =
        head.empty() ? tokens.subspan(is_traced ? 1 : 0) : rest.subspan(head.size() + 1);
    const Symbol name = head.empty() ? kNoName : head.front().symbol();
    if (!head.empty()) {
      // If there is an error, later uses of the name should not be errors too.
      environment_.define(name, terms_.named(name, kI));
      warnings_.check_head(head);
    }
    warnings_.check_term(body, is_traced);

    SyntaxTree tree = parse_statement(terms_, text_.source(), tokens);
    Resolution names = resolver_.resolve(tree, rules_for(head, body));
    origins_->start();
    const Term term = build_term(terms_, text_, tree, names, environment_, *origins_);
    const Origin origin =
        origins_->finish({tokens.front().offset(), text_.span(tokens.back()).end}, name);

    if (!head.empty()) {
      environment_.define(name, term, origin);
      warnings_.check_definition(head, term);
    }
    if (environment_.has_numerals()) uses_.add(name, names.used_names);
    const TextSpan extent = text_.extent(tokens);
    const auto role = is_traced ? Statement::Role::Trace : Statement::Role::Term;
    read_.push_back({head.empty() ? role : Statement::Role::Definition, term, names.has_numeral,
                     extent.begin, extent.end, terms_.spelling(scope_.recursive_name())});
    read_.back().other_names = std::move(names.other_names);
  }

  /// Also tells the scope whether s, k and i are combinators.
  WordRules rules_for(Tokens binders, Tokens tokens) {
    const Appearance appearance(terms_, tokens);
    // Words in square brackets come from the Wolfram language, whose names are words.
    const bool looks_compact = binders.empty() && !appearance.has_let &&
                               !appearance.has_spaced_words && !appearance.has_square;
    const WordRules rules{options_.names,
                          looks_compact && !is_among_definitions_,
                          looks_compact && options_.is_entered,
                          !environment_.empty(),
                          appearance.has_capital || appearance.has_binder || appearance.has_let,
                          appearance.has_prefix,
                          options_.agreement};
    const bool is_marked = appearance.has_prefix || appearance.has_square;
    scope_.restart(is_marked);
    if (!is_marked && !rules.has_firm_case) {
      const std::optional<bool> agreed =
          rules.agreement != nullptr ? rules.agreement->has_lower_case_combinators() : std::nullopt;
      scope_.restart(agreed ? *agreed : starts_in_lower_case(binders, tokens, rules));
    }
    return rules;
  }

  /// Whether a term without capitals, such as `s k k x`, starts with a combinator.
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
    if (first->is_whole() || is_taken(first->symbol()) || is_taken(terms_.symbol(letter)))
      return false;
    const bool is_compact = rules.agreed_to_split(first->symbol()).value_or(rules.is_compact);
    const bool splits = rules.names == Names::Letters || (rules.names == Names::Auto && is_compact);
    return all_letters(word, [&](auto part) { return splits || is_lower_case_combinator(part); });
  }

  Terms& terms_;
  TokenisedText& text_;
  /// It has declarations, or is a module, so its words are never letters.
  bool is_program_;
  ReadingRules options_;
  Environment imported_;
  Environment environment_;
  Scope scope_;
  const std::vector<Tokens>& statements_;
  std::unordered_set<Symbol> defined_;
  bool is_strict_;
  bool is_among_definitions_;
  Warnings warnings_;
  Resolver resolver_;
  NameUses uses_;
  std::shared_ptr<Origins> origins_;
  /// One for each entry of `origins_`.
  std::vector<Statement> read_;
  std::vector<Test> tests_;
};

}  // namespace

Document read_statements(Terms& terms, const Source& source, const Environment& environment,
                         ReadingRules options) {
  TokenisedText text(terms, source, Expected::Terms, environment,
                     options.is_entered ? Written::Entered : Written::InFile);
  return read_statements(terms, text, environment, options);
}

Document read_statements(Terms& terms, TokenisedText& text, const Environment& environment,
                         ReadingRules options) {
  return Reader(terms, text, text.statements().statements, environment, options,
                UnknownNames::Refused)
      .run();
}

Document read_pieces(Terms& terms, TokenisedText& text, const std::vector<Tokens>& pieces,
                     const Environment& environment, ReadingRules options, UnknownNames unknown) {
  Document document = Reader(terms, text, pieces, environment, options, unknown).run();
  const auto constructors = static_cast<std::ptrdiff_t>(document.origins->constructors.size());
  document.statements.erase(document.statements.begin(),
                            document.statements.begin() + constructors);
  return document;
}

}  // namespace ski
