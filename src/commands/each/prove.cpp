#include <algorithm>

#include "commands/catalogue.h"
#include "commands/typings.h"

namespace ski::commands {
namespace {

struct ProveFlags {
  bool steps = false;
  bool classical = false;
  bool shortest = false;

  void declare(OptionTable& table) {
    table.file();
    table.from();
    table.to();
    table.output();
    table.flag("steps", steps, "Show the Hilbert proof");
    table.flag("classical", classical, "Add Peirce's law");
    table.flag("shortest", shortest, "Search for a proof with the fewest leaves");
  }
};

class Proving {
 public:
  /// With `is_one_of_many`, each answer is one line.
  Proving(Context& context, const ProveFlags& flags, bool is_one_of_many)
      : context_(context),
        session_(context.session),
        flags_(flags),
        is_one_of_many_(is_one_of_many) {}

  Status run(const FormulaStatement& statement) {
    if (!statement.formula) throw Failure(statement.formula.error());
    for (const Diagnostic& note : statement.notes) context_.reporter.note(note);
    const Formula formula = *statement.formula;
    const ProveOptions options{flags_.classical, flags_.shortest,
                               is_lambda_notation(context_.options.notation())};
    const Decision decision = session_.prove(formula, options).value();
    const Proof* proof = std::get_if<Proof>(&decision);
    Record record =
        proof != nullptr ? proved(formula, *proof) : refuted(std::get<Countermodel>(decision));
    const std::string question = session_.print_formula(formula).value();
    record.fields.insert(record.fields.begin(),
                         {{"formula", question}, {"provable", proof != nullptr}});
    context_.report_no(std::move(record),
                       proof == nullptr && statement.has_other_reading ? question : "");
    return proof != nullptr ? Status::Yes : Status::No;
  }

 private:
  Record proved(Formula formula, const Proof& proof) {
    const double leaves = session_.size(proof.term).value();
    Fields fields;
    if (proof.search) {
      const auto& [lower_bound, limit] = *proof.search;
      const std::string size = count_of(static_cast<std::uint64_t>(leaves), "leaf", "leaves");
      context_.reporter.note(
          {limit ? concat(size, ", not known to be minimal: no proof has fewer than ", lower_bound,
                          ". The search ", limit->message())
                 : concat(size, ", which is minimal")});
      fields = {{"minimal", !limit}, {"lower_bound", lower_bound}};
    }
    fields.push_back({"leaves", leaves});
    if (context_.options.writes_program_file() && !is_one_of_many_ && !flags_.steps) {
      return context_.program_file(Document::of(proof.term));
    }
    Record record{context_.show(proof.term), fields, "proof"};
    record.term = proof.term;
    if (flags_.steps) add_hilbert_proof(context_, proof.term, {formula}, record);
    return record;
  }

  Record refuted(const Countermodel& model) {
    return flags_.classical ? assignment(model) : worlds(model);
  }

  static Record assignment(const Countermodel& model) {
    std::string text;
    Fields values;
    for (const auto& [atom, value] : model.assignment) {
      text += concat(text.empty() ? " when " : ", ", atom, value ? " = true" : " = false");
      values.push_back({atom, value});
    }
    return {"not provable: it is false" + text, {{"assignment", values}}};
  }

  Record worlds(const Countermodel& model) {
    std::string text = "not provable: it fails at w0 of this Kripke model:";
    Value::List list;
    for (const auto& [atoms, sees] : model.worlds) {
      text += concat(is_one_of_many_ ? (list.empty() ? " " : "; ") : "\n  ", 'w', list.size(),
                     " has {");
      for (const std::string& atom : atoms) text += concat(&atom == atoms.data() ? "" : ", ", atom);
      text += '}';
      for (const std::size_t& later : sees)
        text += concat(&later == sees.data() ? " and sees w" : ", w", later);
      session_.check_output(text.size()).value();
      list.emplace_back(Fields{{"world", list.size()},
                               {"atoms", Value::List(atoms.begin(), atoms.end())},
                               {"sees", Value::List(sees.begin(), sees.end())}});
    }
    return {text, {{"countermodel", list}}};
  }

  Context& context_;
  Session& session_;
  const ProveFlags& flags_;
  bool is_one_of_many_;
};

/// A proof in D-notation is already there, and the question is what it proves.
Status report_theorems(Context& context, const ProveFlags& flags) {
  context.check_output_file({});
  context.note_idle(true, {"classical", "shortest", "max-steps"}, "the input is a proof already");
  context.note_idle(context.options.notation() != Notation::Latex, {"to"},
                    "the output is a formula");
  return report_typings(context, flags.steps);
}

Status run_prove(Context& context, const ProveFlags& flags) {
  const SharedOptions& shared = context.options;
  if (shared.from == Format::Metamath) return report_theorems(context, flags);
  if (shared.reading().format != Format::Auto)
    fail(ErrorKind::BadInput, "ski prove reads formulas, or proofs --from metamath");
  context.note_idle(flags.steps && shared.notation() != Notation::Latex && !shared.json, {"to"},
                    "--steps prints formulas, as text or with --to latex");
  Status worst = Status::Yes;
  for (const InputText& input : context.inputs) {
    const Job reading(context.session, Job::Count::Afresh);
    const std::vector<FormulaStatement> statements = context.session.read_formulas(input).value();
    const bool is_one_of_many = statements.size() > 1;
    context.check_output_file({.is_one_term = !is_one_of_many && !flags.steps});
    for (std::size_t i = 0; i < statements.size() && worst != Status::Interrupted; ++i) {
      const auto work = [&] { return Proving(context, flags, is_one_of_many).run(statements[i]); };
      worst =
          std::max(worst, context.run_job(is_one_of_many ? concat("formula ", i + 1) : "", work));
    }
  }
  return worst;
}

}  // namespace

}  // namespace ski::commands

ski::commands::CommandInfo ski::commands::prove_command() {
  return {"prove",
          make_action<ProveFlags, run_prove>,
          Operands::Term,
          "FORMULA",
          "Print a term that proves a formula, or why there is none",
          "ski prove '(a -> b) -> ~b -> ~a'\n"
          "ski prove --classical '~~a -> a'\n"
          "ski prove --shortest --to metamath 'a -> (a -> b) -> b'"};
}
