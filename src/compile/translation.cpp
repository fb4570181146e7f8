#include "compile/translation.h"

#include "core/binders.h"
#include "core/rules.h"

namespace ski {

Term Translation::run(Term root, Definitions definitions, const StepObserver& observer,
                      std::size_t max_nodes) {
  observer_ = observer ? &observer : nullptr;
  node_limit_ = terms_.size() + max_nodes;
  struct Visit {
    Term term;
    std::uint32_t depth;
    bool children_done;
  };
  Buffer<Visit> visits(terms_.budget());
  Buffer<Code> results(terms_.budget());
  binders_.clear();
  visits.push({root, 0, false});
  while (!visits.empty()) {
    terms_.budget().tick();
    auto [term, depth, children_done] = visits.pop();
    const Kind kind = terms_.kind(term);
    // A closed term is translated once, wherever it occurs.
    if (terms_.reach(term) == 0) depth = 0;
    if (children_done || kind == Kind::Bound) {
      results.push(finish(term, depth, results));
      if (kind != Kind::Bound) remember(term, depth, results.back());
    } else if ((depth == 0 && !terms_.has_lambda(term)) ||
               (kind >= Kind::Named && definitions == Definitions::Opaque)) {
      results.push({term});
    } else if (const std::optional<Code> code = known(term, depth)) {
      results.push(*code);
    } else {
      visits.push({term, depth, true});
      if (kind == Kind::Lambda) binders_.push(terms_.name(term));
      if (kind == Kind::Rule) {
        visits.push({right_side(terms_, term), terms_.missing(term) + 1, false});
      } else {
        visits.push({terms_.argument(term), kind == Kind::Lambda ? depth + 1 : depth, false});
      }
      if (kind == Kind::Apply) visits.push({terms_.function(term), depth, false});
    }
  }
  return results.back().term;
}

std::optional<Translation::Code> Translation::known(Term term, std::uint32_t depth) const {
  const CodeAtDepth first = first_known_[term];
  if (first.code.term == kNoTerm) return std::nullopt;
  if (first.depth == depth) return first.code;
  const Code* code = also_known_.find(pair_key(term, depth));
  return code != nullptr ? std::optional(*code) : std::nullopt;
}

void Translation::remember(Term term, std::uint32_t depth, Code code) {
  if (first_known_[term].code.term == kNoTerm) {
    first_known_.set(term, {code, depth});
  } else {
    also_known_.set(pair_key(term, depth), code);
  }
}

Translation::Code Translation::finish(Term term, std::uint32_t depth, Buffer<Code>& results) {
  check_growth();
  subterm_ = term;
  switch (terms_.kind(term)) {
    case Kind::Bound:
      return variable(terms_.bound_index(term), depth - 1 - terms_.bound_index(term));
    case Kind::Apply: {
      const Code argument = results.pop();
      return application(results.pop(), argument);
    }
    case Kind::Lambda: {
      first_binder_ = binders_.size() - 1 - depth;
      variable_ = binders_.pop();
      return abstraction(results.pop(), depth);
    }
    case Kind::Rule:
      return {with_right_side(terms_, term, open_term(results.pop(), terms_.missing(term) + 1))};
    default: return {terms_.with_body(term, results.pop().term)};
  }
}

void Translation::explain_abstraction(Term subject, Term result, std::string_view rule) {
  if (observer_ == nullptr) return;
  const auto with_names = [&](Term term) {
    return replace_loose(terms_, term, [&](std::uint32_t level, std::uint32_t) {
      const std::size_t binder = first_binder_ + level;
      return terms_.variable(binder < binders_.size() ? binders_[binder] : variable_);
    });
  };
  (*observer_)({variable_, with_names(subject), with_names(result), rule});
}

void Translation::explain_subterm(Term result, std::string_view rule) {
  if (observer_ == nullptr) return;
  const Term subject = replace_loose(terms_, subterm_, [&](std::uint32_t index, std::uint32_t) {
    return terms_.variable(binders_[binders_.size() - 1 - index]);
  });
  (*observer_)({kNoName, subject, result, rule});
}

}  // namespace ski
