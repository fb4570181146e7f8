#include "step/stepper.h"

#include "core/rules.h"
#include "core/walk.h"

namespace ski {
namespace {

Term child(const Terms& terms, Term parent, bool right) {
  return right ? terms.argument(parent) : terms.function(parent);
}

Term with_child(Terms& terms, Term parent, bool right, Term replacement) {
  if (!terms.is_apply(parent)) return terms.with_body(parent, replacement);
  return right ? terms.apply(terms.function(parent), replacement)
               : terms.apply(replacement, terms.argument(parent));
}

Term contract_outermost(Terms& terms, Term term) {
  return rewrite(
      terms, term,
      [&](Term node) {
        if (terms.is_redex(node)) return contract(terms, node);
        return terms.has_redex(node) ? kNoTerm : node;
      },
      [](Term, Term rebuilt) { return rebuilt; });
}

}  // namespace

Stepper::Stepper(Terms& terms, Term term, Strategy strategy)
    : terms_(terms), strategy_(strategy), focus_(term), frames_(terms.budget()) {}

bool Stepper::find_redex() {
  while (!frames_.empty() && (!terms_.has_redex(focus_) || may_have_changed_parent())) climb();
  while (terms_.has_redex(focus_)) {
    terms_.budget().tick();
    const bool is_apply = terms_.is_apply(focus_);
    const bool in_function = is_apply && terms_.has_redex(terms_.function(focus_));
    if (terms_.is_redex(focus_)) {
      const bool in_argument = is_apply && terms_.has_redex(terms_.argument(focus_));
      if (strategy_ != Strategy::Applicative || !(in_function || in_argument)) return true;
    }
    if (strategy_ == Strategy::Head && is_apply && !in_function) return false;
    descend(!in_function);
  }
  return false;
}

/// A contraction can make an outer redex only by supplying its head.
bool Stepper::may_have_changed_parent() const {
  return strategy_ != Strategy::Applicative && !frames_.back().went_right &&
         terms_.missing(focus_) != 0;
}

void Stepper::contract_redex() {
  terms_.budget().step();
  if (strategy_ == Strategy::Parallel) {
    while (!frames_.empty()) climb();
    focus_ = contract_outermost(terms_, focus_);
  } else {
    focus_ = contract(terms_, focus_);
  }
}

Path Stepper::path() const {
  Path path;
  for (const Frame& frame : frames_) path.push_back(frame.went_right);
  return path;
}

Term Stepper::term() const {
  Term term = focus_;
  for (std::size_t i = frames_.size(); i-- > 0;) {
    term = with_child(terms_, frames_[i].parent, frames_[i].went_right, term);
  }
  return term;
}

void Stepper::climb() {
  const Frame frame = frames_.pop();
  focus_ = with_child(terms_, frame.parent, frame.went_right, focus_);
}

void Stepper::descend(bool right) {
  frames_.push({focus_, right});
  focus_ = child(terms_, focus_, right);
}

Term reduce_by_steps(Terms& terms, Term term, Strategy strategy) {
  Stepper stepper(terms, term, strategy);
  while (stepper.find_redex()) stepper.contract_redex();
  return stepper.term();
}

std::vector<Path> redex_paths(const Terms& terms, Term term, std::size_t max_count,
                              bool outermost_only) {
  struct Visit {
    Term term;
    std::size_t depth;
    bool went_right;
  };
  std::vector<Path> found;
  Path path;
  Buffer<Visit> visits(terms.budget());
  visits.push({term, 0, false});
  while (!visits.empty() && found.size() < max_count) {
    terms.budget().tick();
    const auto [node, depth, went_right] = visits.pop();
    if (!terms.has_redex(node)) continue;
    path.resize(depth);
    if (depth != 0) path.back() = went_right;
    if (terms.is_redex(node)) {
      found.push_back(path);
      if (outermost_only || terms.kind(node) == Kind::Named) continue;
    }
    visits.push({terms.argument(node), depth + 1, true});
    if (terms.is_apply(node)) visits.push({terms.function(node), depth + 1, false});
  }
  return found;
}

Term subterm_at(const Terms& terms, Term term, const Path& path) {
  for (const bool right : path) {
    if (!terms.is_apply(term) && !(right && terms.kind(term) == Kind::Lambda)) return kNoTerm;
    term = child(terms, term, right);
  }
  return term;
}

Term contract_at(Terms& terms, Term term, const Path& path) {
  return replace_at(terms, term, path, contract(terms, subterm_at(terms, term, path)));
}

Term replace_at(Terms& terms, Term term, const Path& path, Term replacement) {
  Buffer<Term> parents(terms.budget());
  for (const bool right : path) {
    parents.push(term);
    term = child(terms, term, right);
  }
  term = replacement;
  for (std::size_t i = path.size(); i-- > 0;) term = with_child(terms, parents[i], path[i], term);
  return term;
}

}  // namespace ski
