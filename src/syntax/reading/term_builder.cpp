#include "syntax/reading/term_builder.h"

#include <array>

#include "core/binders.h"
#include "core/encodings.h"
#include "core/recursion.h"
#include "core/walk.h"
#include "syntax/declarations/type_text.h"
#include "syntax/names/letters.h"
#include "syntax/reading/assembler.h"
#include "syntax/reading/cases.h"
#include "syntax/reading/substitutions.h"
#include "syntax/tree/statements.h"

namespace ski {
namespace {

class Builder {
 public:
  Builder(Terms& terms, TokenisedText& text, const SyntaxTree& tree, Resolution& names,
          const Environment& environment, Origins& origins)
      : terms_(terms),
        text_(text),
        tree_(tree),
        leaves_(names.leaves),
        arms_(names.arms),
        environment_(environment),
        origins_(origins),
        assembler_(terms, text.source(), &origins),
        open_(terms.budget()),
        kept_(terms.budget()),
        open_arms_(terms.budget()),
        replaced_(terms.budget()),
        is_checked_(terms.budget(), false) {}

  Term run() {
    tree_.walk([this](Node node) { visit(node); });
    return carried_out(operand(tree_.tokens().size()));
  }

 private:
  using Node = SyntaxTree::Node;
  using Form = Expression::Form;
  struct Open {
    NodeKind kind;
    std::uint32_t at;
    /// How many terms were kept before it.
    std::uint32_t kept;
  };
  struct Replaced {
    Term variable;
    Token word;
  };

  void visit(Node node) {
    const Token token = tree_.token(node.at);
    switch (node.kind) {
      case NodeKind::Name:
      case NodeKind::Reference: return add_leaf(leaves_.take(), span_of(node.at), token.symbol());
      case NodeKind::Text:
        origins_.add(token.is_whole() ? Form::Character : Form::Text, span_of(node.at));
        return assembler_.add(leaves_.take());
      case NodeKind::Letters: return add_letters(token, span_of(node.at));
      case NodeKind::Prefix:
        return assembler_.prefix(token.offset(), token.is(TokenKind::Star) ? '*' : '`');
      case NodeKind::Replaced: return replaced_.push({leaves_.take(), token});
      case NodeKind::Sign: return;
      case NodeKind::InLast: return substitute_in_last();
      case NodeKind::LetBody:
        kept_.push(closed_definition(open_.back(), operand(node.at)));
        return assembler_.open(token.offset());
      case NodeKind::Close:
      case NodeKind::End: return close(open_.pop(), node.at);
      default:
        if (node.kind == NodeKind::List) origins_.add(Form::EmptyList, span_of(node.at));
        if (node.kind == NodeKind::Arm) open_arms_.push(arms_[next_arm_++]);
        open_.push({node.kind, node.at, static_cast<std::uint32_t>(kept_.size())});
        assembler_.open(token.offset());
    }
  }

  /// Finding where a token ends takes time, so it is left out once no place is recorded.
  [[nodiscard]] TextSpan span_of(std::size_t at) const {
    return origins_.is_recording() ? text_.span(tree_.token(at)) : TextSpan();
  }

  /// `word` is kNoName for a letter of a word.
  void add_leaf(Term leaf, TextSpan span, Symbol word = kNoName) {
    if (leaf == kLowerCaseI) leaf = assembler_.is_under_star() ? kIota : kI;
    if (origins_.is_recording()) {
      const Meaning* meaning =
          terms_.kind(leaf) < Kind::Named
              ? nullptr
              : environment_.meaning(word != kNoName ? word : terms_.name(leaf));
      origins_.leaf(span, leaf, meaning != nullptr ? meaning->origin : Origin());
    }
    assembler_.add(leaf);
  }

  void add_letters(Token token, TextSpan span) {
    std::string_view word = terms_.spelling(token.symbol());
    const bool is_as_spelt = span.end - span.begin == word.size();
    for (Term leaf = leaves_.take(); leaf != kNoTerm; leaf = leaves_.take()) {
      const std::size_t length = is_as_spelt ? letter_length(word) : 0;
      add_leaf(leaf, is_as_spelt ? TextSpan(span.end - word.size(), span.end - word.size() + length)
                                 : span);
      word.remove_prefix(length);
    }
  }

  /// `next` is the place of the closing bracket, or of the token after the branch.
  void close(Open branch, std::uint32_t next) {
    const TextSpan brackets(tree_.token(branch.at).offset(),
                            branch.kind < NodeKind::Close ? span_of(next).end : 0);
    if (branch.kind == NodeKind::List) {
      assembler_.close();
      const std::size_t items = kept_.size() - branch.kept;
      const Term list = list_of(terms_, kept_.last(items));
      kept_.drop(items);
      origins_.bracket_list(brackets);
      return assembler_.add(list);
    }
    if (branch.kind == NodeKind::Case) return close_case(branch);
    const Term term = operand(next);
    const NodeKind whole = open_.empty() ? NodeKind::Group : open_.back().kind;
    if (whole == NodeKind::List) origins_.add(Form::Item);
    if (branch.kind == NodeKind::Arm) {
      const ConstructorOf arm = open_arms_.back();
      origins_.add(Form::Arm, {}, arm.type != nullptr ? arm.index : Expression::kOtherwise);
    }
    if (whole == NodeKind::List || whole == NodeKind::Case || branch.kind == NodeKind::Value)
      return kept_.push(term);
    if (branch.kind == NodeKind::Group) origins_.bracket(brackets);
    if (branch.kind == NodeKind::Part && tree_.token(next).is(TokenKind::Then) &&
        tree_.token(branch.at - 1).is(TokenKind::If))
      origins_.add(Form::Condition);
    assembler_.add(around(branch, term));
  }

  void close_case(Open branch) {
    assembler_.close();
    const std::size_t count = kept_.size() - branch.kept - 1;
    const std::span<const ConstructorOf> arms = open_arms_.last(count);
    const Term term = case_term(terms_, kept_[branch.kept], arms, kept_.last(count));
    origins_.case_of(span_of(branch.at), *arms[0].type);
    open_arms_.drop(count);
    kept_.drop(count + 1);
    assembler_.add(term);
  }

  /// The branch's term, given that of its last part.
  Term around(Open branch, Term term) {
    const Symbol name = tree_.token(branch.at).symbol();
    switch (branch.kind) {
      case NodeKind::Group:
      case NodeKind::Part: return term;
      case NodeKind::InRest: return substituted(term, replaced_.pop(), kept_.pop());
      case NodeKind::Definition:
      case NodeKind::RecursiveDefinition: {
        const auto arity =
            static_cast<std::uint32_t>(definition_head(tree_.tokens().subspan(branch.at)) - 1);
        term = carried_out(term);
        return arity == 0 ? terms_.named(name, closed_definition(branch, term))
                          : terms_.rule(name, arity, terms_.lambda(name, term));
      }
      case NodeKind::Let:
      case NodeKind::RecursiveLet:
        origins_.lambda(head_of(branch), name);
        origins_.add(Form::Let);
        return terms_.apply(terms_.lambda(name, term), kept_.pop());
      case NodeKind::SplitBinder: {
        std::vector<Symbol> letters;
        for_each_letter(terms_.spelling(name),
                        [&](std::string_view letter) { letters.push_back(terms_.symbol(letter)); });
        for (; !letters.empty(); letters.pop_back()) {
          origins_.lambda(head_of(branch), letters.back());
          term = terms_.lambda(letters.back(), term);
        }
        return term;
      }
      default: {
        const Token after = tree_.token(branch.at + 1);
        const Symbol type = after.is(TokenKind::Type) ? after.symbol() : kNoName;
        origins_.lambda(head_of(branch), name,
                        type != kNoName && origins_.is_recording()
                            ? std::optional(type_of_formula(terms_, environment_, type))
                            : std::nullopt);
        return terms_.typed_lambda(name, type, term);
      }
    }
  }

  /// A binder, with the λ or `let` before it.
  [[nodiscard]] TextSpan head_of(Open branch) const {
    const Token before = tree_.token(branch.at - (branch.at == 0 ? 0 : 1));
    const bool is_sign = before.is(TokenKind::Lambda) || before.is(TokenKind::Let);
    return {(is_sign ? before : tree_.token(branch.at)).offset(), span_of(branch.at).end};
  }

  /// Removes the binder of the name that is being defined, or ties the knot.
  Term closed_definition(Open definition, Term value) {
    const Symbol name = tree_.token(definition.at).symbol();
    if (definition.kind == NodeKind::Let || definition.kind == NodeKind::Definition)
      return unlike_recursion(terms_, name, substitute(terms_, value, std::array{kNoTerm}));
    origins_.add(Form::Recursion, span_of(definition.at));
    return fixed_point(terms_, terms_.lambda(name, value));
  }

  Term operand(std::size_t next) {
    const Term term = assembler_.close();
    if (term == kNoTerm) text_.source().fail_at(tree_.token(next).offset(), expected_term());
    return term;
  }

  void substitute_in_last() {
    const Replaced replaced = replaced_.pop();
    const Term value = kept_.pop();
    if (!assembler_.has_term())
      text_.source().fail_at(replaced.word.offset(),
                             message("expected_term", "there is no term to substitute in"));
    const auto [before, last] = assembler_.take_last();
    // A large term is not searched, since every substitution of a long row would search it again.
    constexpr std::uint32_t kMaxLeavesSearched = 128;
    if (before != kNoTerm && (terms_.leaves(before) > kMaxLeavesSearched ||
                              carry_out_substitutions(terms_, substituted(before, replaced, kK)) !=
                                  carry_out_substitutions(terms_, before))) {
      text_.diagnostics().guess(note::kSubstitutedLast, replaced.word.offset(),
                                terms_.spelling(replaced.word.symbol()));
    }
    assembler_.add(substituted(last, replaced, value));
  }

  Term substituted(Term term, Replaced replaced, Term value) {
    visit_upward(
        terms_, term, [&](Term node) { return !terms_.has_variable(node) || is_checked_[node]; },
        [&](Term node) {
          if (is_forward_reference(terms_, node))
            text_.source().fail_at(replaced.word.offset(),
                                   message("substitution_in_later_name",
                                           "define the names that this substitutes in above it"));
          is_checked_.set(node, true);
        });
    has_substitution_ = true;
    origins_.give_up();
    return waiting_substitution(terms_, term, replaced.variable, value);
  }

  Term carried_out(Term term) {
    return std::exchange(has_substitution_, false) ? carry_out_substitutions(terms_, term) : term;
  }

  Terms& terms_;
  TokenisedText& text_;
  const SyntaxTree& tree_;
  Leaves& leaves_;
  const std::vector<ConstructorOf>& arms_;
  std::size_t next_arm_ = 0;
  const Environment& environment_;
  Origins& origins_;
  Assembler assembler_;
  Buffer<Open> open_;
  /// The parts of open lists and cases, and the values of open substitutions and `let`s.
  Buffer<Term> kept_;
  /// Those of the open cases so far.
  Buffer<ConstructorOf> open_arms_;
  Buffer<Replaced> replaced_;
  /// The terms that are known to have no forward reference.
  NodeMap<bool> is_checked_;
  bool has_substitution_ = false;
};

}  // namespace

Term build_term(Terms& terms, TokenisedText& text, const SyntaxTree& tree, Resolution& names,
                const Environment& environment, Origins& origins) {
  return Builder(terms, text, tree, names, environment, origins).run();
}

}  // namespace ski
