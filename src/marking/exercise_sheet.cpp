#include "marking/exercise_sheet.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "core/encodings.h"
#include "core/trial.h"
#include "core/walk.h"
#include "marking/strategy_check.h"
#include "ski/failure.h"
#include "ski/messages.h"
#include "step/stepper.h"
#include "syntax/claims/equation_text.h"
#include "syntax/claims/exercise_text.h"
#include "syntax/claims/formula_text.h"
#include "syntax/names/letters.h"
#include "syntax/tree/statements.h"

namespace ski {
namespace {

class SheetReader {
 public:
  SheetReader(Loader& loader, const InputText& input, ExerciseSheet& sheet)
      : loader_(loader),
        terms_(loader.terms()),
        source_(input.name, input.bytes, input.first_line),
        entries_(read_exercise_entries(source_)),
        sheet_(sheet) {}

  void read() {
    // Names come first, wherever they stand.
    for (const ExerciseEntry& entry : entries_) {
      if (entry.key == "name") {
        sheet_.unknown = variable(entry, only_word(entry));
        sheet_.has_name = true;
        sheet_.shown.name = only_word(entry);
      }
      if (entry.key == "given") read_given(entry);
    }
    for (const ExerciseEntry& entry : entries_) read_entry(entry);
    for (const std::string_view key : {"check", "hidden"}) {
      for (const ExerciseEntry& entry : entries_) {
        if (entry.key == key) read_checks(entry);
      }
    }
    for (const ExerciseEntry& entry : entries_) check_kind(entry);
    const auto require = [&](bool holds, const char* what) {
      if (!holds) source_.fail_at(0, message("missing_key", "an exercise needs {}", what));
    };
    require(!sheet_.shown.task.empty(), "a task:");
    if (sheet_.shown.kind != Exercise::Kind::Term) return check_subject();
    require(!sheet_.checks.empty() || sheet_.formula != kNoTerm || sheet_.shown.omitted_checks != 0,
            "a check: or a prove:, or else a derive: or a type:");
    if (sheet_.shown.allowed.empty()) allow_the_usual();
  }

 private:
  /// An answer that stands alone in its check also needs the variables of the other side.
  void allow_the_usual() {
    std::vector<std::string>& allowed = sheet_.shown.allowed = {"S", "K", "I", "λ"};
    for (const auto& [left, right, is_hidden] : sheet_.checks) {
      if (left != sheet_.unknown) continue;
      for (const Term node : nodes_of(terms_, right, Definitions::Opaque)) {
        if (terms_.kind(node) == Kind::Variable && node != left)
          allowed.push_back(terms_.label(node));
      }
    }
  }

  void read_entry(const ExerciseEntry& entry) {
    Exercise& shown = sheet_.shown;
    if (entry.key == "id") shown.id = entry.prose();
    if (entry.key == "title") shown.title = entry.prose();
    if (entry.key == "task") shown.task = entry.prose();
    if (entry.key == "hint") shown.hint = entry.prose();
    if (entry.key == "allow") read_allowed(entry);
    if (entry.key == "for") read_range(entry);
    if (entry.key == "prove") read_formula(entry);
    if (entry.key == "derive") read_subject(entry, Exercise::Kind::Derivation);
    if (entry.key == "type") read_subject(entry, Exercise::Kind::Type);
    if (entry.key == "strategy") shown.strategy = choice<Strategy>(entry);
    if (entry.key == "system") shown.system = choice<TypeSystem>(entry);
    if (entry.key == "points") read_points(entry);
    if (entry.key == "smallest")
      shown.smallest = number(entry, only_word(entry), "a number of leaves");
    if (entry.key == "omitted") {
      shown.omitted_checks =
          std::min<std::uint64_t>(number(entry, only_word(entry), "a number of checks"), 1000);
      shown.hidden_checks += shown.omitted_checks;
    }
    if (entry.key == "form") {
      if (only_word(entry) != "normal")
        source_.fail_at(entry.offset, message("bad_value", "expected 'normal'"));
      sheet_.must_be_normal = true;
    }
  }

  [[nodiscard]] std::uint64_t number(const ExerciseEntry& entry, const std::string& digits,
                                     const char* expected) const {
    std::uint64_t value = 0;
    const char* end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, value);
    if (stop != end || error != std::errc())
      source_.fail_at(entry.offset, message("bad_value", "expected {}", expected));
    return value;
  }

  void read_points(const ExerciseEntry& entry) {
    constexpr const char* kExpected = "a number of points, such as 3 or 0.25";
    const std::vector<std::string> words = entry.words();
    const std::string word = words.size() == 1 ? words[0] : "";
    const std::size_t dot = std::min(word.find('.'), word.size());
    const std::string fraction = dot == word.size() ? "0" : word.substr(dot + 1);
    if (dot > 6 || fraction.size() > 2)
      source_.fail_at(entry.offset, message("bad_value", "expected {}", kExpected));
    const std::uint64_t hundredths =
        (100 * number(entry, word.substr(0, dot), kExpected)) +
        (number(entry, fraction, kExpected) * (fraction.size() == 1 ? 10 : 1));
    sheet_.shown.points = static_cast<double>(hundredths) / 100;
  }

  template <class Choice>
  [[nodiscard]] Choice choice(const ExerciseEntry& entry) const {
    const Result<Choice> chosen = parse_choice<Choice>(only_word(entry));
    if (!chosen) source_.fail_at(entry.offset, chosen.error().diagnostics[0]);
    return *chosen;
  }

  void read_subject(const ExerciseEntry& entry, Exercise::Kind kind) {
    ReadingRules rules = reading_rules({}, Names::Auto);
    rules.is_entered = true;
    sheet_.subject = read_statements(terms_, entry.value, sheet_.environment, rules);
    loader_.notes().add_all(sheet_.subject.notes);
    const std::vector<Statement>& statements = sheet_.subject.statements;
    if (statements.size() != 1 || statements[0].role != Statement::Role::Term)
      source_.fail_at(entry.offset,
                      message("bad_value", "expected one term; definitions go in given:"));
    sheet_.shown.kind = kind;
    sheet_.shown.subject = entry.prose();
    subject_offset_ = entry.offset;
  }

  /// A key that would have no effect is a fault.
  void check_kind(const ExerciseEntry& entry) const {
    const Exercise::Kind kind = sheet_.shown.kind;
    const bool is_for_terms = is_among(
        entry.key, {"check", "hidden", "omitted", "for", "prove", "allow", "form", "smallest"});
    if (is_for_terms && kind != Exercise::Kind::Term) {
      source_.fail_at(entry.offset,
                      message("idle_key", "{}: is for an answer that is a term, and not a {}",
                              entry.key, name_of(kind)));
    }
    if (is_among(entry.key, {"derive", "strategy"}) && kind != Exercise::Kind::Derivation)
      source_.fail_at(
          entry.offset,
          message("idle_key", "{}: is for an exercise with derive:, and no type:", entry.key));
    if (is_among(entry.key, {"type", "system"}) && kind != Exercise::Kind::Type)
      source_.fail_at(
          entry.offset,
          message("idle_key", "{}: is for an exercise with type:, and no derive:", entry.key));
  }

  void check_subject() {
    const Term term = sheet_.subject.statements[0].term;
    const auto refuse = [&](const std::string& why) {
      source_.fail_at(subject_offset_, message("bad_value", "{}", why));
    };
    if (sheet_.shown.kind == Exercise::Kind::Type) {
      if (const Term variable = first_variable(terms_, term); variable != kNoTerm)
        refuse(concat(quote_word(terms_.label(variable)), " is free; bind it with a λ"));
    } else if (const std::optional<Strategy> strategy = sheet_.shown.strategy) {
      if (outlook_of(terms_, term, *strategy).stop)
        refuse(description_of(*strategy) + " has nothing to do with this term");
    } else if (!terms_.has_redex(term)) {
      refuse("this is a normal form already");
    }
    const auto follow = [&] {
      return reduce_by_steps(terms_, term, sheet_.shown.strategy.value_or(Strategy::Normal));
    };
    constexpr std::uint64_t kMostSteps = 200;
    if (sheet_.shown.kind == Exercise::Kind::Derivation &&
        !try_for_steps(terms_.budget(), kMostSteps, follow)) {
      loader_.notes().add(source_.at(
          subject_offset_,
          message("long_derivation",
                  "this has not ended after {} steps, and an answer has to reach the end",
                  kMostSteps)));
    }
  }

  [[nodiscard]] std::string only_word(const ExerciseEntry& entry) const {
    std::vector<std::string> words = entry.words();
    if (words.size() != 1) source_.fail_at(entry.offset, message("bad_value", "expected one word"));
    return std::move(words[0]);
  }

  Term variable(const ExerciseEntry& entry, const std::string& name) {
    if (are_digits(name) || !is_one_word(terms_, terms_.symbol(name)))
      source_.fail_at(entry.offset, message("not_a_name", "'{}' is not a name", name));
    return terms_.variable(name);
  }

  void read_allowed(const ExerciseEntry& entry) {
    for (std::string& word : entry.words()) {
      if (is_among(word, {"λ", "\\", "lambda"})) {
        word = "λ";
      } else if (!find_combinator(word) && has_several_letters(word) &&
                 all_letters(word, find_combinator)) {
        source_.fail_at(entry.offset,
                        message("bad_value", "put blanks between the letters of '{}'", word));
      } else if (!are_digits(word)) {
        variable(entry, word);
      }
      sheet_.shown.allowed.push_back(std::move(word));
    }
  }

  void read_given(const ExerciseEntry& entry) {
    ReadingRules rules = reading_rules({}, Names::Auto);
    rules.hides_earlier_meanings = true;
    const Document document = read_statements(terms_, entry.value, sheet_.environment, rules);
    loader_.notes().add_all(document.notes);
    for (const Statement& statement : document.statements) {
      if (statement.role != Statement::Role::Definition)
        source_.fail_at(entry.offset, message("bad_value", "only definitions can be given"));
      sheet_.environment.define(terms_.name(statement.term), statement.term);
    }
    sheet_.shown.given = entry.lines();
  }

  // for: m n in 0, 1, 2
  void read_range(const ExerciseEntry& entry) {
    TokenisedText text(terms_, entry.value, Expected::Terms, sheet_.environment);
    const Tokens tokens = text.tokens().first(text.tokens().size() - 1);
    const auto in = std::find_if(tokens.begin(), tokens.end(), [](Token token) {
      return !token.is(TokenKind::Word) && !token.is(TokenKind::Comma);
    });
    if (in == tokens.begin() || in == tokens.end() || !in->is(TokenKind::In))
      source_.fail_at(
          entry.offset,
          message("bad_value", "expected variables and their values, as in: m n in 0, 1, 2"));
    std::vector<Tokens> pieces;
    int depth = 0;
    for (auto first = in + 1, at = first;; ++at) {
      if (at != tokens.end()) depth += depth_change(*at);
      if (at != tokens.end() && (depth != 0 || !at->is(TokenKind::Comma))) continue;
      if (at == first)
        entry.value.fail_at(at[-1].offset(), message("bad_value", "expected a value after this"));
      const auto is_number = [&](Token token) {
        return token.is(TokenKind::Word) && are_digits(terms_.spelling(token.symbol()));
      };
      if (at - first > 1 && std::all_of(first, at, is_number))
        entry.value.fail_at(first[1].offset(),
                            message("bad_value", "put commas between the values"));
      pieces.emplace_back(first, at);
      if (at == tokens.end()) break;
      first = at + 1;
    }
    const Document document = read_pieces(terms_, text, pieces, sheet_.environment,
                                          reading_rules({}, Names::Auto), UnknownNames::Free);
    loader_.notes().add_all(document.notes);
    std::vector<Term> values;
    values.reserve(document.statements.size());
    for (const Statement& statement : document.statements) values.push_back(statement.term);
    for (const Token token : Tokens(tokens.begin(), in)) {
      if (token.is(TokenKind::Word))
        sheet_.ranges.push_back({variable(entry, terms_.spelling(token.symbol())), values});
    }
  }

  void read_checks(const ExerciseEntry& entry) {
    Environment with_ranges(&sheet_.environment);
    for (const ExerciseSheet::Range& range : sheet_.ranges)
      with_ranges.define(terms_.name(range.variable), range.variable);
    const Document document =
        read_equations(terms_, entry.value, with_ranges, std::array{terms_.name(sheet_.unknown)},
                       reading_rules({}, Names::Auto));
    loader_.notes().add_all(document.notes);
    for (std::size_t i = 0; i + 1 < document.statements.size(); i += 2) {
      auto& [left, right, is_hidden] = sheet_.checks.emplace_back(ExerciseSheet::Check{
          document.statements[i].term, document.statements[i + 1].term, entry.key == "hidden"});
      if (is_hidden) ++sheet_.shown.hidden_checks;
      if (right == sheet_.unknown) std::swap(left, right);
      const Buffer<Term> nodes = nodes_of(terms_, terms_.apply(left, right), Definitions::Opaque);
      if (std::count(nodes.begin(), nodes.end(), sheet_.unknown) == 0) {
        source_.fail_at(
            entry.offset,
            message("bad_value",
                    "this check does not mention '{}'; name: says what the answer is called",
                    terms_.label(sheet_.unknown)));
      }
    }
  }

  void read_formula(const ExerciseEntry& entry) {
    TokenisedText text(terms_, entry.value, Expected::Formulas);
    const Tokens tokens = text.tokens().first(text.tokens().size() - 1);
    if (tokens.empty()) source_.fail_at(entry.offset, message("bad_value", "expected a formula"));
    sheet_.formula = read_sequent(terms_, entry.value, tokens, text.diagnostics());
    check_atoms(terms_, tokens, text.diagnostics());
    loader_.notes().add_all(text.diagnostics().take_notes());
  }

  Loader& loader_;
  Terms& terms_;
  Source source_;
  std::vector<ExerciseEntry> entries_;
  ExerciseSheet& sheet_;
  std::size_t subject_offset_ = 0;
};

}  // namespace

ExerciseSheet::ExerciseSheet(Loader& loader, const InputText& input)
    : environment(&loader.prelude()), unknown(loader.terms().variable("answer")) {
  loader.load_prelude();
  SheetReader(loader, input, *this).read();
}

std::string name_of(Exercise::Kind kind) {
  constexpr std::array kNames = {"term", "derivation", "type"};
  return kNames.at(static_cast<std::size_t>(kind));
}

bool ExerciseSheet::allows(std::string_view word) const {
  return std::count(shown.allowed.begin(), shown.allowed.end(), word) != 0;
}

}  // namespace ski
