#include "bindings.h"

namespace ski::python {
namespace {

std::vector<Formula> read_formulas(Session& session, const std::string& text,
                                   const std::string& format, bool with_notes) {
  std::vector<Formula> formulas;
  for (FormulaStatement& statement :
       session.read_formulas_in(entered(text), choice<Format>(format)).value()) {
    if (with_notes) send_notes(session, statement.notes);
    formulas.push_back(std::move(statement.formula).value());
  }
  return formulas;
}

std::string print_formula(Session& session, Formula formula, const std::string& notation,
                          bool with_signs) {
  const Negation negation = with_signs ? Negation::Sign : Negation::Arrow;
  return session.print_formula_with(formula, choice<Notation>(notation), negation).value();
}

std::vector<ProofLine> hilbert_proof(Session& session, Term term, Formula type,
                                     const std::vector<std::tuple<Term, Formula>>& assumptions) {
  Typing typing{type};
  for (const auto& [variable, assumed] : assumptions) {
    typing.assumptions.push_back({variable, assumed});
  }
  return session.hilbert_proof(term, typing).value();
}

Decision prove(Session& session, Formula formula, bool classical, bool shortest, bool as_lambda,
               bool metamath) {
  return session.prove(formula, {classical, shortest, as_lambda, metamath}).value();
}

Comparison compare(Session& session, Term left, Term right, const std::string& engine) {
  return session.compare(left, right, choice<Engine>(engine)).value();
}

Verification verify(Session& session, const std::string& text, const std::string& names, bool loose,
                    const std::optional<std::string>& strategy, const std::string& format) {
  return session
      .verify(entered(text), {choice<Names>(names), loose, false,
                              optional_choice<Strategy>(strategy), choice<Format>(format)})
      .value();
}

std::optional<Divergence> prove_divergence(Session& session, Term term, bool beta) {
  return session.prove_divergence(term, {beta}).value();
}

std::vector<CertificateCheck> check_certificates(Session& session, const std::string& text) {
  return session.check_certificates(entered(text)).value();
}

std::vector<MetamathCheck> check_metamath(Session& session, const std::string& text) {
  return session.check_metamath(entered(text)).value();
}

std::vector<ElsaCheck> check_elsa(Session& session, const std::string& text) {
  return session.check_elsa(entered(text)).value();
}

Exercise read_exercise(Session& session, const std::string& text) {
  return session.read_exercise({"<exercise>", text}).value();
}

Marking mark_answer(Session& session, const std::string& exercise, const std::string& answer) {
  return session.mark_answer({"<exercise>", exercise}, entered(answer)).value();
}

/// Each file is its name and its bytes.
using NamedTexts = std::vector<std::tuple<std::string, std::string>>;

std::vector<InputText> as_files(const NamedTexts& texts) {
  std::vector<InputText> files;
  for (const auto& [name, bytes] : texts) files.push_back({name, bytes, true});
  return files;
}

Gradebook mark_assignment(
    Session& session, const NamedTexts& exercises, const std::vector<NamedTexts>& handed_in,
    const std::tuple<std::uint64_t, std::uint64_t, std::uint64_t, double>& limits,
    std::size_t threads) {
  std::vector<Submission> submissions;
  submissions.reserve(handed_in.size());
  for (const NamedTexts& files : handed_in) submissions.push_back({"", as_files(files)});
  const auto& [steps, memory, output, seconds] = limits;
  return session
      .mark_assignment(as_files(exercises), submissions,
                       {{steps, memory, output, seconds}, threads})
      .value();
}

DerivationTree typing_tree(Session& session, Term term, const std::string& system,
                           const std::string& notation, std::size_t columns) {
  return session
      .typing_tree({Statement::Role::Term, term}, choice<TypeSystem>(system),
                   {choice<Notation>(notation), columns})
      .value();
}

}  // namespace

void bind_logic(py::module_& module) {
  expose(module, "read_formulas", Mode::Long, read_formulas);
  expose(module, "print_formula", Mode::Transient, print_formula);
  expose(module, "as_implication", Mode::Instant, &Session::as_implication);
  expose(module, "as_conjunction", Mode::Instant, &Session::as_conjunction);
  expose(module, "as_disjunction", Mode::Instant, &Session::as_disjunction);
  expose(module, "is_implicational", Mode::Transient, &Session::is_implicational);
  expose(module, "check_metamath", Mode::Long, check_metamath);
  expose(module, "check_elsa", Mode::Transient, check_elsa);
  expose(module, "read_exercise", Mode::Long, read_exercise);
  expose(module, "mark_answer", Mode::Long, mark_answer);
  expose(module, "mark_assignment", Mode::Long, mark_assignment);
  expose(module, "typing_tree", Mode::Long, typing_tree);
  expose(module, "type_of", Mode::Long, &Session::type);
  expose(module, "hilbert_proof", Mode::Long, hilbert_proof);
  expose(module, "prove", Mode::Long, prove);
  expose(module, "compare", Mode::Long, compare);
  expose(module, "verify", Mode::Long, verify);
  expose(module, "prove_divergence", Mode::Long, prove_divergence);
  expose(module, "check_certificates", Mode::Long, check_certificates);
}

}  // namespace ski::python
