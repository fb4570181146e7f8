#include "native/passes/recognise.h"

#include <unordered_set>

#include "core/encodings.h"
#include "core/recursion.h"
#include "core/short_cuts.h"
#include "ski/messages.h"
#include "ski/ski.h"
#include "syntax/reading/reader.h"

namespace ski::native {
namespace {

/// The operators' definitions as terms, after the lines of the prelude that they need. Reading the
/// whole prelude would add a quarter to the time that a small program takes.
std::string text_of_operators() {
  std::string text;
  std::unordered_set<std::string_view> words;
  const auto put_in_front = [&](std::string_view line) {
    constexpr std::string_view kBetweenWords = " ()\\.";
    text.insert(0, concat(line, '\n'));
    for (std::size_t at = 0; at < line.size();) {
      const std::size_t end = std::min(line.find_first_of(kBetweenWords, at), line.size());
      if (end != at) words.insert(line.substr(at, end - at));
      at = end + 1;
    }
  };
  for (auto row = kOperators.rbegin(); row != kOperators.rend(); ++row)
    put_in_front(row->definition);
  // Each definition is one line, which starts with its name and uses only those above it.
  for (std::string_view rest = prelude_text(); !rest.empty();) {
    const std::size_t start = rest.rfind('\n') + 1;
    const std::string_view line = rest.substr(start);
    if (words.contains(line.substr(0, line.find(' ')))) put_in_front(line);
    rest = rest.substr(0, start == 0 ? 0 : start - 1);
  }
  return text;
}

/// That of `λf x.f …`.
constexpr HeadOutline kNumeralOutline{2, 0, 1};

/// In leaves, with room for the least thrifty bracket abstraction.
constexpr std::uint32_t kLargestKnown = 2000;
/// How far into a numeral its smaller numerals may be, and how many may be nested.
constexpr std::uint32_t kLevelsToParts = 8;
constexpr std::uint32_t kDeepestNumeral = 80;

}  // namespace

Recogniser::Recogniser(Terms& terms, Eta eta)
    : terms_(terms),
      eta_(eta),
      heads_(terms),
      evaluator_(terms,
                 [this](Term term) -> std::optional<std::uint64_t> {
                   const Numeral* numeral = verdicts_[term] == Verdict::Known
                                                ? std::get_if<Numeral>(&forms_.at(term))
                                                : nullptr;
                   return numeral != nullptr ? std::optional(numeral->value()) : std::nullopt;
                 }),
      verdicts_(terms.budget(), Verdict::Unasked) {}

// NOLINTBEGIN(misc-no-recursion): to a depth of kDeepestNumeral times kLevelsToParts.
std::optional<Form> Recogniser::form_of(Term term) {
  // All of these use their first argument.
  if (terms_.leaves(term) > kLargestKnown || terms_.kind(term) == Kind::Combinator ||
      terms_.applies(term, kK))
    return std::nullopt;
  if (verdicts_[term] == Verdict::Unasked) {
    const std::optional<Form> form = terms_.has_variable(term) ? std::nullopt : identify(term);
    if (form) forms_.emplace(term, *form);
    verdicts_.set(term, form ? Verdict::Known : Verdict::Plain);
  }
  return verdicts_[term] == Verdict::Known ? std::optional(forms_.at(term)) : std::nullopt;
}

std::optional<Form> Recogniser::identify(Term term) {
  const std::optional<HeadOutline> outline = heads_.outline(term);
  if (!outline) return std::nullopt;
  if (outline->is_like(kNumeralOutline) && depth_ < kDeepestNumeral) {
    ++depth_;
    identify_parts(term, kLevelsToParts);
    --depth_;
    if (const std::optional<std::uint64_t> number = evaluator_.count(term)) {
      took<"recognise: a numeral">();
      return Numeral{static_cast<std::uint32_t>(*number),
                     static_cast<std::uint32_t>(*number >> 32)};
    }
  }
  read_definitions();
  for (std::size_t i = 0; i < kOperators.size(); ++i) {
    const auto [definition, own_outline] = definitions_[i];
    if (!outline->is_like(own_outline) || term == definition ||
        !evaluator_.are_equal(term, definition, eta_))
      continue;
    took<"recognise: an operator">();
    if (kOperators[i].is_comparison()) note_results(term);
    return Operator{term, kOperators[i].slot};
  }
  return std::nullopt;
}

/// A numeral can be counted in a few steps only if those in it are known.
void Recogniser::identify_parts(Term term, std::uint32_t levels) {
  if (levels == 0 || !(terms_.is_apply(term) || terms_.has_body(term))) return;
  for (const Term part :
       {terms_.argument(term), terms_.is_apply(term) ? terms_.function(term) : kNoTerm}) {
    if (part != kNoTerm && (terms_.reach(part) != 0 || !form_of(part)))
      identify_parts(part, levels - 1);
  }
}
// NOLINTEND(misc-no-recursion)

void Recogniser::note_results(Term comparison) {
  const Term zero = church_numeral(terms_, 0);
  for (const bool value : {false, true}) {
    const Term name =
        heads_.lone_rule(terms_.apply(comparison, church_numeral(terms_, value ? 0 : 1), zero));
    std::optional<Term>& known = results_[value ? 1 : 0];
    known = known.value_or(name) == name ? name : kNoTerm;
  }
}

Term Recogniser::definition_of(BuiltinSlot slot) {
  read_definitions();
  return definitions_[static_cast<std::size_t>(operator_with(slot) - kOperators.data())].term;
}

void Recogniser::read_definitions() {
  if (!definitions_.empty()) return;
  Environment environment;
  environment.enable_numerals();
  const Document document =
      read_statements(terms_, ski::Source("prelude", text_of_operators()), environment);
  for (const Statement& statement : document.statements) {
    if (statement.role == Statement::Role::Definition) continue;
    const Term lambda =
        terms_.kind(statement.term) == Kind::Rule ? unfold(terms_, statement.term) : statement.term;
    // No program has this binder, so its own copy is another term, and is the one to be recognised.
    const Term term = terms_.lambda(terms_.symbol("#"), terms_.body(lambda));
    definitions_.push_back({term, heads_.outline(term).value_or(HeadOutline{})});
  }
}

}  // namespace ski::native
