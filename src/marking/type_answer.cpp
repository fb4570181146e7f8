#include "marking/type_answer.h"

#include <algorithm>
#include <set>

#include "core/formulas.h"
#include "logic/types.h"
#include "ski/messages.h"
#include "syntax/claims/formula_text.h"
#include "syntax/declarations/type_text.h"
#include "syntax/names/letters.h"
#include "syntax/printing/formula_printer.h"
#include "types/store.h"

namespace ski {
namespace {

/// How a type relates to a term.
struct Fit {
  /// As it was read.
  std::string type;
  bool is_type;
  bool is_principal;
};

/// `Bool` and `Nat` are base types, but `A` and `T1` are only letters.
bool names_base_type(const std::string& word) {
  return is_capitalised(word) && letter_length(word) != word.size();
}

std::size_t count_variables(Terms& terms, Term formula) {
  const Formulas formulas(terms);
  const Buffer<Term> parts = formulas.parts(formula);
  return static_cast<std::size_t>(std::count_if(parts.begin(), parts.end(), [&](Term part) {
    return formulas.is_atom(part) && !names_base_type(terms.label(part));
  }));
}

Fit simple_fit(Terms& terms, Term term, const logic::Typing* principal, Term formula) {
  const bool is_type = principal != nullptr && logic::has_type(terms, term, formula);
  // An instance that is no larger, and has as many variables, only renames them.
  return {print_formula(terms, formula), is_type,
          is_type && terms.leaves(formula) == terms.leaves(principal->type) &&
              count_variables(terms, formula) == count_variables(terms, principal->type)};
}

/// The answer with blanks for what may stand around a type: `name :` or `name =` and a `∀a b.`
/// before it, and ML's quote before a variable.
std::string bare_type(const InputText& answer) {
  std::string text = text_of(answer).value();
  std::size_t start = 0;
  bool has_begun = false;
  bool is_first_line = true;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '#') {
      for (; at + 1 < text.size() && text[at + 1] != '\n'; ++at) text[at] = ' ';
      text[at] = ' ';
    }
    const bool is_equals = text[at] == '=' && text.compare(at, 2, "=>") != 0;
    if ((text[at] == ':' || is_equals) && is_first_line) start = at + 1;
    is_first_line &= !has_begun || text[at] != '\n';
    has_begun |= text[at] != ' ' && text[at] != '\n';
    if (text[at] == '\'' &&
        (at == 0 || std::string_view(" \t\n(>").find(text[at - 1]) != std::string_view::npos))
      text[at] = ' ';
  }
  for (std::size_t dot = 0; (dot = text.find('.', start)) != std::string::npos; start = dot + 1) {
    const std::size_t first = text.find_first_not_of(" \t\n", start);
    if (text.compare(first, 7, "forall ") != 0 && text.compare(first, 3, "∀") != 0) break;
  }
  std::string blanks;
  for (const char byte : std::string_view(text).substr(0, start)) {
    if ((byte & 0xC0) != 0x80) blanks += byte == '\n' ? byte : ' ';
  }
  return blanks + text.substr(start);
}

/// A reason may follow.
bool says_none(const Terms& terms, Tokens tokens) {
  return tokens[0].is(TokenKind::Word) && (tokens.size() == 1 || !tokens[1].is(TokenKind::Arrow)) &&
         is_among(to_lower_case(terms.spelling(tokens[0].symbol())),
                  {"none", "no", "untypable", "untypeable"});
}

/// They are variables, as other letters are.
std::vector<std::string> capital_letters(const Terms& terms, Tokens tokens) {
  std::set<std::string> letters;
  for (const Token token : tokens) {
    const std::string& word = terms.spelling(token.symbol());
    if (token.is(TokenKind::Word) && is_capitalised(word) && !names_base_type(word))
      letters.insert(word);
  }
  return {letters.begin(), letters.end()};
}

bool is_instance(Budget& budget, const TypeScheme& special, const TypeScheme& general) {
  types::Store store(budget);
  std::vector<types::Type> constants(special.variables.size());
  for (types::Type& constant : constants) constant = store.rigid(0);
  return store.unifies(store.instance(special, constants),
                       store.instance(general, store.variables(general.variables.size(), 1)));
}

Fit ml_fit(Budget& budget, const std::optional<TypeScheme>& principal, const TypeScheme& type) {
  constexpr std::size_t kLongest = 400;
  const bool is_type = principal && is_instance(budget, type, *principal);
  return {print_type(type, type.root(), kLongest), is_type,
          is_type && is_instance(budget, *principal, type)};
}

}  // namespace

Marking mark_type(Loader& loader, const ExerciseSheet& sheet, const InputText& answer) {
  Terms& terms = loader.terms();
  const Source source(answer.name, bare_type(answer), answer.first_line);
  TokenisedText text(terms, source, Expected::Formulas);
  Tokens tokens = text.tokens().first(text.tokens().size() - 1);
  while (!tokens.empty() && tokens.back().is(TokenKind::Semicolon))
    tokens = tokens.first(tokens.size() - 1);
  if (tokens.empty()) source.fail_at(0, message("empty_input", "expected a type, or none"));
  const bool is_none = says_none(terms, tokens);

  const Term term = sheet.subject.statements[0].term;
  bool has_type = false;
  std::optional<Fit> fit;
  if (sheet.shown.system == TypeSystem::Ml) {
    const std::optional<TypeScheme> principal = loader.infer(sheet.subject).type;
    has_type = principal.has_value();
    if (!is_none)
      fit =
          ml_fit(terms.budget(), principal,
                 read_type(terms, text, sheet.environment, tokens, capital_letters(terms, tokens)));
  } else {
    const auto inferred = logic::infer_type(terms, term);
    const logic::Typing* principal = std::get_if<logic::Typing>(&inferred);
    has_type = principal != nullptr;
    if (!is_none) fit = simple_fit(terms, term, principal, read_formula(terms, source, tokens));
  }
  loader.notes().add_all(text.diagnostics().take_notes());

  const std::string& subject = sheet.shown.subject;
  if (fit ? fit->is_principal : !has_type) return {Answer::Yes, "", {}, 0};
  if (!fit) return {Answer::No, subject + " does have a type", {}, 0};
  return {Answer::No,
          fit->is_type ? concat(fit->type, " is a type of ", subject, ", but not the most general")
                       : concat(fit->type, " is not a type of ", subject),
          {},
          0};
}

}  // namespace ski
