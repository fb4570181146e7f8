#include "native/passes/recognise.h"

#include "core/short_cuts.h"
#include "syntax/reading/reader.h"

namespace ski::native {
namespace {

// Up to `mod`, these are the prelude's, which a test checks. The primes keep them distinct from a
// program's own terms, which are the ones to be recognised.
constexpr std::string_view kDefinitions = R"(
true = \x y. x
false = \x y. y
tally = \n. n (\below more none. more below) false
untally t f x = t (\below. f (untally below f x)) x
tally_minus = \t n. n (\k u. u k false) (\x. x) t
tally_eq a b = a (\c. b (tally_eq c) false) (b (\x. false) true)
tally_div t n f x = n (\k u. u k x) (\rest. f (tally_div rest n f x)) t
tally_mod t n = n (\k u. u k t) (\rest. tally_mod rest n) t
pred = \n' f x. n' (\g h. h (g f)) (\u. x) (\u. u)
sub = \m' n'. untally (tally_minus (tally m') n')
leq = \m' n'. tally_minus (tally m') n' (\x. false) true
eq = \m' n'. tally_eq (tally m') (tally n')
div = \m' n'. n' (\x. false) true false (tally_div (tally m') n')
mod = \m' n'. n' (\x. false) true m' (untally (tally_mod (tally m') n'))
pair_pred = \n'. n' (\p s. s (p false) (\f x. f (p false f x))) (\s. s false false) true
pair_pred' = \n'. n' (\p s. s (\f x. f (p true f x)) (p true)) (\s. s false false) false
)";

constexpr HeadOutline kNumeralOutline{2, 0, 1};
constexpr HeadOutline kPairPredOutline{1, 0, 3};
constexpr std::array<std::pair<BuiltinSlot, HeadOutline>, 6> kOperatorOutlines = {
    {{kPred, {3, 0, 3}},
     {kSub, {4, 1, 5}},
     {kLeq, {2, 1, 5}},
     {kEq, {2, 0, 4}},
     {kDiv, {2, 1, 4}},
     {kMod, {2, 1, 4}}}};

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
  for (const auto& [slot, own_outline] : kOperatorOutlines) {
    if (outline->is_like(own_outline) && term != definition_of(slot) &&
        evaluator_.are_equal(term, definition_of(slot), eta_)) {
      took<"recognise: an operator">();
      return Operator{term, slot};
    }
  }
  if (!outline->is_like(kPairPredOutline)) return std::nullopt;
  read_definitions();
  for (const Term definition : pair_preds_) {
    if (term != definition && evaluator_.are_equal(term, definition, eta_)) {
      took<"recognise: a predecessor by pairs">();
      return Operator{definition, kPairPred};
    }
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

Term Recogniser::definition_of(BuiltinSlot slot) {
  read_definitions();
  return definitions_.at(slot);
}

void Recogniser::read_definitions() {
  if (!definitions_.empty()) return;
  const Document document =
      read_statements(terms_, ski::Source("", std::string(kDefinitions)), Environment());
  for (const Statement& statement : document.statements) {
    const std::string name = terms_.label(statement.term);
    if (name.starts_with(slot_name(kPairPred))) pair_preds_.push_back(terms_.body(statement.term));
    for (const auto& [slot, outline] : kOperatorOutlines) {
      if (name == slot_name(slot)) definitions_[slot] = terms_.body(statement.term);
    }
  }
}

}  // namespace ski::native
