#include <algorithm>

#include "commands/commands.h"
#include "commands/step_check.h"
#include "commands/subjects.h"
#include "core/failure.h"
#include "core/rules.h"
#include "core/text.h"
#include "logic/derivation.h"
#include "step/stepper.h"
#include "syntax/derivation_text.h"
#include "syntax/letters.h"

namespace ski {
namespace {

using Answer = StepVerdict::Answer;

constexpr std::size_t kMostAlternatives = 20;

Claim loosened(Claim claim) {
  if (claim.relation == Claim::Relation::Step) claim.relation = Claim::Relation::Steps;
  if (claim.relation == Claim::Relation::Equal) claim.relation = Claim::Relation::Convertible;
  return claim;
}

class Verification {
 public:
  Verification(Workspace& workspace, const Request& request, const InputText& input,
               Reporter& reporter)
      : workspace_(workspace),
        terms_(workspace.terms()),
        request_(request),
        input_(input),
        reporter_(reporter),
        source_(workspace.open(input)),
        text_(read_derivations(terms_, source_, workspace.environment(),
                               read_options(input, request.names))) {}

  Verdict run() {
    for (const Diagnostic& note : text_.document.notes) reporter_.note(note);
    if (text_.ends.empty()) fail_empty(input_);
    if (text_.steps.empty()) check_lone_term();
    for (const std::size_t place : text_.restatements) {
      const Claim claim{Claim::Relation::Convertible};
      const StepVerdict verdict =
          check(built_in_or_loaded(place), terms_.body(term(place)), claim, place);
      if (verdict.answer != Answer::Holds) return report_restatement(place, verdict);
    }
    std::vector<std::string> rules;
    for (const WrittenStep& step : text_.steps) {
      const Claim claim = request_.loose ? loosened(step.claim) : step.claim;
      const StepVerdict verdict = check(term(step.from), term(step.to), claim, step.to);
      if (verdict.answer != Answer::Holds) return report_step(rules.size() + 1, step, verdict);
      if (verdict.rule == "η" && claim.rules == Claim::kAnyRule) {
        note(step.to,
             "this step needs η, or extensionality; a tag, as in ->w or =β, rules that out");
      }
      rules.push_back(verdict.rule);
    }
    check_justifications(rules);
    return report_valid();
  }

 private:
  [[nodiscard]] const Statement& statement(std::size_t place) const {
    return text_.document.statements[place];
  }
  [[nodiscard]] Term term(std::size_t place) const { return statement(place).term; }
  [[nodiscard]] std::size_t line(std::size_t place) const {
    return source_.at(statement(place).begin, "").line;
  }
  std::string show(Term shown) { return workspace_.show(shown, notation_for(request_)); }

  void note(std::size_t place, std::string message) {
    constexpr std::size_t kMaxNotes = 5;
    if (notes_++ < kMaxNotes)
      reporter_.note(source_.at(statement(place).begin, std::move(message)));
  }

  /// The trace of a normal form is that alone. Any other lone term is a derivation that is missing.
  void check_lone_term() {
    const std::size_t place = text_.ends.front();
    const bool is_whole_trace =
        !terms_.has_redex(term(place)) && text_.document.statements.size() == 1 &&
        source_.text().find_first_not_of(" \t\n", statement(place).end) == std::string::npos;
    if (!is_whole_trace) {
      source_.fail_at(statement(place).begin,
                      "there is no step to check; join two terms with -> or =");
    }
    note(place, "there is only one term, so no step was checked");
  }

  Term built_in_or_loaded(std::size_t place) {
    const InputText name{"", terms_.label(term(place))};
    return workspace_.read(name).statements.front().term;
  }

  StepVerdict check(Term from, Term to, const Claim& claim, std::size_t place) {
    try {
      return check_step(workspace_, from, to, claim);
    } catch (const Failure& failure) {
      Error error = failure.error();
      error.diagnostics[0].message.insert(0, concat("checking line ", line(place), ": "));
      throw Failure(std::move(error));
    }
  }

  /// They stand on the line that a step arrives at or, if the first term has one, that it leaves.
  void check_justifications(const std::vector<std::string>& rules) {
    for (std::size_t i = 0; i < rules.size(); ++i) {
      const bool are_leaving = !text_.justifications[text_.steps.front().from].empty();
      const std::size_t place = are_leaving ? text_.steps[i].from : text_.steps[i].to;
      const std::string named = justified_rule(text_.justifications[place]);
      const bool fits = rules[i] == named || is_among(rules[i], {"", "α", "δ"}) ||
                        (rules[i] == "β" && named != "η");
      if (!named.empty() && !fits) {
        note(place, concat("the justification names ", named, ", but the step is by ", rules[i]));
      }
    }
  }

  /// Where a step fails, the end of one of its lines may have been misread.
  void note_line_ends(const WrittenStep& step) {
    for (const std::size_t place : {step.from, step.to}) {
      const std::string& justification = text_.justifications[place];
      if (justification.starts_with('(') || justification.starts_with('[')) {
        note(place, concat("read ", shortened(justification),
                           " as a justification; an argument has one blank before it"));
      }
    }
    const std::string_view written =
        std::string_view(source_.text())
            .substr(statement(step.to).begin, statement(step.to).end - statement(step.to).begin);
    const bool may_have_one = written.ends_with(')') || written.ends_with(']') ||
                              written.find("  ") != std::string_view::npos ||
                              written.find('\t') != std::string_view::npos;
    if (may_have_one && terms_.is_apply(term(step.to)) &&
        logic::single_step(terms_, term(step.from), terms_.function(term(step.to)), step.claim)) {
      note(step.to,
           "the step would hold without the last argument; a justification comes after two blanks, "
           "as (K) or by K");
    }
  }

  Verdict report_valid() {
    const bool is_finished =
        std::none_of(text_.ends.begin(), text_.ends.end(),
                     [&](std::size_t end) { return terms_.has_redex(term(end)); });
    const std::size_t count = text_.ends.size();
    Record record{concat("valid: ", count_of(text_.steps.size(), "step")),
                  {{"valid", true}, {"steps", text_.steps.size()}, {"normal_form", is_finished}}};
    if (count == 1) {
      record.text += is_finished ? ", to a normal form" : ", not yet to a normal form";
    } else {
      record.text += concat(" in ", count, " derivations, ", is_finished ? "each" : "not all",
                            " to a normal form");
      record.fields.push_back({"derivations", count});
    }
    report(std::move(record));
    return Verdict::Yes;
  }

  Verdict report_restatement(std::size_t place, StepVerdict verdict) {
    const std::string name = terms_.label(term(place));
    if (verdict.answer == Answer::Fails) {
      verdict.reason = concat(quote_word(name), " means something else already; := redefines it");
    }
    Record record = failure("the definition", 0, place, built_in_or_loaded(place),
                            terms_.body(term(place)), verdict);
    report(std::move(record));
    return verdict.answer == Answer::Fails ? Verdict::No : Verdict::Unknown;
  }

  Verdict report_step(std::size_t number, const WrittenStep& step, const StepVerdict& verdict) {
    Record record =
        failure(concat("step ", number), number, step.to, term(step.from), term(step.to), verdict);
    if (verdict.answer == Answer::Fails) add_alternatives(record, term(step.from));
    report(std::move(record));
    note_line_ends(step);
    return verdict.answer == Answer::Fails ? Verdict::No : Verdict::Unknown;
  }

  Record failure(const std::string& what, std::size_t number, std::size_t place, Term from, Term to,
                 const StepVerdict& verdict) {
    const bool fails = verdict.answer == Answer::Fails;
    Record record{concat(fails ? "invalid: " : "unknown: ", what, ", on line ", line(place),
                         fails ? ", is wrong" : ", could not be decided", "\n  from  ", show(from),
                         "\n  to    ", show(to)),
                  {{"valid", fails ? Value(false) : Value()},
                   {"step", number},
                   {"line", line(place)},
                   {"from", show(from)},
                   {"to", show(to)}}};
    if (!verdict.reason.empty()) {
      record.text += '\n' + verdict.reason;
      record.fields.push_back({"reason", verdict.reason});
    }
    return record;
  }

  void add_alternatives(Record& record, Term from) {
    std::vector<Path> paths = redex_paths(terms_, from, kMostAlternatives + 1);
    const bool has_more = paths.size() > kMostAlternatives;
    if (has_more) paths.pop_back();
    record.text += paths.empty() ? "\nnothing could have followed: that is a normal form"
                                 : "\nwhat could have followed:";
    Value::List alternatives;
    std::vector<Term> listed;
    for (const Path& path : paths) {
      const Term next = contract_at(terms_, from, path);
      if (std::find(listed.begin(), listed.end(), next) != listed.end()) continue;
      listed.push_back(next);
      record.text +=
          concat("\n  ", show(next), "    # ", rule_name(terms_, subterm_at(terms_, from, path)));
      alternatives.emplace_back(show(next));
      workspace_.budget().check_output(record.text.size());
    }
    if (has_more) record.text += "\n  and more";
    record.fields.push_back({"could_follow", alternatives});
  }

  void report(Record record) {
    if (input_.is_file) {
      record.text.insert(0, input_.name + ": ");
      record.fields.insert(record.fields.begin(), {"file", input_.name});
    }
    reporter_.result(record);
  }

  Workspace& workspace_;
  Terms& terms_;
  const Request& request_;
  const InputText& input_;
  Reporter& reporter_;
  Source source_;
  Derivations text_;
  std::size_t notes_ = 0;
};

}  // namespace

Verdict verify_command(Workspace& workspace, const Request& request, Reporter& reporter) {
  const bool has_prelude = workspace.has_prelude();
  Verdict worst = Verdict::Yes;
  for (const InputText& input : request.inputs) {
    if (worst == Verdict::Interrupted) break;
    worst = std::max(worst, run_job(workspace, reporter, input.is_file ? input.name : "", [&] {
                       return Verification(workspace, request, input, reporter).run();
                     }));
    // One submission's request for the prelude must not change how the next is read.
    if (!has_prelude) workspace.unload_prelude();
  }
  return worst;
}

}  // namespace ski
