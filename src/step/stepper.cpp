#include "step/stepper.h"

#include "core/rules.h"
#include "core/strategies.h"
#include "core/walk.h"

namespace ski {
namespace {

Term child(const Terms& terms, Term parent, bool right) {
  return right ? terms.argument(parent) : terms.function(parent);
}

std::uint16_t bit_of(Strategy strategy) { return 1U << static_cast<unsigned>(strategy); }

Term with_child(Terms& terms, Term parent, bool right, Term replacement) {
  if (child(terms, parent, right) == replacement) return parent;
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
    : terms_(terms),
      is_parallel_(strategy == Strategy::Parallel),
      focus_(term),
      strategy_(strategy),
      frames_(terms.budget()),
      done_(terms.budget(), 0) {
  if (strategy == Strategy::Need) need_.emplace(terms, term);
}

bool Stepper::find_redex() {
  if (need_) return need_->find_redex();
  for (;; terms_.budget().tick()) {
    switch (stage_) {
      case Stage::New: start(); break;
      case Stage::FunctionDone: go_past_function(); break;
      case Stage::NoRedex:
        stage_ = Stage::Done;
        if (row_of(strategy_).reduces_arguments) descend(true, strategy_, Stage::Done);
        break;
      case Stage::Redex: return true;
      case Stage::Done:
        if (frames_.empty()) return false;
        if (terms_.has_redex(focus_)) done_.set(focus_, done_[focus_] | bit_of(strategy_));
        climb();
    }
  }
}

void Stepper::start() {
  stage_ = Stage::Done;
  if (!terms_.has_redex(focus_) || (done_[focus_] & bit_of(strategy_)) != 0) return;
  const StrategyRow& row = row_of(strategy_);
  if (terms_.is_apply(focus_)) {
    descend(false, row.for_function, Stage::FunctionDone);
  } else if (terms_.kind(focus_) == Kind::Named) {
    if (unfolds_alone(terms_, strategy_, focus_)) stage_ = Stage::Redex;
  } else if (row.is_strong) {
    descend(true, strategy_, Stage::Done);
  }
}

void Stepper::go_past_function() {
  const StrategyRow& row = row_of(strategy_);
  if (terms_.is_redex(focus_)) {
    stage_ = Stage::Redex;
    if (row.is_strict) descend(true, strategy_, Stage::Redex);
  } else {
    stage_ = Stage::NoRedex;
    if (row.for_function != strategy_) descend(false, strategy_, Stage::NoRedex);
  }
}

void Stepper::contract_redex() {
  if (need_) return need_->contract_redex();
  terms_.budget().step();
  while (is_parallel_ && !frames_.empty()) climb();
  focus_ = is_parallel_ ? contract_outermost(terms_, focus_) : contract(terms_, focus_);
  stage_ = Stage::New;
}

std::string Stepper::rule() const { return need_ ? need_->rule() : rule_name(terms_, focus_); }

Path Stepper::path() const {
  if (need_) return need_->path();
  Path path;
  for (const Frame& frame : frames_) path.push_back(frame.went_right);
  return path;
}

Term Stepper::term() const {
  if (need_) return need_->term();
  Term term = focus_;
  for (std::size_t i = frames_.size(); i-- > 0;) {
    term = with_child(terms_, frames_[i].parent, frames_[i].went_right, term);
  }
  return term;
}

void Stepper::climb() {
  const Frame frame = frames_.pop();
  focus_ = with_child(terms_, frame.parent, frame.went_right, focus_);
  strategy_ = frame.strategy;
  stage_ = frame.stage;
}

void Stepper::descend(bool right, Strategy strategy, Stage afterwards) {
  frames_.push({focus_, right, std::exchange(strategy_, strategy), afterwards});
  stage_ = Stage::New;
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
