#include "session/formulas.h"

#include "core/formulas.h"
#include "syntax/claims/formula_text.h"
#include "syntax/lexing/tokenised_text.h"

namespace ski {

Term term_of(Workspace& workspace, Formula formula) {
  const auto term = static_cast<Term>(formula);
  workspace.check(term);
  const Terms& terms = workspace.terms();
  const bool is_implication = terms.applies_twice(term, workspace.terms().variable("->"));
  if (!is_implication && terms.kind(term) != Kind::Variable)
    fail(ErrorKind::BadInput, "this is not a formula");
  return term;
}

Result<std::vector<FormulaStatement>> Session::read_formulas(const InputText& input) {
  return guarded(*workspace_, {}, [&] {
    Terms& terms = workspace_->terms();
    const Source source(input.name, input.bytes, input.first_line);
    TokenisedText text(terms, source, Dialect::Formulas);
    std::vector<FormulaStatement> statements;
    for (const Tokens tokens : split_statements(source, text.tokens()).statements) {
      Result<Formula> formula =
          attempt([&] { return formula_of(read_formula(terms, source, tokens)); });
      if (!formula && formula.error().kind != ErrorKind::BadInput) throw Failure(formula.error());
      const bool has_other_reading = formula && check_atoms(terms, tokens, text.remarks());
      statements.push_back({std::move(formula), text.remarks().take_notes(), has_other_reading});
    }
    if (statements.empty())
      fail(ErrorKind::BadInput, Diagnostic{"there is no formula in the input", input.name});
    return statements;
  });
}

Result<Formula> Session::parse_formula(std::string_view text) {
  return guarded(*workspace_, {}, [&] {
    std::vector<FormulaStatement> statements =
        read_formulas({"<input>", std::string(text)}).value();
    if (statements.size() > 1) fail(ErrorKind::BadInput, "there is more than one formula");
    workspace_->note_all(statements[0].notes);
    return std::move(statements[0].formula).value();
  });
}

Result<std::string> Session::print_formula(Formula formula, Notation notation) {
  return guarded(*workspace_, {notation}, [&] {
    return ski::print_formula(workspace_->terms(), term_of(*workspace_, formula), notation);
  });
}

Result<std::optional<Implication>> Session::as_implication(Formula formula) {
  return guarded(*workspace_, {}, [&]() -> std::optional<Implication> {
    const Formulas formulas(workspace_->terms());
    const Term term = term_of(*workspace_, formula);
    if (!formulas.is_implication(term)) return std::nullopt;
    return Implication{formula_of(formulas.premise(term)), formula_of(formulas.conclusion(term))};
  });
}

}  // namespace ski
