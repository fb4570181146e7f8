#include "compile/bracket.h"

#include "core/binders.h"

namespace ski {

Bracket::Bracket(Terms& terms, Term identity)
    : Translation(terms),
      identity_(identity),
      results_(terms.budget(), kNoTerm),
      pending_(terms.budget()) {}

Bracket::Rewrite Bracket::combine(Term m, Term n) {
  const Term left = abstracted(m);
  return {apply(apply(kS, left), abstracted(n)), "[x](M N) = S ([x]M) ([x]N)"};
}

Bracket::Rewrite Bracket::constant(Term m) { return {apply(kK, m), "[x]M = K M, x not in M"}; }

Bracket::Rewrite EtaBracket::combine(Term m, Term n) {
  if (is_variable(n) && !occurs_in(m)) return {m, "[x](M x) = M, x not in M"};
  return Bracket::combine(m, n);
}

Term Bracket::abstracted(Term term) {
  if (occurs_in(term) && !is_variable(term)) return results_[term];
  const Rewrite result = occurs_in(term) ? Rewrite{identity_, "[x]x = I"} : constant(term);
  explain_abstraction(term, result.term, result.rule);
  return result.term;
}

Bracket::Code Bracket::variable(std::uint32_t /*index*/, std::uint32_t level) {
  return {terms_.bound(level)};
}

Bracket::Code Bracket::application(Code function, Code argument) {
  return {apply(function.term, argument.term)};
}

Bracket::Code Bracket::abstraction(Code body, std::uint32_t level) {
  level_ = level;
  pending_.clear();
  const auto postpone_for = [&](Term term) {
    const bool is_due = occurs_in(term) && !is_variable(term) && results_[term] == kNoTerm;
    if (is_due) pending_.push(term);
    return is_due;
  };
  postpone_for(body.term);
  while (!pending_.empty()) {
    const Term term = pending_.back();
    std::optional<Rewrite> result = prepare(term);
    if (result) {
      if (postpone_for(result->term)) continue;
      result->term = abstracted(result->term);
    } else {
      if (postpone_for(terms_.function(term)) || postpone_for(terms_.argument(term))) continue;
      result = combine(terms_.function(term), terms_.argument(term));
    }
    explain_abstraction(term, result->term, result->rule);
    results_.set(pending_.pop(), result->term);
    check_growth();
  }
  return {abstracted(body.term)};
}

Term Bracket::open_term(Code code, std::uint32_t count) {
  return replace_loose(terms_, code.term, [&](std::uint32_t level, std::uint32_t) {
    return terms_.bound(count - 1 - level);
  });
}

}  // namespace ski
