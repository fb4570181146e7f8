#include "marking/type_answer.h"

#include <algorithm>

#include "core/formulas.h"
#include "logic/types.h"
#include "ski/messages.h"
#include "syntax/claims/formula_text.h"
#include "syntax/declarations/type_text.h"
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

std::size_t count_atoms(Terms& terms, Term formula) {
  const Formulas formulas(terms);
  const Buffer<Term> parts = formulas.parts(formula);
  return static_cast<std::size_t>(
      std::count_if(parts.begin(), parts.end(), [&](Term part) { return formulas.is_atom(part); }));
}

Fit simple_fit(Terms& terms, Term term, const logic::Typing* principal, Term formula) {
  const bool is_type = principal != nullptr && logic::has_type(terms, term, formula);
  // An instance that is no larger, and has as many variables, only renames them.
  return {print_formula(terms, formula), is_type,
          is_type && terms.leaves(formula) == terms.leaves(principal->type) &&
              count_atoms(terms, formula) == count_atoms(terms, principal->type)};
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
  const Source source(answer.name, answer.bytes, answer.first_line);
  TokenisedText text(terms, source, Expected::Formulas);
  Tokens tokens = text.tokens().first(text.tokens().size() - 1);
  while (!tokens.empty() && tokens.back().is(TokenKind::Semicolon))
    tokens = tokens.first(tokens.size() - 1);
  if (tokens.empty()) source.fail_at(0, message("empty_input", "expected a type, or none"));
  const bool says_none = tokens.size() == 1 && tokens[0].is(TokenKind::Word) &&
                         to_lower_case(terms.spelling(tokens[0].symbol())) == "none";

  const Term term = sheet.subject.statements[0].term;
  bool has_type = false;
  std::optional<Fit> fit;
  if (sheet.shown.system == TypeSystem::Ml) {
    const std::optional<TypeScheme> principal = loader.infer(sheet.subject).type;
    has_type = principal.has_value();
    if (!says_none)
      fit = ml_fit(terms.budget(), principal, read_type(terms, text, sheet.environment, tokens));
  } else {
    const auto inferred = logic::infer_type(terms, term);
    const logic::Typing* principal = std::get_if<logic::Typing>(&inferred);
    has_type = principal != nullptr;
    if (!says_none) fit = simple_fit(terms, term, principal, read_formula(terms, source, tokens));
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
