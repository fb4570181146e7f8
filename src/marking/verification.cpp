#include "marking/verification.h"

#include <algorithm>
#include <array>

#include "core/rules.h"
#include "logic/derivation.h"
#include "marking/step_check.h"
#include "marking/strategy_check.h"
#include "ski/failure.h"
#include "ski/messages.h"
#include "step/stepper.h"
#include "syntax/claims/derivation_text.h"
#include "syntax/lexing/remarks.h"
#include "syntax/names/letters.h"
#include "syntax/reading/nameless.h"

namespace ski {
namespace {

constexpr std::size_t kMaxAlternatives = 20;

Claim loosened(Claim claim) {
  if (claim.relation == Claim::Relation::Step) claim.relation = Claim::Relation::Steps;
  if (claim.relation == Claim::Relation::Equal) claim.relation = Claim::Relation::Convertible;
  return claim;
}

class Verifier {
 public:
  Verifier(Loader& loader, const InputText& input, VerifyOptions options)
      : loader_(loader),
        terms_(loader.terms()),
        options_(options),
        source_(loader.open(input)),
        text_(read_derivations(terms_, source_, loader.environment(),
                               reading_rules(input, options.names), options.format)) {}

  Verification run() {
    loader_.notes().add_all(text_.document.notes);
    if (text_.ends.empty()) fail_empty(source_.name());
    if (text_.steps.empty()) check_lone_term();
    for (const std::size_t place : text_.restatements) {
      const Term old = built_in_or_loaded(place);
      StepVerdict verdict =
          check(old, terms_.body(term(place)), {Claim::Relation::Convertible}, place);
      if (verdict.answer == Answer::Yes) continue;
      if (verdict.answer == Answer::No) {
        verdict.reason = concat(quote_word(terms_.label(term(place))),
                                " means something else already; := redefines it");
      }
      return outcome(verdict.answer, {{0,
                                       line(place),
                                       old,
                                       terms_.body(term(place)),
                                       verdict.reason,
                                       {},
                                       false,
                                       verdict.advice}});
    }
    std::vector<std::string> rules;
    std::optional<std::size_t> last;
    for (const WrittenStep& step : text_.steps) {
      // Each derivation has the whole budget.
      if (std::exchange(last, step.to).value_or(step.from) != step.from) terms_.budget().restart();
      const Claim claim = options_.loose ? loosened(step.claim) : step.claim;
      const StepVerdict verdict =
          check(term(step.from), term(step.to), claim, step.to, options_.strategy);
      if (verdict.answer != Answer::Yes)
        return outcome(verdict.answer, fault_at(rules.size() + 1, step, verdict));
      if (verdict.rule == "η" && claim.rules == Claim::kAnyRule) {
        note(step.to,
             message(
                 "needs_eta",
                 "this step needs η, or extensionality; a tag, as in ->w or =β, rules that out"));
      }
      rules.push_back(verdict.rule);
    }
    check_justifications(rules);
    Verification valid = outcome(Answer::Yes, std::nullopt);
    const bool is_ambiguous = text_.document.has_other_reading || text_.has_unmarked_definition;
    if (!text_.steps.empty() && (is_ambiguous || options_.shows_question))
      valid.question = question();
    return valid;
  }

 private:
  [[nodiscard]] const Statement& statement(std::size_t place) const {
    return text_.document.statements[place];
  }
  [[nodiscard]] Term term(std::size_t place) const { return statement(place).term; }
  [[nodiscard]] std::size_t line(std::size_t place) const {
    return source_.line_of(statement(place).begin);
  }

  void note(std::size_t place, Diagnostic diagnostic) {
    constexpr std::size_t kMaxNotes = 5;
    if (notes_++ < kMaxNotes)
      loader_.notes().add(source_.at(statement(place).begin, std::move(diagnostic)));
  }

  /// The steps, with plain signs, for as long as they fit a few lines.
  std::string question() {
    constexpr std::size_t kLongest = 400;
    constexpr std::array kSigns = {" -> ", " ->> ", " ->+ ", " = ", " =* "};
    const auto shown = [&](std::size_t place) {
      return terms_.leaves(term(place)) <= kLongest
                 ? loader_.show(term(place), notation_for(options_.format))
                 : "(a large term)";
    };
    // The steps hold, so no limit that they have used up may take the verdict away.
    terms_.budget().allow_time_to_report();
    std::string text;
    std::optional<std::size_t> last;
    for (const WrittenStep& step : text_.steps) {
      if (text.size() > kLongest) return text + " …";
      if (std::exchange(last, step.to) != step.from)
        text += concat(text.empty() ? "" : "; ", shown(step.from));
      text += concat(kSigns.at(static_cast<std::size_t>(step.claim.relation)), shown(step.to));
    }
    return text;
  }

  bool is_finished(Term end) {
    return options_.strategy ? outlook_of(terms_, end, *options_.strategy).stop.has_value()
                             : !terms_.has_redex(end);
  }

  /// The trace of a normal form is that alone. Any other lone term is a derivation that is missing.
  void check_lone_term() {
    const std::size_t place = text_.ends.front();
    const bool is_whole_trace =
        is_finished(term(place)) && text_.document.statements.size() == 1 &&
        source_.text().find_first_not_of(" \t\n", statement(place).end) == std::string::npos;
    if (!is_whole_trace) {
      source_.fail_at(statement(place).begin,
                      message("no_step", "there is no step to check; join two terms with -> or ="));
    }
    note(place, message("one_term", "there is only one term, so no step was checked"));
  }

  Term built_in_or_loaded(std::size_t place) {
    const InputText name{"", terms_.label(term(place))};
    return loader_.read(name).statements.front().term;
  }

  StepVerdict check(Term from, Term to, const Claim& claim, std::size_t place,
                    std::optional<Strategy> strategy = {}) {
    try {
      return strategy ? check_step_by(terms_, from, to, claim, *strategy)
                      : check_step(terms_, from, to, claim);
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
        note(place, message("wrong_justification",
                            "the justification names {}, but the step is by {}", named, rules[i]));
      }
    }
  }

  /// Where a step fails, the end of one of its lines may have been misread.
  void note_line_ends(const WrittenStep& step) {
    for (const std::size_t place : {step.from, step.to}) {
      const std::string& justification = text_.justifications[place];
      const bool is_bracketed = justification.starts_with('(') || justification.starts_with('[');
      if (is_bracketed && count_remark_words(justification) < 2 &&
          justification.find('=') == std::string::npos) {
        note(place, message("read_as_justification",
                            "read {} as a justification; an argument has one blank before it",
                            shortened(justification)));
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
      note(step.to, message("read_as_argument",
                            "the step would hold without the last argument; a justification comes "
                            "after two blanks, as (K) or by K"));
    }
  }

  Verification::Fault fault_at(std::size_t number, const WrittenStep& step,
                               const StepVerdict& verdict) {
    const Term from = term(step.from);
    Verification::Fault fault{number, line(step.to), from, term(step.to), verdict.reason};
    fault.advice = verdict.advice;
    fault.place = source_.at({statement(step.to).begin, statement(step.to).end},
                             message("wrong_step", "this is where step {} leads", number));
    note_line_ends(step);
    if (verdict.answer != Answer::No) return fault;
    if (options_.strategy) {
      Outlook outlook = outlook_of(terms_, from, *options_.strategy);
      if (outlook.next) fault.alternatives = {std::move(*outlook.next)};
      if (!outlook.next) fault.stop = outlook.stop;
      return fault;
    }
    std::vector<Path> paths = redex_paths(terms_, from, kMaxAlternatives + 1);
    fault.has_more_alternatives = paths.size() > kMaxAlternatives;
    if (fault.has_more_alternatives) paths.pop_back();
    for (const Path& path : paths) {
      const Term next = contract_at(terms_, from, path);
      const auto is_listed = [&](const Verification::Alternative& other) {
        return other.term == next;
      };
      if (std::any_of(fault.alternatives.begin(), fault.alternatives.end(), is_listed)) continue;
      fault.alternatives.push_back({next, rule_name(terms_, subterm_at(terms_, from, path))});
    }
    return fault;
  }

  Verification outcome(Answer answer, std::optional<Verification::Fault> fault) {
    const bool is_normal = std::none_of(text_.ends.begin(), text_.ends.end(), [&](std::size_t end) {
      return terms_.has_redex(term(end));
    });
    Verification result{answer, text_.steps.size(), text_.ends.size(), is_normal, std::move(fault)};
    if (options_.strategy && answer == Answer::Yes &&
        std::all_of(text_.ends.begin(), text_.ends.end(),
                    [&](std::size_t end) { return is_finished(term(end)); }))
      result.stop = outlook_of(terms_, term(text_.ends.back()), *options_.strategy).stop;
    return result;
  }

  Loader& loader_;
  Terms& terms_;
  VerifyOptions options_;
  Source source_;
  Derivations text_;
  std::size_t notes_ = 0;
};

}  // namespace

Verification verify(Loader& loader, const InputText& input, VerifyOptions options) {
  if (options.format != Format::Auto && !has_indices(options.format))
    fail(ErrorKind::BadInput,
         message("bad_argument", "a derivation is read as auto, debruijn or debruijn0"));
  return Verifier(loader, input, options).run();
}

}  // namespace ski
