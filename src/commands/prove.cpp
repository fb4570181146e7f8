#include <algorithm>

#include "commands/program_file.h"
#include "commands/subjects.h"
#include "commands/typing.h"
#include "core/failure.h"
#include "core/formulas.h"
#include "core/text.h"
#include "logic/prover.h"
#include "logic/shortest.h"
#include "syntax/formula_text.h"
#include "syntax/tokenised_text.h"

namespace ski {
namespace {

[[noreturn]] void fail_check(const char* what) {
  fail(ErrorKind::BadInput,
       concat("internal error: ", what, " failed its check; please report this formula"));
}

class Proving {
 public:
  /// With `is_one_of_many`, each answer is one line.
  Proving(Workspace& workspace, const Request& request, Reporter& reporter, Term formula,
          bool is_one_of_many, bool has_other_reading)
      : workspace_(workspace),
        terms_(workspace.terms()),
        formulas_(terms_),
        request_(request),
        reporter_(reporter),
        formula_(formula),
        is_one_of_many_(is_one_of_many),
        has_other_reading_(has_other_reading) {}

  Verdict run() {
    const auto logic = request_.classical ? logic::Logic::Classical : logic::Logic::Intuitionistic;
    const std::variant<Term, logic::KripkeModel> answer = logic::decide(terms_, formula_, logic);
    const Term* proof = std::get_if<Term>(&answer);
    Record record =
        proof != nullptr ? proved(*proof) : refuted(std::get<logic::KripkeModel>(answer));
    record.fields.insert(record.fields.begin(), {{"formula", print_formula(terms_, formula_)},
                                                 {"provable", proof != nullptr}});
    const bool shows_question = proof == nullptr && has_other_reading_;
    report_no(reporter_, std::move(record), shows_question ? print_formula(terms_, formula_) : "");
    return proof != nullptr ? Verdict::Yes : Verdict::No;
  }

 private:
  Record proved(Term lambda_term) {
    const Notation notation = notation_for(request_);
    const bool keeps_lambdas = is_lambda_notation(notation) && !request_.shortest;
    Term proof =
        keeps_lambdas ? lambda_term : compile(terms_, lambda_term, {Algorithm::Eta, Basis::Sk});
    Fields fields;
    if (request_.shortest) proof = shortest(proof, fields);
    if (!logic::has_type(terms_, proof, formula_)) fail_check("the proof");
    fields.push_back({"leaves", count_leaves(terms_, proof)});
    if (writes_program_file(request_) && !is_one_of_many_ && !request_.steps) {
      return program_file(workspace_, request_, Document::of(proof), reporter_);
    }
    Record record{workspace_.show(proof, notation), fields, "proof"};
    record.term = proof;
    if (request_.steps) add_hilbert_proof(workspace_, proof, {formula_, {}}, notation, record);
    return record;
  }

  Term shortest(Term known_proof, Fields& fields) {
    std::vector<Term> axioms = {kK, kS};
    const Buffer<Term> parts = formulas_.parts(formula_);
    if (std::count(parts.begin(), parts.end(), formulas_.falsehood()) != 0)
      axioms.push_back(terms_.variable(kAbsurd));
    if (request_.classical) axioms.push_back(terms_.variable(kPeirce));
    const logic::ShortestProof result = logic::find_shortest(terms_, formula_, axioms, known_proof);
    // The search may have used up the budget, and the proof has yet to be checked.
    workspace_.budget().restart();
    const std::string size = count_of(terms_.leaves(result.proof), "leaf", "leaves");
    reporter_.note({result.limit
                        ? concat(size, ", not known to be minimal: no proof has fewer than ",
                                 result.lower_bound, ". The search ", result.limit->message())
                        : concat(size, ", which is minimal")});
    fields = {{"minimal", !result.limit}, {"lower_bound", result.lower_bound}};
    return result.proof;
  }

  Record refuted(const logic::KripkeModel& model) {
    if (!logic::refutes(terms_, model, formula_) || (request_.classical && model.size() != 1)) {
      fail_check("the countermodel");
    }
    return request_.classical ? assignment(model.front()) : countermodel(model);
  }

  Record assignment(const logic::World& world) {
    std::string text;
    Fields values;
    for (const Term atom : formulas_.parts(formula_)) {
      if (formulas_.is_implication(atom) || atom == formulas_.falsehood()) continue;
      const bool value = std::binary_search(world.atoms.begin(), world.atoms.end(), atom);
      text += concat(text.empty() ? " when " : ", ", terms_.label(atom),
                     value ? " = true" : " = false");
      values.push_back({terms_.label(atom), value});
    }
    return {"not provable: it is false" + text, {{"assignment", values}}};
  }

  Record countermodel(const logic::KripkeModel& model) {
    std::string text = "not provable: it fails at w0 of this Kripke model:";
    Value::List worlds;
    const auto number = [&](std::size_t index) { return model.size() - 1 - index; };
    for (std::size_t index = model.size(); index-- > 0;) {
      Value::List atoms;
      Value::List successors;
      text += concat(is_one_of_many_ ? (worlds.empty() ? " " : "; ") : "\n  ", 'w', number(index),
                     " has {");
      for (const Term atom : model[index].atoms) {
        text += concat(atoms.empty() ? "" : ", ", terms_.label(atom));
        atoms.emplace_back(terms_.label(atom));
      }
      text += '}';
      for (auto later = model[index].successors.rbegin(); later != model[index].successors.rend();
           ++later) {
        text += concat(successors.empty() ? " and sees w" : ", w", number(*later));
        successors.emplace_back(number(*later));
      }
      workspace_.budget().check_output(text.size());
      worlds.emplace_back(Fields{{"world", number(index)}, {"atoms", atoms}, {"sees", successors}});
    }
    return {text, {{"countermodel", worlds}}};
  }

  Workspace& workspace_;
  Terms& terms_;
  Formulas formulas_;
  const Request& request_;
  Reporter& reporter_;
  Term formula_;
  bool is_one_of_many_;
  bool has_other_reading_;
};

}  // namespace

Verdict prove_command(Workspace& workspace, const Request& request, Reporter& reporter) {
  // A proof in D-notation is already there, and the question is what it proves.
  if (request.from == Format::Metamath) return type_command(workspace, request, reporter);
  if (request.from != Format::Auto)
    fail(ErrorKind::BadInput, "ski prove reads formulas, or proofs --from metamath");
  Verdict worst = Verdict::Yes;
  for (const InputText& input : request.inputs) {
    const Source source(input.name, input.bytes, input.first_line);
    TokenisedText text(workspace.terms(), source, Dialect::Formulas);
    const std::vector<Tokens> statements = split_statements(source, text.tokens()).statements;
    if (statements.size() > 1 && writes_program_file(request))
      note_written_as_text(request, reporter);
    if (statements.empty())
      fail(ErrorKind::BadInput, Diagnostic{"there is no formula in the input", input.name});
    for (std::size_t i = 0; i < statements.size() && worst != Verdict::Interrupted; ++i) {
      const bool is_one_of_many = statements.size() > 1;
      worst = std::max(
          worst, run_job(workspace, reporter, is_one_of_many ? concat("formula ", i + 1) : "", [&] {
            const Term formula = read_formula(workspace.terms(), source, statements[i]);
            const bool has_other_reading =
                check_atoms(workspace.terms(), statements[i], text.remarks());
            for (const Diagnostic& note : text.remarks().take_notes()) reporter.note(note);
            return Proving(workspace, request, reporter, formula, is_one_of_many, has_other_reading)
                .run();
          }));
    }
  }
  return worst;
}

}  // namespace ski
