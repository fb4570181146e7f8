#include "logic/schemes.h"

#include "core/rules.h"
#include "core/walk.h"

namespace ski::logic {
namespace {

std::variant<Typing, TypeError> infer_with(Terms& terms, Term term, const TypingContext& context) {
  std::uint64_t too_many = 0;
  {
    Inference inference(terms, context);
    inference.walk(term);
    if (inference.unifier().is_consistent()) return inference.typing();
    too_many = inference.applications();
  }
  // Cycles are found only at the end, so the first application that makes one is found by halving.
  std::uint64_t safe = 0;
  while (too_many - safe > 1) {
    const std::uint64_t middle = safe + ((too_many - safe) / 2);
    Inference inference(terms, context);
    inference.walk(term, middle);
    (inference.unifier().is_consistent() ? safe : too_many) = middle;
  }
  Inference inference(terms, context);
  inference.walk(term, safe);
  if (!inference.unifier().is_consistent()) {
    // Two definitions disagree about a free variable. No application is to blame but the whole.
    return TypeError{kNoTerm, term, {}, kNoTerm, kNoTerm, !inference.unifier().has_clash()};
  }
  return inference.error(term);
}

}  // namespace

const TypeError* Schemes::add(Term root) {
  std::uint32_t outcome = kTyped;
  const auto is_done = [&](Term node) {
    if (outcome != kTyped) return true;
    if (outcomes_[node] == kUnseen) return false;
    outcome = outcomes_[node];
    return true;
  };
  // After an error, only the nodes above it are finished, and each has that error as its first.
  visit_upward(terms_, root, is_done, [&](Term node) {
    if (outcome == kTyped) outcome = add_one(node);
    outcomes_.set(node, outcome);
  });
  return outcome == kTyped ? nullptr : &errors_[outcome];
}

std::uint32_t Schemes::add_one(Term node) {
  const Kind kind = terms_.kind(node);
  if ((kind != Kind::Combinator && kind < Kind::Named) || node == kS || node == kK) return kTyped;
  auto result = infer_with(
      terms_, kind == Kind::Named ? terms_.body(node) : as_lambda(terms_, node), context_);
  if (auto* typing = std::get_if<Typing>(&result)) {
    context_.schemes.emplace(node, std::move(*typing));
    return kTyped;
  }
  errors_.push_back(std::get<TypeError>(std::move(result)));
  errors_.back().definition = node;
  return static_cast<std::uint32_t>(errors_.size() - 1);
}

std::variant<Typing, TypeError> Schemes::infer(Term term) {
  if (const TypeError* error = add(term)) return *error;
  return infer_with(terms_, term, context_);
}

}  // namespace ski::logic
