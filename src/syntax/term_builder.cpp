#include "syntax/term_builder.h"

#include <array>

#include "core/binders.h"
#include "core/text.h"
#include "syntax/grammar.h"
#include "syntax/letters.h"

namespace ski {
namespace {

class Builder final : public Listener {
 public:
  Builder(Terms& terms, const Source& source, Scope& scope, WordReader& words, WordRules rules,
          std::unordered_set<std::uint32_t> split_binders)
      : terms_(terms),
        source_(source),
        scope_(scope),
        words_(words),
        rules_(rules),
        split_binders_(std::move(split_binders)),
        assembler_(terms, source),
        open_(terms.budget()) {}

  void word(Token token, bool whole) override { words_.read(token, whole, assembler_); }
  void text(Token token) override { words_.read_text(token, assembler_); }
  void prefix(Token token) override {
    assembler_.prefix(token.offset(), token.is(TokenKind::Star) ? '*' : '`');
  }
  void open_group(Token bracket) override { open(bracket, 0); }

  void open_lambda(Token binder, bool /*whole*/) override {
    const std::size_t depth = scope_.depth();
    if (split_binders_.contains(binder.offset())) {
      const std::string& word = terms_.spelling(binder.symbol());
      for_each_letter(word, [&](std::string_view letter) { scope_.bind(terms_.symbol(letter)); });
      if (rules_.names == Names::Auto && word.size() > 2 && word != "xyz" && word != "abc") {
        words_.note(binder, concat("read the binder ", quote_word(word), " as ",
                                   quote_letters(word), "; --names words keeps it whole"));
      }
    } else {
      scope_.bind(binder.symbol());
    }
    open(binder, static_cast<std::uint32_t>(scope_.depth() - depth));
  }

  void open_let(Token name) override {
    scope_.bind(name.symbol());
    open(name, 1);
    let_names_.push_back(name.symbol());
  }

  void let_body(Token next) override {
    open_.back().let_value = close_definition(terms_, scope_, operand(next));
    scope_.bind(let_names_.back());
    let_names_.pop_back();
    assembler_.open(next.offset());
  }

  void close(Token next) override {
    const Open construct = open_.pop();
    Term term = operand(next);
    for (std::uint32_t i = 0; i < construct.binders; ++i) {
      term = terms_.lambda(scope_.unbind(), term);
    }
    assembler_.add(construct.let_value == kNoTerm ? term : terms_.apply(term, construct.let_value));
  }

  Term operand(Token next) {
    const Term term = assembler_.close();
    if (term == kNoTerm) source_.fail_at(next.offset(), "expected a term here");
    return term;
  }

 private:
  struct Open {
    std::uint32_t binders;
    Term let_value;
  };

  void open(Token token, std::uint32_t binders) {
    open_.push({binders, kNoTerm});
    assembler_.open(token.offset());
  }

  Terms& terms_;
  const Source& source_;
  Scope& scope_;
  WordReader& words_;
  WordRules rules_;
  std::unordered_set<std::uint32_t> split_binders_;
  Assembler assembler_;
  Buffer<Open> open_;
  std::vector<Symbol> let_names_;
};

}  // namespace

Term build_term(Terms& terms, const Source& source, Tokens tokens, Scope& scope, WordReader& words,
                WordRules rules) {
  words.set_rules(rules);
  Builder builder(terms, source, scope, words, rules,
                  find_split_binders(terms, source, tokens, scope, rules));
  parse_term(terms, source, tokens, builder);
  return builder.operand(tokens.data()[tokens.size()]);
}

Term close_definition(Terms& terms, Scope& scope, Term value) {
  const bool is_recursive = scope.innermost_is_used();
  const Symbol name = scope.unbind();
  if (is_recursive) return fixed_point(terms, terms.lambda(name, value));
  return substitute(terms, value, std::array{kNoTerm});
}

}  // namespace ski
