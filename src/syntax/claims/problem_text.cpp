#include "syntax/claims/problem_text.h"

#include <algorithm>

#include "core/walk.h"
#include "ski/failure.h"
#include "ski/messages.h"
#include "syntax/claims/equation_text.h"

namespace ski {
namespace {

// problem  = (sentences? "|-")? sentence
// sentence = (("forall" | "exists") name+ ".")* equation ("&" equation)*
// A comma, a semicolon or a new line stands between sentences.
class ProblemReader {
 public:
  ProblemReader(Terms& terms, const Source& source, const Environment& environment)
      : terms_(terms),
        source_(source),
        outer_(environment),
        inner_(&environment),
        text_(terms, source, Expected::Equations, environment),
        rest_(text_.tokens()) {
    // Elsewhere these may be guessed to mean S, K and I, which would add assumptions unasked.
    for (const char* letter : {"s", "k", "i"}) {
      const Symbol name = terms.symbol(letter);
      if (outer_.find(name) == kNoTerm) inner_.define(name, terms.variable(name));
    }
  }

  StatedProblem read(ReadingRules options) {
    while (!is_turnstile(next()) && !next().is(TokenKind::End)) read_sentence();
    if (is_turnstile(next())) {
      take();
      if (next().is(TokenKind::End)) reject("a goal");
      read_sentence();
      if (!next().is(TokenKind::End)) refuse(next(), second_goal());
    } else if (sentences_.empty()) {
      reject("an equation");
    } else if (sentences_.size() > 1) {
      refuse(sides_.back()[0], message("no_turnstile",
                                       "put |- between the assumptions and the goal, and & between "
                                       "the equations of a goal"));
    }
    return with_terms(options);
  }

 private:
  static Diagnostic second_goal() {
    return message("second_goal", "there is one goal; put & between its equations");
  }

  [[nodiscard]] Token next() const { return rest_[0]; }
  Token take() { return std::exchange(rest_, rest_.subspan(1))[0]; }
  [[nodiscard]] std::string_view written(Token token) const {
    return std::string_view(source_.text()).substr(token.offset());
  }
  [[nodiscard]] bool is(Token token, TokenKind kind, std::string_view spelling) const {
    return token.is(kind) && terms_.spelling(token.symbol()) == spelling;
  }
  [[nodiscard]] bool is_turnstile(Token token) const {
    return is(token, TokenKind::Connective, "|-");
  }
  [[nodiscard]] bool is_and(Token token) const {
    return token.is(TokenKind::Ampersand) || is(token, TokenKind::Connective, "&");
  }
  [[nodiscard]] bool is_forall(Token token) const {
    return is(token, TokenKind::Word, "forall") || written(token).starts_with("∀");
  }
  [[nodiscard]] bool is_quantifier(Token token) const {
    return is_forall(token) || is(token, TokenKind::Word, "exists") ||
           written(token).starts_with("∃");
  }

  void read_binders(Sentence& sentence) {
    while (is_quantifier(next())) {
      const bool is_universal = is_forall(take());
      do {
        if (!next().is(TokenKind::Word) || is_quantifier(next())) reject("a variable");
        const Term variable = terms_.variable(next().symbol());
        if (binds(sentence, variable)) {
          refuse(next(),
                 message("bound_twice", "'{}' is bound twice, or a dot is missing before it",
                         terms_.label(variable)));
        }
        inner_.define(take().symbol(), variable);
        sentence.binders.push_back({variable, is_universal});
        if (next().is(TokenKind::Comma)) take();
      } while (next().is(TokenKind::Word) && !is_quantifier(next()) && !next().starts_line());
      // A dot at the end of a line has been dropped, as a full stop.
      if (next().is(TokenKind::Dot)) {
        take();
      } else if (!is_quantifier(next()) && !next().starts_line()) {
        reject("a dot after the variables");
      }
    }
  }

  Tokens take_equation() {
    const Tokens start = rest_;
    bool has_equals = false;
    int depth = 0;
    Token bracket = next();
    for (; !next().is(TokenKind::End); depth += depth_change(take())) {
      const Token token = next();
      const Tokens so_far = start.first(start.size() - rest_.size());
      const bool starts_another = token.starts_line() && has_equals && so_far.back().ends_operand();
      if (depth == 0 && (starts_another || is_turnstile(token) || is_and(token) ||
                         token.is(TokenKind::Comma) || token.is(TokenKind::Semicolon)))
        break;
      if (is_quantifier(token))
        refuse(token, message("inner_quantifier", "quantifiers go before all the equations"));
      if (token.is(TokenKind::Lambda)) refuse_lambda(token);
      if (depth == 0 && token.is(TokenKind::Equals) && std::exchange(has_equals, true)) {
        refuse(token,
               message("chain_of_equations",
                       "an equation has one =; put |- after assumptions, and & between goals"));
      }
      if (written(token).starts_with("!=") || written(token).starts_with("≠")) {
        refuse(token, message("inequality",
                              "to show that two terms differ, write = and have it "
                              "refuted; to argue from it, put it before |-"));
      }
      if (token.is(TokenKind::Open) && depth == 0) bracket = token;
    }
    if (depth > 0) refuse(bracket, unclosed_bracket());
    const Tokens equation = start.first(start.size() - rest_.size());
    if (equals_sign(equation) == equation.size())
      refuse(start[0], message("expected_equation", "expected an equation here"));
    return equation;
  }

  void read_sentence() {
    Sentence& sentence = sentences_.emplace_back();
    sentence.label = concat('A', sentences_.size());
    read_binders(sentence);
    do {
      if (!sentence.equations.empty()) take();
      for (const Tokens side : sides_of(terms_, source_, take_equation())) sides_.push_back(side);
      sentence.equations.emplace_back();
    } while (is_and(next()));
    if (next().is(TokenKind::Comma) || next().is(TokenKind::Semicolon)) take();
  }

  static bool binds(const Sentence& sentence, Term variable) {
    return std::any_of(sentence.binders.begin(), sentence.binders.end(),
                       [&](Sentence::Binder binder) { return binder.variable == variable; });
  }

  Term checked(const Sentence& sentence, Term side, Token place) {
    if (terms_.leaves(side) > kMaxLeavesInProblem) {
      refuse(place,
             message("problem_too_large", "this side has over {} leaves", kMaxLeavesInProblem));
    }
    for (const Term node : nodes_of(terms_, side, Definitions::Opaque)) {
      if (terms_.kind(node) == Kind::Lambda) refuse_lambda(place);
      const bool is_given = terms_.kind(node) == Kind::Variable && !binds(sentence, node);
      if (is_given && inner_.find(terms_.name(node)) == node &&
          (outer_.find(terms_.name(node)) != kNoTerm || find_combinator(terms_.label(node)))) {
        refuse(place, message("bound_elsewhere",
                              "'{}' is a variable elsewhere in the problem, so it cannot be the "
                              "combinator here",
                              terms_.label(node)));
      }
    }
    return side;
  }

  /// Whoever writes a rule for W may not know that it has one.
  void note_second_rule(const Sentence& sentence, Term left, Token place,
                        std::vector<Diagnostic>& notes) const {
    Buffer<Term> arguments(terms_.budget());
    const Term head = unwind(terms_, left, arguments);
    const auto is_bound = [&](Term argument) { return binds(sentence, argument); };
    if (terms_.kind(head) == Kind::Variable || arguments.size() != terms_.missing(head) ||
        arguments.empty() || !std::all_of(arguments.begin(), arguments.end(), is_bound))
      return;
    notes.push_back(source_.at(
        place.offset(), message("second_rule", "'{}' keeps its own rule, and this is assumed too",
                                terms_.label(head))));
  }

  [[nodiscard]] bool is_given_in(const Sentence& sentence, Term variable) const {
    const auto mentions = [&](Equality equation) {
      const Buffer<Term> nodes =
          nodes_of(terms_, terms_.apply(equation.left, equation.right), Definitions::Opaque);
      return std::count(nodes.begin(), nodes.end(), variable) != 0;
    };
    return terms_.kind(variable) == Kind::Variable && !binds(sentence, variable) &&
           std::any_of(sentence.equations.begin(), sentence.equations.end(), mentions);
  }

  /// Books leave `forall` out. It is likely meant for the argument of a given bird that the goal
  /// does not mention, and for the argument of an unknown that no assumption does.
  void note_given_parameter(std::vector<Diagnostic>& notes) const {
    const Sentence& goal = sentences_.back();
    const std::span assumptions(sentences_.data(), sentences_.size() - 1);
    std::size_t side = 0;
    for (const Sentence& sentence : sentences_) {
      const bool is_goal = &sentence == &goal;
      const auto is_suspect = [&](Term variable) {
        const auto has_it = [&](const Sentence& other) { return is_given_in(other, variable); };
        return has_it(sentence) &&
               (is_goal ? std::none_of(assumptions.begin(), assumptions.end(), has_it)
                        : !has_it(goal));
      };
      for (const Equality equation : sentence.equations) {
        const Token place = sides_[std::exchange(side, side + 2)][0];
        Buffer<Term> arguments(terms_.budget());
        const Term head = unwind(terms_, equation.left, arguments);
        const bool is_unknown = std::any_of(
            goal.binders.begin(), goal.binders.end(),
            [&](Sentence::Binder binder) { return binder.variable == head && !binder.is_forall; });
        if (arguments.empty() || !(is_goal ? is_unknown : is_given_in(sentence, head)) ||
            !std::all_of(arguments.begin(), arguments.end(), is_suspect))
          continue;
        const std::string name = terms_.label(arguments.back());
        return notes.push_back(source_.at(
            place.offset(),
            message("given_bird", "'{}' is one given bird here; for every bird, write forall {}.",
                    name, name)));
      }
    }
  }

  StatedProblem with_terms(ReadingRules options) {
    options.is_entered = true;
    const Document document = read_in_agreement(options, [&](ReadingRules agreed) {
      TokenisedText text(terms_, source_, Expected::Equations, outer_);
      std::vector<Tokens> sides;
      sides.reserve(sides_.size());
      for (const Tokens side : sides_) {
        sides.push_back(text.tokens().subspan(
            static_cast<std::size_t>(side.data() - text_.tokens().data()), side.size()));
      }
      return read_pieces(terms_, text, sides, inner_, agreed, UnknownNames::Free);
    });
    std::vector<Diagnostic> notes = document.notes;
    std::size_t index = 0;
    for (Sentence& sentence : sentences_) {
      for (Equality& equation : sentence.equations) {
        for (Term* side : {&equation.left, &equation.right}) {
          *side = checked(sentence, document.statements[index].term, sides_[index][0]);
          if (&sentence != &sentences_.back() && side == &equation.left)
            note_second_rule(sentence, *side, sides_[index][0], notes);
          ++index;
        }
      }
    }
    note_given_parameter(notes);
    Sentence goal = std::move(sentences_.back());
    sentences_.pop_back();
    return {std::move(sentences_), std::move(goal), {}, false, std::move(notes)};
  }

  [[noreturn]] void refuse(Token token, Diagnostic error) const {
    source_.fail_at(text_.span(token), std::move(error));
  }
  [[noreturn]] void refuse_lambda(Token token) const {
    refuse(token, message("lambda_in_problem", "this is a λ-term, and solve is about combinators")
                      .with(use_command("compile", "to translate it")));
  }
  [[noreturn]] void reject(std::string_view expected) const {
    refuse(next(), message("unexpected", "expected {} here", expected));
  }

  Terms& terms_;
  const Source& source_;
  const Environment& outer_;
  /// With the bound variables, which hide whatever else has their names.
  Environment inner_;
  TokenisedText text_;
  Tokens rest_;
  std::vector<Sentence> sentences_;
  std::vector<Tokens> sides_;
};

}  // namespace

StatedProblem read_problem(Terms& terms, const Source& source, const Environment& environment,
                           ReadingRules options) {
  return ProblemReader(terms, source, environment).read(options);
}

}  // namespace ski
