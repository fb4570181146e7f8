#include "marking/derivation_answer.h"

#include "logic/derivation.h"
#include "marking/strategy_check.h"
#include "ski/messages.h"
#include "syntax/claims/derivation_text.h"

namespace ski {
namespace {

/// Whatever its sign, a step goes forwards by one rule. Otherwise `->>` would be a whole answer.
Claim as_one_step(Claim claim) {
  claim.may_be_none |= claim.relation != Claim::Relation::Step;
  claim.relation = Claim::Relation::Step;
  claim.rules &= ~unsigned{Claim::kEta};
  return claim;
}

class DerivationMarker {
 public:
  DerivationMarker(Loader& loader, const ExerciseSheet& sheet, const InputText& answer)
      : loader_(loader),
        terms_(loader.terms()),
        start_(sheet.subject.statements[0].term),
        strategy_(sheet.shown.strategy),
        source_(answer.name, answer.bytes, answer.first_line),
        text_(read_derivations(terms_, source_, sheet.environment,
                               reading_rules(answer, Names::Auto))) {}

  Marking run() {
    loader_.notes().add_all(text_.document.notes);
    if (text_.ends.empty()) fail_empty(source_.name());
    const std::size_t first = text_.steps.empty() ? text_.ends[0] : text_.steps[0].from;
    if (!logic::are_the_same(terms_, term(first), start_))
      return wrong(concat("it has to start from ", show(start_), ", and not ", show(term(first))));
    std::size_t last = first;
    std::size_t count = 0;
    for (const WrittenStep& step : text_.steps) {
      // A term may be written again at the start of a line.
      if (step.from != last && !logic::are_the_same(terms_, term(last), term(step.from)))
        return wrong(concat("line ", line(step.from), " starts another derivation"));
      last = step.to;
      if (std::optional<Marking> fault = check(++count, step)) return std::move(*fault);
    }
    if (!is_finished(term(last))) {
      return wrong(concat(
          "it stops too early: ",
          strategy_ ? description_of(*strategy_) + " goes on from " : "there is still a redex in ",
          show(term(last))));
    }
    Marking marking{Answer::Yes, "", {}, 0};
    marking.steps = count;
    return marking;
  }

 private:
  std::optional<Marking> check(std::size_t number, const WrittenStep& step) {
    const Term from = term(step.from);
    const Term to = term(step.to);
    const Claim claim = as_one_step(step.claim);
    const StepVerdict verdict = strategy_ ? check_step_by(terms_, from, to, claim, *strategy_)
                                          : check_step(terms_, from, to, claim);
    if (verdict.answer == Answer::Yes) return std::nullopt;
    const std::string place = concat("step ", number, ", on line ", line(step.to), ": ");
    if (verdict.answer == Answer::Unknown)
      return Marking{Answer::Unknown, place + verdict.reason, {}, 0};
    const Budget::Overtime overtime(terms_.budget());
    const Claim untagged = as_one_step({});
    if ((strategy_ ? check_step_by(terms_, from, to, untagged, *strategy_)
                   : check_step(terms_, from, to, untagged))
            .answer == Answer::Yes)
      return wrong(place + "this is a step, but not by the rule that its arrow names");
    if (!strategy_)
      return wrong(concat(place, "no single step takes ", show(from), " to ", show(to)));
    const Outlook outlook = outlook_of(terms_, from, *strategy_);
    const std::string who = place + description_of(*strategy_);
    if (!outlook.next) {
      return wrong(concat(who, " stops at ", show(from), ", which is ",
                          description_of(outlook.stop.value_or(Stop::NormalForm))));
    }
    const Marking::Counterexample example{show(from), show(outlook.next->term), show(to)};
    return Marking{Answer::No,
                   concat(who, " takes ", example.question, " to ", example.expected,
                          ", and not to ", example.found),
                   example, 0};
  }

  bool is_finished(Term end) {
    return strategy_ ? outlook_of(terms_, end, *strategy_).stop.has_value()
                     : !terms_.has_redex(end);
  }

  static Marking wrong(std::string reason) { return {Answer::No, std::move(reason), {}, 0}; }
  [[nodiscard]] Term term(std::size_t place) const { return text_.document.statements[place].term; }
  [[nodiscard]] std::size_t line(std::size_t place) const {
    return source_.line_of(text_.document.statements[place].begin);
  }
  std::string show(Term shown) {
    constexpr std::uint32_t kMaxLeaves = 200;
    return terms_.leaves(shown) <= kMaxLeaves ? loader_.show(shown) : "a large term";
  }

  Loader& loader_;
  Terms& terms_;
  Term start_;
  std::optional<Strategy> strategy_;
  Source source_;
  Derivations text_;
};

}  // namespace

Marking mark_derivation(Loader& loader, const ExerciseSheet& sheet, const InputText& answer) {
  return DerivationMarker(loader, sheet, answer).run();
}

}  // namespace ski
