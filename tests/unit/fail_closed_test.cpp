// What the reader does not know may not change a result in silence, and no byte is lost.
#include "core/binders.h"
#include "support.h"
#include "syntax/claims/derivation_text.h"
#include "syntax/claims/question_text.h"
#include "syntax/printing/formula_printer.h"
#include "syntax/tree/parser.h"

namespace ski {
namespace {

using Pieces = std::vector<std::string>;

const Pieces kCommands = {"\\space",       "\\foo",        "\\xleftarrow{a}", "\\circ",
                          "\\allowbreak",  "\\mathstrut",  "\\Downarrow",     "\\hspace{1em}",
                          "\\mathring{q}", "\\approx",     "\\neq",           "\\hat",
                          "\\cancel{q}",   "\\frac{p}{q}", "\\ldots",         "\\not"};
const Pieces kSigns = {"≠", "≈", "⇓",    "∘", "@",  "?",   "+", "<", ">", "⊨",
                       "•", "†", "§",    "∀", "±",  "...", "∎", "≤", "⟨", "⟩",
                       "{", "}", "\\\\", "$", "$$", "**",  "‖", "←", "↛"};
const Pieces kDashes = {"-",  "–",  "—",  "―",   "−",   "––",  "−−",  "-–",
                        "——", "—→", "–→", "——>", "-->", "--→", "~~>", "─"};
const Pieces kRemarks = {"\\text{by the rule}",
                         "\\quad \\text{all done}",
                         "&& \\text{so we are done}",
                         "\\text{two words}",
                         "\\mbox{as is the rule}",
                         "– see above",
                         "⟨ why ⟩",
                         "— so",
                         "\\quad (\\text{by β})"};
/// Anywhere else, these are terms.
const Pieces kRemarksAtLineEnds = {
    "\\quad \\text{done}", "(by β)",          "  by K", "  (K)", "  [q := r]",
    "  the outer redex",   "  [K: K x y → x]"};

class FailClosedTest : public TermTest {
 protected:
  /// What a text means, and whether a note came with that. Nothing for an error.
  struct Reading {
    std::string meaning;
    bool has_note;
    std::size_t steps = 0;
  };

  std::size_t below(std::size_t count) { return random_() % count; }
  const std::string& one_of(const Pieces& choices) { return choices[below(choices.size())]; }

  // NOLINTBEGIN(misc-no-recursion): `depth` bounds it.
  void add_term(Pieces& pieces, int depth, const std::string& lambda) {
    if (depth == 0 || below(4) == 0)
      return pieces.push_back(one_of({"S", "K", "I", "x", "y", "c"}));
    const bool is_function = below(3) == 0;
    if (!is_function) add_term(pieces, 0, lambda);
    pieces.emplace_back("(");
    if (is_function) pieces.insert(pieces.end(), {lambda + one_of({"x", "y"}), "."});
    if (!is_function) add_term(pieces, depth - 1, lambda);
    add_term(pieces, depth - 1, lambda);
    pieces.emplace_back(")");
  }

  void add_formula(Pieces& pieces, int depth, bool is_latex) {
    if (depth == 0 || below(4) == 0) return pieces.push_back(one_of({"p", "q", "r"}));
    pieces.emplace_back("(");
    add_formula(pieces, depth - 1, is_latex);
    pieces.push_back(is_latex ? one_of({"\\to", "\\land", "\\lor"})
                              : one_of({"->", "→", "∧", "|"}));
    add_formula(pieces, depth - 1, is_latex);
    pieces.emplace_back(")");
  }
  // NOLINTEND(misc-no-recursion)

  Pieces valid_text(Expected expected) {
    const bool is_latex = below(3) == 0;
    const std::string lambda = is_latex ? "\\lambda " : one_of({"λ", "\\", "\\lambda "});
    Pieces pieces;
    for (std::size_t part = 0, parts = expected == Expected::Equations ? 2 : 2 + below(2);
         part < parts; ++part) {
      if (part != 0 && expected == Expected::Equations) pieces.emplace_back("==");
      if (part != 0 && expected == Expected::Formulas) pieces.emplace_back(is_latex ? "\\to" : "→");
      if (part != 0 && expected == Expected::Derivation)
        pieces.push_back(is_latex ? one_of({"\\to", "="}) : one_of({"->", "=", "\n→"}));
      expected == Expected::Formulas ? add_formula(pieces, 2, is_latex)
                                     : add_term(pieces, 2, lambda);
    }
    if (is_latex) {
      pieces.front().insert(0, "$");
      pieces.back() += '$';
    }
    return pieces;
  }

  std::string shown(const Document& document) {
    std::string text;
    for (const Statement& statement : document.statements)
      text += loader_.show(statement.term) + '\n';
    return text;
  }

  Reading read_or_throw(Expected expected, const std::string& text) {
    const Source source("", text);
    const Environment nothing;
    if (expected == Expected::Terms) {
      const Document document = read_statements(terms_, source, nothing);
      return {shown(document), !document.notes.empty()};
    }
    if (expected == Expected::Derivation) {
      const Derivations derivations = read_derivations(terms_, source, nothing, {});
      // A verdict shows its question whenever there is another reading.
      Reading reading{shown(derivations.document), derivations.document.has_other_reading,
                      derivations.steps.size()};
      for (const WrittenStep& step : derivations.steps)
        reading.meaning +=
            concat(step.from, step.to, static_cast<int>(step.claim.relation), step.claim.rules);
      return reading;
    }
    if (expected == Expected::Equations) {
      QuestionText questions(terms_, source, nothing, QuestionText::Place::Alone);
      if (questions.has_term()) fail(ErrorKind::BadInput, "two terms are needed");
      const QuestionText::Result asked = questions.read({});
      Reading reading{"", !asked.notes.empty()};
      for (const PairQuestion& each : asked.questions)
        reading.meaning += loader_.show(terms_.apply(kK, each.left, each.right));
      return reading;
    }
    Session session;
    Reading reading{"", false};
    for (const FormulaStatement& each : session.read_formulas({"", text}).value()) {
      reading.meaning += session.print_formula(Result<Formula>(each.formula).value()).value();
      reading.has_note |= !each.notes.empty();
    }
    return reading;
  }

  std::optional<Reading> read(Expected expected, const Pieces& pieces) {
    const Result<Reading> reading =
        attempt([&] { return read_or_throw(expected, joined(pieces)); });
    return reading ? std::optional(*reading) : std::nullopt;
  }

  static std::string joined(const Pieces& pieces) {
    std::string text;
    for (const std::string& piece : pieces) text += (text.empty() ? "" : " ") + piece;
    return text;
  }

  Pieces with_one_of(Pieces pieces, const Pieces& additions) {
    pieces.insert(pieces.begin() + static_cast<std::ptrdiff_t>(below(pieces.size() + 1)),
                  one_of(additions));
    return pieces;
  }

  /// The bytes that are neither blank, markup, in a token nor skipped.
  std::string lost_bytes(Expected expected, const std::string& text) {
    const Source source("", text);
    TokenisedText tokenised(terms_, source, expected);
    std::string rest(tokenised.plain());
    const auto cover = [&](TextSpan span) {
      std::fill(rest.begin() + span.begin, rest.begin() + span.end, ' ');
    };
    for (const Skipped skipped : tokenised.diagnostics().skipped()) cover(skipped.span);
    for (const Declaration& declaration : tokenised.declarations()) {
      for (const Token token : declaration.tokens()) cover(tokenised.span(token));
    }
    for (const Token token : tokenised.tokens()) {
      if (!token.is(TokenKind::End)) cover(tokenised.span(token));
    }
    std::erase_if(rest, [](char byte) { return is_blank(byte) || is_marker(byte); });
    return rest;
  }

  static constexpr std::array kExpectations = {Expected::Terms, Expected::Equations,
                                               Expected::Derivation, Expected::Formulas};
};

TEST_F(FailClosedTest, AnAdditionGivesTheSameResultOrANoteOrAnError) {
  for (const Pieces* additions : {&kCommands, &kSigns, &kDashes, &kRemarks}) {
    std::array<int, 3> same_noted_refused = {};
    for (int round = 0; round < 8000; ++round) {
      const Expected expected = kExpectations[below(kExpectations.size())];
      const Pieces valid = valid_text(expected);
      const std::optional<Reading> before = read(expected, valid);
      ASSERT_TRUE(before) << joined(valid);
      if (before->has_note) continue;
      const Pieces changed = with_one_of(valid, *additions);
      const std::optional<Reading> after = read(expected, changed);
      ++same_noted_refused[!after ? 2 : after->has_note ? 1 : 0];
      // In LaTeX, `\\` ends a row, so both rows are read.
      if (std::count(changed.begin(), changed.end(), "\\\\") != 0) continue;
      // An arrow between two terms is a further step, which is checked like any other.
      if (after && after->steps == before->steps + 1 && additions == &kDashes) continue;
      EXPECT_TRUE(!after || after->has_note || after->meaning == before->meaning)
          << joined(changed);
    }
    EXPECT_GT(same_noted_refused[1], 20);
    EXPECT_GT(same_noted_refused[2], 20);
  }
}

TEST_F(FailClosedTest, ARemarkAtTheEndOfALineNeverChangesADerivation) {
  int accepted = 0;
  for (int round = 0; round < 3000; ++round) {
    Pieces pieces = valid_text(Expected::Derivation);
    const std::optional<Reading> before = read(Expected::Derivation, pieces);
    pieces.push_back(one_of(below(2) == 0 ? kRemarks : kRemarksAtLineEnds));
    const std::optional<Reading> after = read(Expected::Derivation, pieces);
    if (!after || pieces.back() == "\\text{two words}") continue;
    ++accepted;
    EXPECT_TRUE(before && after->has_note && after->meaning == before->meaning) << joined(pieces);
  }
  EXPECT_GT(accepted, 2000);
}

TEST_F(FailClosedTest, EveryByteIsBlankOrMarkupOrInATokenOrSkipped) {
  const Pieces margins = {"# c\n",          "{- c -}", "\n> ",    "\n1. ",  "\n- ",
                          "\nExercise 1\n", ".\n",     "\nx/;\n", "\n(a) ", "\n`K x`\n"};
  for (const Pieces* additions :
       {&kCommands, &kSigns, &kDashes, &kRemarks, &kRemarksAtLineEnds, &margins}) {
    for (int round = 0; round < 2000; ++round) {
      const Expected expected = kExpectations[below(kExpectations.size())];
      const std::string text = joined(with_one_of(valid_text(expected), *additions));
      EXPECT_EQ(lost_bytes(expected, text), "") << text;
    }
  }
}

TEST_F(FailClosedTest, ATreeHasEachTokenOnceAndClosesEachBranch) {
  loader_.load_prelude();
  for (const char* text :
       {"f x = \\y z. x [y, (z)] [] &y", "'let a b = b; c = K in `a c",
        "x[K/x] ([x := y]x) (u -> \\v v)", "fun x -> if x then \"a\" else λy:A.y",
        "case x of | nil -> a\n cons h t -> case h of _ -> (b)"}) {
    const Source source("", text);
    const TokenisedText tokenised(terms_, source, Expected::Terms, loader_.environment());
    const Tokens tokens = tokenised.statements().statements.at(0);
    std::size_t seen = 0;
    int depth = 0;
    parse_statement(terms_, source, tokens).walk([&](SyntaxTree::Node node) {
      EXPECT_EQ(node.at, seen);
      seen += has_token(node.kind) ? 1 : 0;
      const bool closes = node.kind == NodeKind::Close || node.kind == NodeKind::End;
      const bool opens = node.kind >= NodeKind::Group && node.kind <= NodeKind::InRest;
      depth += closes ? -1 : opens ? 1 : 0;
      EXPECT_GE(depth, 0) << text;
    });
    EXPECT_EQ(seen, tokens.size()) << text;
    EXPECT_EQ(depth, 0) << text;
  }
}

}  // namespace
}  // namespace ski
