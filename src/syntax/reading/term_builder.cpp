#include "syntax/reading/term_builder.h"

#include <array>

#include "core/binders.h"
#include "ski/messages.h"
#include "syntax/reading/grammar.h"
#include "syntax/reading/letters.h"

namespace ski {
namespace {

class Builder final : public Listener {
 public:
  Builder(Terms& terms, const Source& source, Scope& scope, WordReader& words, Doubts& doubts,
          WordRules rules, std::unordered_set<std::uint32_t> split_binders)
      : terms_(terms),
        source_(source),
        scope_(scope),
        words_(words),
        doubts_(doubts),
        rules_(rules),
        split_binders_(std::move(split_binders)),
        assembler_(terms, source),
        open_(terms.budget()),
        binders_(terms.budget()) {}

  void word(Token token, bool is_reference, Token next) override {
    words_.read(token, is_reference, next, assembler_);
  }
  void text(Token token) override { words_.read_text(token, assembler_); }
  void prefix(Token token) override {
    assembler_.prefix(token.offset(), token.is(TokenKind::Star) ? '*' : '`');
  }
  void open_group(Token bracket) override {
    if (bracket.is(TokenKind::OpenSquare)) doubts_.check_square(bracket);
    open(bracket, 0);
  }

  void open_lambda(Token binder, BinderForm form, Symbol type) override {
    const std::size_t depth = scope_.depth();
    const std::string& word = terms_.spelling(binder.symbol());
    const bool is_split = split_binders_.contains(binder.offset());
    if (is_split) {
      for_each_letter(word, [&](std::string_view letter) { scope_.bind(terms_.symbol(letter)); });
      doubts_.check_split_binder(binder, form);
    } else {
      scope_.bind(binder.symbol());
      binders_.push({binder, form, type, static_cast<std::uint32_t>(depth)});
    }
    if (rules_.agreement != nullptr && !binder.is_whole() && is_short_letter_row(word)) {
      is_split ? rules_.agreement->saw_split(binder.symbol(), {binder.symbol()})
               : rules_.agreement->saw_whole(binder.symbol());
    }
    open(binder, static_cast<std::uint32_t>(scope_.depth() - depth));
  }

  void open_let(Tokens head) override {
    doubts_.check_head(head);
    scope_.bind(head.front().symbol());
    open(head.front(), 1);
    let_names_.push_back(head.front().symbol());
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
    for (std::uint32_t i = 0; i < construct.binders; ++i) term = abstract(term);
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

  /// One that was not split into letters.
  struct Binder {
    Token token;
    BinderForm form;
    Symbol type;
    std::uint32_t depth;
  };

  /// Ends the innermost binder.
  Term abstract(Term body) {
    const bool is_used = scope_.innermost_is_used();
    const Symbol name = scope_.unbind();
    if (binders_.empty() || binders_.back().depth != scope_.depth())
      return terms_.lambda(name, body);
    const Binder binder = binders_.pop();
    doubts_.check_binder(binder.token, binder.form, is_used);
    return terms_.typed_lambda(name, binder.type, body);
  }

  void open(Token token, std::uint32_t binders) {
    open_.push({binders, kNoTerm});
    assembler_.open(token.offset());
  }

  Terms& terms_;
  const Source& source_;
  Scope& scope_;
  WordReader& words_;
  Doubts& doubts_;
  WordRules rules_;
  std::unordered_set<std::uint32_t> split_binders_;
  Assembler assembler_;
  Buffer<Open> open_;
  Buffer<Binder> binders_;
  std::vector<Symbol> let_names_;
};

}  // namespace

Term build_term(Terms& terms, const Source& source, Tokens tokens, Scope& scope, WordReader& words,
                Doubts& doubts, WordRules rules) {
  words.set_rules(rules);
  Builder builder(terms, source, scope, words, doubts, rules,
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
