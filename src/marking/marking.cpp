#include "marking/marking.h"

#include <algorithm>

#include "core/encodings.h"
#include "core/formulas.h"
#include "core/rules.h"
#include "core/trial.h"
#include "core/wording.h"
#include "evaluate/beginning.h"
#include "evaluate/comparison.h"
#include "evaluate/normal_forms.h"
#include "evaluate/thresholds.h"
#include "evaluate/values.h"
#include "logic/type_errors.h"
#include "logic/types.h"
#include "marking/answer_form.h"
#include "marking/derivation_answer.h"
#include "marking/exercise_sheet.h"
#include "marking/type_answer.h"
#include "run/digits.h"
#include "ski/messages.h"
#include "syntax/printing/formula_printer.h"
#include "syntax/reading/reader.h"

namespace ski {
namespace {

constexpr std::uint32_t kMaxLeavesOfResult = 30;

class Marker {
 public:
  Marker(Loader& loader, const ExerciseSheet& sheet)
      : loader_(loader), terms_(loader.terms()), sheet_(sheet), own_(terms_.budget(), nullptr) {}

  Marking mark(const InputText& input) {
    read(input);
    Marking marking{Answer::No, "", {}, 0};
    const Statement* answer = find_answer(input);
    if (answer == nullptr) {
      marking.reason =
          concat("there is no definition of ", quote_word(terms_.label(sheet_.unknown)));
      return marking;
    }
    written_ = answer->term;
    check_recursion(*answer, marking);
    if (marking.reason.empty()) check_words(marking);
    if (!marking.reason.empty()) return marking;
    marking.term = unfolded_;
    marking.leaves = count_leaves(terms_, unfolded_);
    if (sheet_.formula != kNoTerm) marking.reason = objection_to_type();
    if (!marking.reason.empty()) return marking;
    marking.answer = Answer::Yes;
    for (const auto& [left, right, is_hidden] : sheet_.checks) {
      check_each_case(left, right, marking);
      marking.is_hidden = is_hidden && marking.answer != Answer::Yes;
      if (marking.answer != Answer::Yes) return marking;
    }
    if (sheet_.must_be_normal) marking.reason = objection_to_form(loader_, sheet_, unfolded_);
    if (!marking.reason.empty()) marking.answer = Answer::No;
    return marking;
  }

 private:
  /// The definition of the exercise's name, or else the last term. Null if there is neither.
  const Statement* find_answer(const InputText& input) {
    const Statement* named = nullptr;
    const Statement* last_term = nullptr;
    std::size_t term_count = 0;
    for (const Statement& statement : document_.statements) {
      if (statement.role != Statement::Role::Definition) {
        last_term = &statement;
        ++term_count;
      } else if (terms_.name(statement.term) == terms_.name(sheet_.unknown)) {
        named = &statement;
      }
    }
    if (term_count > (named == nullptr ? 1 : 0)) {
      loader_.notes().add(message("skipped_terms",
                                  "the answer is {}, and the other terms are skipped",
                                  named == nullptr ? "the last term" : terms_.label(named->term))
                              .in(input.name));
    }
    if (named != nullptr) return named;
    if (last_term != nullptr || sheet_.has_name) return last_term;
    // The student was given no name to use.
    const Statement& last = document_.statements.back();
    if (document_.statements.size() > 1) {
      loader_.notes().add(
          message("answer_is_last",
                  "the answer is the last definition, {}; to choose another, end with a term",
                  terms_.label(last.term))
              .in(input.name));
    }
    return &last;
  }

  void read(const InputText& input) {
    const Source source(input.name, input.bytes, input.first_line);
    ReadingRules rules = reading_rules(input, Names::Auto);
    // A file holds what was typed on the page, and has to be read the same.
    rules.is_entered = rules.hides_earlier_meanings = true;
    document_ = read_statements(terms_, source, sheet_.environment, rules);
    loader_.notes().add_all(document_.notes);
    if (document_.statements.empty()) fail_empty(input.name);
    for (const Statement& statement : document_.statements) {
      if (statement.role == Statement::Role::Definition) own_.set(statement.term, &statement);
    }
  }

  /// A name that the exercise lends, whatever its definition is made of.
  bool is_lent(Term name) {
    const Symbol symbol = terms_.name(name);
    if (is_numeral(terms_, name))
      return sheet_.allows("numerals") || sheet_.allows(terms_.label(name));
    return sheet_.environment.find(symbol) == name &&
           (sheet_.environment.defines_itself(symbol) || sheet_.allows(terms_.label(name)));
  }

  /// `what` is how the reason refers to the word.
  void refuse(std::string_view word, std::string_view what, Marking& marking) const {
    marking.code = "not_allowed";
    marking.word = word;
    marking.reason =
        concat(what, " is not allowed here; use only ", joined_with_and(sheet_.shown.allowed),
               sheet_.shown.given.empty() ? "" : ", with what is given");
  }

  /// Also writes out the answer's own definitions, as `unfolded_`.
  void check_words(Marking& marking) {
    const auto enter = [&](Term node) {
      const Kind kind = terms_.kind(node);
      if (!marking.reason.empty() || kind == Kind::Bound) return node;
      if (kind == Kind::Apply) return kNoTerm;
      // The answer's own definition is its own even if one that is lent has the same words.
      const bool is_own = own_[node] != nullptr;
      if (!is_own && kind >= Kind::Named && is_lent(node)) return node;
      if (is_own && !own_[node]->recursive_name.empty()) {
        check_recursion(*own_[node], marking);
      } else if (kind == Kind::Lambda || (is_own && kind == Kind::Rule)) {
        if (sheet_.allows("λ")) return kNoTerm;
        refuse("λ", is_own ? "a definition with parameters is a λ, and that" : "λ", marking);
      } else if (is_own) {
        return kNoTerm;
      } else if (kind >= Kind::Named || !sheet_.allows(terms_.label(node))) {
        refuse(terms_.label(node), quote_word(terms_.label(node)), marking);
      }
      return node;
    };
    unfolded_ = rewrite(terms_, written_, enter, [&](Term, Term rebuilt) {
      if (terms_.kind(rebuilt) == Kind::Rule) return as_lambda(terms_, rebuilt);
      return terms_.kind(rebuilt) == Kind::Named ? terms_.body(rebuilt) : rebuilt;
    });
  }

  static void check_recursion(const Statement& statement, Marking& marking) {
    if (statement.recursive_name.empty()) return;
    marking.code = "recursive";
    marking.word = statement.recursive_name;
    marking.reason = concat(quote_word(marking.word), " refers to itself, which a term cannot do");
  }

  std::string objection_to_type() {
    if (logic::has_type(terms_, written_, sheet_.formula)) return "";
    const Result<Typing> typing = attempt([&] { return principal_type(terms_, written_); });
    if (!typing && typing.error().kind != ErrorKind::No) throw Failure(typing.error());
    if (!typing) return "it is no proof; " + typing.error().message();
    if (!typing->assumptions.empty())
      return concat("it assumes ", quote_word(terms_.label(typing->assumptions[0].variable)));
    const auto text = [&](Term formula) {
      return print_formula(terms_, formula, Notation::Spaced, Negation::Sign);
    };
    return concat("it proves ", text(static_cast<Term>(typing->type)), ", and not ",
                  text(sheet_.formula));
  }

  /// Counts through the values of the check's variables, the last one fastest.
  void check_each_case(Term left, Term right, Marking& marking) {
    const Buffer<Term> nodes = nodes_of(terms_, terms_.apply(left, right), Definitions::Opaque);
    std::vector<ExerciseSheet::Range> ranges;
    std::copy_if(sheet_.ranges.begin(), sheet_.ranges.end(), std::back_inserter(ranges),
                 [&](const auto& range) {
                   return std::count(nodes.begin(), nodes.end(), range.variable) != 0;
                 });
    for (std::uint64_t number = 0; marking.answer == Answer::Yes; ++number) {
      NodeMap<Term> values(terms_.budget(), kNoTerm);
      std::uint64_t rest = number;
      for (auto range = ranges.rbegin(); range != ranges.rend(); rest /= range++->values.size())
        values.set(range->variable, range->values[rest % range->values.size()]);
      if (rest != 0) return;
      // All at once, so that a value may have a variable of the same name as a range.
      const auto filled = [&](Term side) {
        return rewrite(
            terms_, side,
            [&](Term node) {
              return !is_atom(terms_, node)    ? kNoTerm
                     : values[node] != kNoTerm ? values[node]
                                               : node;
            },
            [](Term, Term rebuilt) { return rebuilt; });
      };
      check_case(filled(left), filled(right), marking);
    }
  }

  Term answered(Term side) { return replace_variable(terms_, side, sheet_.unknown, written_); }

  void check_case(Term left, Term right, Marking& marking) {
    const Result<logic::Comparison> comparison =
        attempt([&] { return compare(terms_, answered(left), answered(right)); });
    if (!comparison && comparison.error().kind == ErrorKind::Interrupted)
      throw Failure(comparison.error());
    marking.answer = comparison ? comparison->answer : Answer::Unknown;
    if (marking.answer == Answer::Yes) return;
    const Budget::Overtime overtime(terms_.budget());
    if (answered(left) == left) std::swap(left, right);
    const std::string question = loader_.show(left);
    if (marking.answer == Answer::Unknown) {
      marking.reason = concat(question, " did not finish: ",
                              comparison ? comparison->reason : comparison.error().message());
      marking.advice = comparison ? comparison->advice : comparison.error().diagnostics[0].advice;
      return;
    }
    // The value of the other side is then the answer itself, and must not be given away.
    if (left == sheet_.unknown && sheet_.must_be_normal) {
      marking.reason = concat(loader_.show(right), " does not reduce to ", loader_.show(unfolded_));
      return;
    }
    const bool has_data = terms_.has_name(left) || terms_.has_name(right);
    const bool is_plain = is_atom(terms_, right) || answered(right) != right ||
                          (terms_.has_variable(right) && !terms_.has_redex(right));
    std::string expected = is_plain ? loader_.show(right) : value_of(right, has_data);
    std::string found = value_of(answered(left), has_data);
    // 0 and false are one term. The other result shows which is meant, or else the question does.
    const bool is_boolean =
        expected == "true" || found == "true" || mentions_boolean(terms_.apply(left, right));
    for (std::string* text : {&expected, &found}) {
      if (*text == "0" && is_boolean && (text == &found || !is_plain)) *text = "false";
    }
    marking.counterexample = {question, expected, found};
    marking.reason = concat(question, " should be ", marking.counterexample->expected,
                            ", but it is ", marking.counterexample->found);
  }

  bool mentions_boolean(Term term) {
    const Buffer<Term> nodes = nodes_of(terms_, term, Definitions::Opaque);
    return std::any_of(nodes.begin(), nodes.end(), [&](Term node) {
      return node == sheet_.environment.find(terms_.symbol("true")) ||
             node == sheet_.environment.find(terms_.symbol("false"));
    });
  }

  std::string value_of(Term term, bool may_be_data) {
    const bool is_weak = !may_be_data && !terms_.has_lambda(term);
    std::optional<ErrorKind> failure;
    const std::optional<Term> value =
        try_for_steps(terms_.budget(), threshold::kStepsToExplain, [&] {
          Result<Term> result = attempt([&] {
            return is_weak ? weak_normal_form(terms_, term, Engine::Graph)
                           : beta_normal_form(terms_, term);
          });
          if (!result) failure = result.error().kind;
          return std::move(result).value();
        });
    if (!value)
      return failure == ErrorKind::Diverges ? "without a normal form"
                                            : "something that does not finish soon";
    if (may_be_data) {
      if (const std::string data = data_in(*value); !data.empty()) return data;
    }
    return terms_.leaves(*value) <= kMaxLeavesOfResult ? loader_.show(*value) : "a large term";
  }

  /// What a β-normal form is as data. Empty if it is nothing.
  std::string data_in(Term normal) {
    if (normal == abstract_over(terms_, 2, terms_.bound(1))) return "true";
    const Result<Natural> number =
        attempt([&] { return read_number(terms_, normal, Engine::Auto); });
    return number ? digits_of(terms_.budget(), *number) : describe_data(terms_, normal);
  }

  Loader& loader_;
  Terms& terms_;
  const ExerciseSheet& sheet_;
  Document document_;
  /// For each of the answer's own definitions, its statement.
  NodeMap<const Statement*> own_;
  Term written_ = kNoTerm;
  Term unfolded_ = kNoTerm;
};

}  // namespace

Marking mark_answer(Loader& loader, const InputText& exercise, const InputText& answer) {
  // Notes on the exercise are for its author, who has them from reading it alone.
  const Notes::Handler handler = loader.notes().set_handler({});
  std::optional<ExerciseSheet> sheet;
  Result<Done> reading = attempt([&] { return sheet.emplace(loader, exercise), Done(); });
  loader.notes().set_handler(handler);
  std::move(reading).value();
  return mark_answer(loader, *sheet, answer);
}

Marking mark_answer(Loader& loader, const ExerciseSheet& sheet, const InputText& answer) {
  switch (sheet.shown.kind) {
    case Exercise::Kind::Derivation: return mark_derivation(loader, sheet, answer);
    case Exercise::Kind::Type: return mark_type(loader, sheet, answer);
    case Exercise::Kind::Term: break;
  }
  return Marker(loader, sheet).mark(answer);
}

}  // namespace ski
