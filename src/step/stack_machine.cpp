#include "step/stack_machine.h"

#include "core/rules.h"

namespace ski {

StackMachine::StackMachine(Terms& terms, Term term)
    : terms_(terms), term_(term), stack_(terms.budget()), suspended_(terms.budget()) {}

StackMachine::Move StackMachine::move() {
  if (terms_.is_apply(term_)) {
    stack_.push(terms_.argument(term_));
    term_ = terms_.function(term_);
    return Move::Push;
  }
  const std::size_t arity = terms_.missing(term_);
  if (terms_.is_redex(term_) || (arity != 0 && arity <= stack().size())) {
    terms_.budget().step();
    if (terms_.kind(term_) == Kind::Named) {
      term_ = terms_.body(term_);
    } else {
      term_ = fire(terms_, term_, stack_.last(arity));
      stack_.drop(arity);
    }
    return Move::Fire;
  }
  for (std::size_t i = stack_.size(); i-- > base_;) {
    if (!terms_.has_redex(stack_[i])) continue;
    suspended_.push({term_, base_, i});
    term_ = stack_[i];
    base_ = stack_.size();
    return Move::Enter;
  }
  if (suspended_.empty()) return Move::Halt;
  const Suspended outer = suspended_.pop();
  stack_[outer.argument] = applied();
  stack_.resize(base_);
  term_ = outer.head;
  base_ = outer.base;
  return Move::Return;
}

Term StackMachine::applied() const {
  Term term = term_;
  for (std::size_t i = stack_.size(); i-- > base_;) term = terms_.apply(term, stack_[i]);
  return term;
}

}  // namespace ski
