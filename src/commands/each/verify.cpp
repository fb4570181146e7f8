#include "commands/catalogue.h"
#include "commands/elsa_report.h"
#include "commands/submissions.h"

namespace ski::commands {
namespace {

struct VerifyFlags {
  bool loose = false;
  std::optional<Strategy> strategy;

  void declare(OptionTable& table) {
    table.file();
    table.definitions();
    table.from();
    table.to();
    table.output();
    table.flag("loose", loose, "Allow any number of steps between two terms");
    table.choice("strategy", "ORDER", strategy, "Allow only the steps of this strategy");
  }
};

std::string shown(Context& context, Term term) {
  const Format format = context.options.reading().format;
  return format == Format::Auto || context.options.to
             ? context.show(term)
             : context.session.print(term, notation_for(format)).value();
}

/// Where a strategy's derivations end.
std::string ending_of(const Verification& verification, Strategy strategy) {
  if (!verification.stop) return concat(", and ", description_of(strategy), " goes on");
  return verification.derivations == 1 ? ", to " + description_of(*verification.stop)
                                       : ", each to its end";
}

Record valid_record(const Verification& verification, std::optional<Strategy> strategy) {
  const bool is_finished = verification.is_finished;
  Record record{concat("valid: ", count_of(verification.steps, "step")),
                {{"valid", true}, {"steps", verification.steps}, {"normal_form", is_finished}}};
  if (verification.derivations != 1) {
    record.text += concat(" in ", verification.derivations, " derivations");
    record.fields.push_back({"derivations", verification.derivations});
  }
  if (strategy) {
    record.text += ending_of(verification, *strategy);
    record.fields.push_back({"stop", verification.stop ? name_of(*verification.stop) : Value()});
  } else if (verification.derivations == 1) {
    record.text += is_finished ? ", to a normal form" : ", not yet to a normal form";
  } else {
    record.text += concat(is_finished ? ", each" : ", not all", " to a normal form");
  }
  if (!verification.question.empty()) record.fields.push_back({"read_as", verification.question});
  return record;
}

void add_alternatives(Context& context, const Verification::Fault& fault,
                      std::optional<Strategy> strategy, Record& record) {
  if (strategy) {
    record.text +=
        concat('\n', description_of(*strategy),
               fault.stop ? " stops there, at " + description_of(*fault.stop) : " gives:");
  } else {
    record.text += fault.alternatives.empty()
                       ? "\nnothing could have followed: that is a normal form"
                       : "\nwhat could have followed:";
  }
  Value::List alternatives;
  for (const auto& [term, rule] : fault.alternatives) {
    const std::string text = shown(context, term);
    record.text += concat("\n  ", text, "    # ", rule);
    alternatives.emplace_back(text);
    context.session.check_output(record.text.size()).value();
  }
  if (fault.has_more_alternatives) record.text += "\n  and more";
  record.fields.push_back({"could_follow", alternatives});
}

Record fault_record(Context& context, const Verification::Fault& fault, bool is_wrong,
                    std::optional<Strategy> strategy) {
  const std::string from = shown(context, fault.from);
  const std::string to = shown(context, fault.to);
  Record record{concat(is_wrong ? "invalid: " : "unknown: ",
                       fault.step == 0 ? "the definition" : concat("step ", fault.step),
                       ", on line ", fault.line, is_wrong ? ", is wrong" : ", could not be decided",
                       "\n  from  ", from, "\n  to    ", to),
                {{"valid", is_wrong ? Value(false) : Value()},
                 {"step", fault.step},
                 {"line", fault.line},
                 {"from", from},
                 {"to", to}}};
  if (!fault.reason.empty()) {
    const std::string reason = context.reporter.worded(fault.reason, fault.advice);
    record.text += '\n' + reason;
    record.fields.push_back({"reason", reason});
  }
  if (is_wrong && fault.step != 0) add_alternatives(context, fault, strategy, record);
  if (fault.step != 0) record.fields.push_back({"column", fault.place.column});
  return record;
}

std::string claim_of(const CertificateCheck& check) {
  if (!check.is_proof) return concat(check.term, " has no ", check.beta ? "β-" : "", "normal form");
  return concat(check.term, *check.is_proof ? " follows" : " does not follow", " from",
                check.definitions.empty() ? " no assumptions" : ":");
}

Record certificate_record(const CertificateCheck& check) {
  const bool is_valid = check.fault.empty();
  Record record{is_valid ? "valid: " + claim_of(check)
                         : concat("invalid: on line ", check.line, ", ", check.fault),
                {{"valid", is_valid},
                 {"question", check.is_proof ? "equations"
                              : check.beta   ? "beta"
                                             : "weak"},
                 {"term", check.term},
                 {"definitions", Value::List(check.definitions.begin(), check.definitions.end())}}};
  if (check.is_proof) record.fields.push_back({"result", *check.is_proof ? "proved" : "refuted"});
  if (!is_valid) {
    record.fields.insert(record.fields.end(), {{"line", check.line}, {"reason", check.fault}});
    return record;
  }
  // A certificate gives its names their meanings, so those are part of what it proves.
  for (const std::string& definition : check.definitions) record.text += "\n  " + definition;
  return record;
}

Status verify_certificates(Context& context, const InputText& input) {
  context.note_idle(context.inputs.size() == 1,
                    {"loose", "prelude", "load", "names", "to", "from", "strategy"},
                    "a certificate stands alone");
  context.note_idle(context.inputs.size() == 1, {"max-steps"},
                    "a certificate says how many steps to take");
  Status worst = Status::Yes;
  for (const CertificateCheck& check : context.session.check_certificates(input).value()) {
    context.report_for(input, certificate_record(check));
    if (!check.fault.empty()) worst = Status::No;
  }
  return worst;
}

Status verify_input(Context& context, const VerifyFlags& flags, const InputText& input) {
  if (is_certificate(input)) return verify_certificates(context, input);
  if (is_elsa(input)) {
    context.note_idle(context.inputs.size() == 1, {"from", "strategy"},
                      "Elsa's steps say what they are");
    return report_elsa(context, input);
  }
  const ReadOptions reading = context.options.reading();
  const Verification verification =
      context.session
          .verify(input, {reading.names, flags.loose, context.shows_questions, flags.strategy,
                          reading.format})
          .value();
  context.report_for(input, verification.fault
                                ? fault_record(context, *verification.fault,
                                               verification.answer == Answer::No, flags.strategy)
                                : valid_record(verification, flags.strategy));
  if (!verification.question.empty())
    context.reporter.note(message("read_as", "the question was read as {}", verification.question)
                              .in(input.is_file ? input.name : ""));
  const bool is_one_file = input.is_file && context.inputs.size() == 1 && context.folders.empty();
  if (is_one_file && verification.fault && verification.fault->step != 0 &&
      !context.options.writes_json())
    context.reporter.note(verification.fault->place);
  return status_for(verification.answer);
}

Status run_verify(Context& context, const VerifyFlags& flags) {
  context.check_output_file({});
  context.note_idle(context.options.reading().format != Format::Auto, {"prelude", "load", "names"},
                    "the input's format has no names");
  const auto if_elsa = [](const InputText& input, bool is_open) {
    return is_open && is_elsa(input);
  };
  return for_each_submission(
      context, {.first = 0, .verdict_field = "valid", .gets_line = if_elsa},
      [&](const InputText& input) { return verify_input(context, flags, input); });
}

}  // namespace

}  // namespace ski::commands

ski::commands::CommandInfo ski::commands::verify_command() {
  return {"verify",
          make_action<VerifyFlags, run_verify>,
          Purpose::Checking,
          Operands::Folders,
          "DERIVATION",
          "Check a derivation step by step, an Elsa file, or a certificate",
          "ski verify 'S K S K = K K (S K) = K'\n"
          "ski verify --loose 'S K K x -> x'\n"
          "ski verify --strategy value 'K a (I b) -> K a b -> a'"};
}
