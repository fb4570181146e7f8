#include "syntax/claims/derivation_text.h"

#include <algorithm>
#include <deque>
#include <unordered_set>

#include "core/node_map.h"
#include "ski/messages.h"
#include "syntax/claims/derivation_lines.h"
#include "syntax/names/letters.h"
#include "syntax/reading/nameless.h"
#include "syntax/tree/statements.h"

namespace ski {
namespace {

using Gap = WrittenTerm::Gap;

/// Tells definitions from steps, and one derivation from the next.
class Sorter {
 public:
  Sorter(Terms& terms, TokenisedText& text, const Environment& environment)
      : terms_(terms),
        text_(text),
        environment_(environment),
        written_(cut_into_terms(terms, text)) {
    for (std::size_t i = 0; i < written_.size(); ++i) {
      for_each_name(written_[i].tokens, [&](Symbol name) { last_uses_.set(name, i); });
    }
  }

  Derivations run(ReadingRules options, Format format) {
    for (std::size_t at = 0; at < written_.size();) {
      const Line line = has_indices(format) ? Line::Term : classify(at);
      if (line == Line::Term) {
        add_term(at++);
      } else {
        at = add_definition(at, line);
      }
    }
    if (previous_) result_.ends.push_back(*previous_);
    options.is_entered = true;
    result_.document =
        has_indices(format)
            ? read_de_bruijn(terms_, text_, pieces_, format, options.agreement)
            : read_pieces(terms_, text_, pieces_, environment_, options, UnknownNames::Free);
    return std::move(result_);
  }

 private:
  enum class Line : std::uint8_t {
    Term,
    Definition,
    Restatement,
    NamedTerm,  ///< `goal = M = …` defines `goal`, and starts a derivation from M.
  };

  /// Each word, and each letter of one that may be letters.
  template <class Visit>
  void for_each_name(Tokens tokens, Visit visit) {
    for (const Token token : tokens) {
      if (!token.is(TokenKind::Word)) continue;
      visit(token.symbol());
      const std::string& word = terms_.spelling(token.symbol());
      if (is_capital(word[0]) || is_alphabet_run(word)) {
        for_each_letter(word, [&](std::string_view letter) { visit(terms_.symbol(letter)); });
      }
    }
  }

  [[nodiscard]] bool has_sign(std::size_t at) const {
    return at < written_.size() && written_[at].sign;
  }

  [[nodiscard]] bool is_known(Symbol name) const {
    const std::string& word = terms_.spelling(name);
    return environment_.find(name) != kNoTerm || find_combinator(word) ||
           (is_number(word) && environment_.has_numerals());
  }

  /// `name x y = M` defines if `let` or `:=` says so, or if the name is new and is used later.
  Line classify(std::size_t at) {
    if (has_sign(at) || !has_sign(at + 1)) return Line::Term;
    const StepSign& sign = text_.sign(*written_[at + 1].sign);
    const Tokens head = written_[at].tokens;
    if (sign.defines || head[0].is(TokenKind::LoneLet))
      return has_sign(at + 2) && without_let(head).size() == 1 ? Line::NamedTerm : Line::Definition;
    const auto is_word = [](Token token) { return token.is(TokenKind::Word); };
    if (sign.claim.relation != Claim::Relation::Equal || !sign.claim.allows(Claim::kDefinition) ||
        !std::all_of(head.begin(), head.end(), is_word)) {
      return Line::Term;
    }
    if (has_sign(at + 2)) return names_derivation(at) ? Line::NamedTerm : Line::Term;
    if (written_[at + 1].sign->starts_line()) return Line::Term;
    const Symbol name = head[0].symbol();
    const std::string& word = terms_.spelling(name);
    bool is_recursive = false;
    for_each_name(written_[at + 1].tokens, [&](Symbol other) { is_recursive |= other == name; });
    const bool is_used_later = last_uses_[name] > at + 1;
    if (defined_.contains(name) || is_used_in_term(name)) return Line::Term;
    if (is_known(name)) {
      const bool restates = head.size() == 1 && !previous_ && is_used_later && !is_recursive;
      return restates ? Line::Restatement : Line::Term;
    }
    // `SKKx` and `Tab` are terms, and `x = I x` is a step.
    const bool is_letters = has_several_letters(word) && starts_with_known_letter(word);
    const bool is_variable = word.size() == 1 && !is_capital(word[0]) && is_ascii_byte(word[0]);
    const bool has_lambda = written_[at + 1].tokens[0].is(TokenKind::Lambda);
    if (is_letters && !(is_used_later && (has_lambda || is_spelt_as_word(word)))) return Line::Term;
    if (is_variable && is_recursive) return Line::Term;
    // A definition that nothing uses is still one, if it has no free variable.
    const bool is_among_others = !is_variable && !is_recursive && written_.size() > 2 &&
                                 (has_lambda || is_closed(head, written_[at + 1].tokens));
    if (!is_used_later && !is_among_others) return Line::Term;
    const auto is_combinators = [&](Token token) {
      return all_letters(terms_.spelling(token.symbol()), find_combinator);
    };
    if (!is_used_later && std::any_of(head.begin() + 1, head.end(), is_combinators)) {
      text_.source().fail_at(head[0].offset(),
                             message("word_before_claim",
                                     "'{}' would be defined here, and the claim not checked; leave "
                                     "it out, or put # before the line",
                                     word));
    }
    if (!has_lambda && (is_variable || !is_used_later)) {
      text_.diagnostics().guess(note::kDefinedInDerivation, head[0].offset(), word);
    }
    return Line::Definition;
  }

  /// A new word that the rest of its chain never mentions could equal none of those terms.
  bool names_derivation(std::size_t at) {
    const Tokens head = written_[at].tokens;
    const Symbol name = head[0].symbol();
    const std::string& word = terms_.spelling(name);
    const bool is_letters =
        has_several_letters(word) &&
        (is_alphabet_run(word) || (starts_with_known_letter(word) && !is_spelt_as_word(word)));
    if (head.size() != 1 || is_known(name) || defined_.contains(name) || is_used_in_term(name) ||
        is_letters)
      return false;
    // As in `x = I x = …`, or in `ab = I a b = …`.
    std::unordered_set<Symbol> mentioned;
    bool is_all_equations = true;
    for (std::size_t next = at + 1; has_sign(next); ++next) {
      const Tokens tokens = written_[next].tokens;
      for_each_name(tokens, [&](Symbol other) { mentioned.insert(other); });
      is_all_equations &=
          text_.sign(*written_[next].sign).claim.relation >= Claim::Relation::Equal &&
          std::none_of(tokens.begin(), tokens.end(),
                       [](Token token) { return token.is(TokenKind::Lambda); });
    }
    // Among combinators, `y = K x z = x` is more likely a wrong claim about a variable.
    if (is_all_equations && word.size() == 1 && !is_capital(word[0])) return false;
    if (mentioned.contains(name) || all_letters(word, [&](std::string_view letter) {
          return mentioned.contains(terms_.symbol(letter));
        }))
      return false;
    text_.diagnostics().guess(note::kNamedDerivation, head[0].offset(), word);
    return true;
  }

  /// Whether every word of `body` is a parameter or has a meaning.
  bool is_closed(Tokens head, Tokens body) {
    const auto has_meaning = [&](std::string_view word) {
      const Symbol name = terms_.symbol(word);
      return is_known(name) || defined_.contains(name) ||
             std::any_of(head.begin(), head.end(),
                         [&](Token token) { return token.symbol() == name; });
    };
    return std::all_of(body.begin(), body.end(), [&](Token token) {
      const std::string& word = terms_.spelling(token.symbol());
      return !token.is(TokenKind::Word) || has_meaning(word) || all_letters(word, has_meaning);
    });
  }

  bool starts_with_known_letter(const std::string& word) {
    const Symbol first = terms_.symbol(first_letter(word));
    return is_known(first) || defined_.contains(first) ||
           word.find_first_not_of("skixyz") == std::string::npos;
  }

  /// As `Succ` and `SUCC` are, and `SKK` and `Kxy` are not.
  bool is_spelt_as_word(const std::string& word) {
    const std::string_view rest = std::string_view(word).substr(letter_length(word));
    const bool is_all_known = all_letters(word, [&](std::string_view letter) {
      const Symbol symbol = terms_.symbol(letter);
      return is_known(symbol) || defined_.contains(symbol) || letter.find_first_of("abxyz") == 0;
    });
    const auto is_vowel = [](char c) {
      return std::string_view("aeiouAEOU").find(c) != std::string_view::npos;
    };
    return !is_all_known && !is_alphabet_run(rest) &&
           std::any_of(word.begin(), word.end(), is_vowel);
  }

  [[nodiscard]] bool is_used_in_term(Symbol name) const {
    return !is_known(name) && free_words_.contains(name);
  }

  /// Returns the place after it.
  std::size_t add_definition(std::size_t at, Line line) {
    const Token sign = *written_[at + 1].sign;
    if (has_sign(at + 2) && line != Line::NamedTerm) {
      text_.source().fail_at(
          written_[at + 2].sign->offset(),
          message("steps_in_definition", "a definition has one =, and no steps"));
    }
    // The reader wants `=` where the lexer has put a step, and a token after the last.
    std::vector<Token>& tokens =
        definitions_.emplace_back(written_[at].tokens.begin(), written_[at].tokens.end());
    const Token head = tokens[tokens[0].is(TokenKind::LoneLet) && tokens.size() > 1 ? 1 : 0];
    tokens.push_back(sign.as(TokenKind::Equals));
    std::size_t end = at + 1;
    do {
      tokens.insert(tokens.end(), written_[end].tokens.begin(), written_[end].tokens.end());
    } while (continues_definition(++end, tokens[0]));
    tokens.push_back(*(&written_[end - 1].tokens.back() + 1));

    defined_.insert(head.symbol());
    if (line == Line::Restatement) result_.restatements.push_back(pieces_.size());
    add_piece(Tokens(tokens).first(tokens.size() - 1), "");
    follows_definition_ = true;
    result_.has_unmarked_definition |=
        !text_.sign(sign).defines && !tokens[0].is(TokenKind::LoneLet);
    if (line != Line::NamedTerm) return end;
    written_[at + 1].sign.reset();
    add_term(at + 1);
    return end;
  }

  [[nodiscard]] bool continues_definition(std::size_t at, Token first) const {
    return at < written_.size() && written_[at].gap == Gap::NewLine && !has_sign(at) &&
           !has_sign(at + 1) && written_[at].tokens[0].starts_line() && first.starts_line() &&
           indentation(text_.source().text(), written_[at].tokens[0]) >
               indentation(text_.source().text(), first);
  }

  void add_term(std::size_t at) {
    const WrittenTerm& term = written_[at];
    if (term.sign && text_.sign(*term.sign).defines) {
      text_.source().fail_at(term.sign->offset(),
                             message("definition_in_step", "a definition starts its own line"));
    }
    if (previous_ && starts_derivation(at)) {
      result_.ends.push_back(*previous_);
      last_link_.reset();
    } else if (previous_) {
      Claim claim = term.sign ? text_.sign(*term.sign).claim : Claim();
      // `Answer: x` may only say the last term again.
      const Token before = term.tokens.data()[-1];
      if (!term.sign && before.is(TokenKind::Semicolon) && before.is_whole())
        claim.may_be_none = true;
      const Tokens from = pieces_[*previous_];
      claim.may_be_none |= std::any_of(from.begin(), from.end(), [](Token token) {
        return token.is(TokenKind::OpenSubstitution);
      });
      result_.steps.push_back({*previous_, pieces_.size(), std::move(claim)});
      last_link_ = at;
    }
    for (const Token token : term.tokens) {
      if (token.is(TokenKind::Word) && terms_.spelling(token.symbol()).size() > 1) {
        free_words_.insert(token.symbol());
      }
    }
    previous_ = pieces_.size();
    follows_definition_ = false;
    add_piece(term.tokens, term.justification);
  }

  /// A line without a sign before it follows from the last, as in a trace, unless the style of
  /// the steps on both sides shows that it begins anew. No term is left without a step.
  [[nodiscard]] bool starts_derivation(std::size_t at) const {
    if (has_sign(at) || !last_link_ || at + 1 == written_.size()) return false;
    if (follows_definition_) return true;
    if (has_sign(*last_link_) && has_sign(at + 1)) return true;
    const auto is_close = [&](std::size_t link) {
      return has_sign(link) || written_[link].gap != Gap::BlankLine;
    };
    return written_[at].gap == Gap::BlankLine && is_close(*last_link_) && is_close(at + 1);
  }

  void add_piece(Tokens tokens, std::string justification) {
    pieces_.push_back(tokens);
    result_.justifications.push_back(std::move(justification));
  }

  Terms& terms_;
  TokenisedText& text_;
  const Environment& environment_;
  std::vector<WrittenTerm> written_;
  SymbolMap<std::size_t> last_uses_{terms_.budget(), 0};
  std::unordered_set<Symbol> defined_;
  std::unordered_set<Symbol> free_words_;
  std::deque<std::vector<Token>> definitions_;
  std::vector<Tokens> pieces_;
  Derivations result_{};
  /// The last term, among the pieces, and the written term that the step to it arrived at.
  std::optional<std::size_t> previous_;
  std::optional<std::size_t> last_link_;
  bool follows_definition_ = false;
};

}  // namespace

Derivations read_derivations(Terms& terms, const Source& source, const Environment& environment,
                             ReadingRules options, Format format) {
  return read_in_agreement(options, [&](ReadingRules agreed) {
    TokenisedText text(terms, source, Expected::Derivation, environment, Written::InFile,
                       has_indices(format) ? Binders::Nameless : Binders::Named);
    return Sorter(terms, text, environment).run(agreed, format);
  });
}

}  // namespace ski
