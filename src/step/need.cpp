#include "step/need.h"

#include <algorithm>

#include "core/binders.h"
#include "core/rules.h"
#include "core/strategies.h"
#include "core/walk.h"

namespace ski {
namespace {

/// Whether copying it copies no work.
bool is_free_to_copy(const Terms& terms, Term term) {
  if (terms.kind(term) == Kind::Named) return !unfolds_alone(terms, Strategy::Value, term);
  return !terms.is_apply(term);
}

/// Of a Combinator or Rule, from the last.
Symbol parameter_name(Terms& terms, Term head, std::size_t index) {
  const std::size_t place = terms.missing(head) - 1 - index;
  if (terms.kind(head) != Kind::Rule) return terms.symbol(letter_name(place < 3 ? 23 + place : 22));
  Term lambda = terms.body(terms.body(head));
  for (std::size_t i = 0; i < place; ++i) lambda = terms.body(lambda);
  return terms.name(lambda);
}

/// For each parameter from the last, whether the right side uses it twice, or under a λ.
Buffer<bool> copied_parameters(Terms& terms, Term head) {
  Buffer<bool> is_used(terms.budget());
  Buffer<bool> is_copied(terms.budget());
  is_used.resize(terms.missing(head), false);
  is_copied.resize(is_used.size(), false);
  struct Visit {
    Term term;
    std::uint32_t depth;
  };
  Buffer<Visit> pending(terms.budget());
  for (pending.push({open_right_side(terms, head), 0}); !pending.empty();) {
    terms.budget().tick();
    const auto [term, depth] = pending.pop();
    if (terms.reach(term) <= depth) continue;
    if (terms.kind(term) == Kind::Bound) {
      const std::uint32_t index = terms.bound_index(term) - depth;
      is_copied[index] = std::exchange(is_used[index], true) || depth != 0;
    } else if (terms.is_apply(term)) {
      pending.push({terms.function(term), depth});
      pending.push({terms.argument(term), depth});
    } else {
      pending.push({terms.body(term), depth + 1});
    }
  }
  return is_copied;
}

/// Less the `let`s at its root that nothing needs.
Term without_unused_lets(Terms& terms, Term term) {
  Buffer<Term> lets(terms.budget());
  for (; terms.is_let(term); term = terms.body(terms.function(term))) lets.push(term);
  Buffer<bool> is_used(terms.budget());
  is_used.resize(lets.size(), false);
  const auto mark_uses = [&](Term user, std::size_t depth) {
    replace_loose(terms, user, [&](std::uint32_t index, std::uint32_t inner) {
      is_used[depth - 1 - index] = true;
      return terms.bound(index + inner);
    });
  };
  mark_uses(term, lets.size());
  for (std::size_t i = lets.size(); i-- > 0;) {
    if (is_used[i]) mark_uses(terms.argument(lets[i]), i);
  }
  // For each depth, how many of the `let`s around it stay.
  Buffer<std::uint32_t> kept(terms.budget());
  kept.push(0);
  for (const bool stays : is_used) kept.push(kept.back() + (stays ? 1 : 0));
  const auto renumbered = [&](Term user, std::size_t depth) {
    return replace_loose(terms, user, [&](std::uint32_t index, std::uint32_t inner) {
      return terms.bound(inner + kept[depth] - kept[depth - index]);
    });
  };
  term = renumbered(term, lets.size());
  for (std::size_t i = lets.size(); i-- > 0;) {
    if (is_used[i]) {
      term = terms.apply(terms.with_body(terms.function(lets[i]), term),
                         renumbered(terms.argument(lets[i]), i));
    }
  }
  return term;
}

}  // namespace

NeedMachine::NeedMachine(Terms& terms, Term term)
    : terms_(terms), focus_(term), frames_(terms.budget()), lifted_(terms.budget()) {}

bool NeedMachine::find_redex() {
  while (move_ == Move::Unknown) {
    terms_.budget().tick();
    move_ = next_move();
  }
  return move_ != Move::None;
}

NeedMachine::Move NeedMachine::next_move() {
  if (!lifted_.empty()) return Move::Lift;
  enter();
  if (terms_.kind(focus_) == Kind::Bound) {
    Frame& let = frames_[terms_.bound_index(focus_)];
    let.kind = Frame::Kind::Definition;
    let.demand = std::exchange(current_, terms_.bound_index(focus_));
    focus_ = let.term;
    return Move::Unknown;
  }
  if (terms_.kind(focus_) == Kind::Named && unfolds_alone(terms_, Strategy::Value, focus_))
    return Move::Contract;
  while (current_ != kTop && frames_[current_].kind == Frame::Kind::Argument) {
    const Frame& frame = frames_[current_];
    focus_ = terms_.apply(focus_, frame.term);
    current_ = frame.parent;
    if (terms_.is_redex(focus_)) return Move::Contract;
  }
  return move_for_value();
}

NeedMachine::Move NeedMachine::move_for_value() {
  Number outer = current_;
  for (; outer != kTop && frames_[outer].kind == Frame::Kind::Body; outer = frames_[outer].parent)
    lifted_.push(outer);
  if (outer == kTop) {
    lifted_.clear();
    const Term whole = term();
    return without_unused_lets(terms_, whole) == whole ? Move::None : Move::Drop;
  }
  if (!lifted_.empty()) return Move::Lift;
  return argument_to_share() == kTop ? Move::Deref : Move::Share;
}

void NeedMachine::enter() {
  // The `let`s that have been passed. Each part is renumbered once, when it leaves the spine.
  Buffer<Number> scope(terms_.budget());
  const auto renumbered = [&](Term part) {
    if (scope.empty()) return part;
    return replace_loose(terms_, part, [&](std::uint32_t index, std::uint32_t depth) {
      const auto count = static_cast<std::uint32_t>(scope.size());
      return terms_.bound(depth + (index < count ? scope[count - 1 - index] : index - count));
    });
  };
  while (terms_.is_apply(focus_)) {
    const Term argument = renumbered(terms_.argument(focus_));
    focus_ = terms_.function(focus_);
    if (terms_.is_let_binder(focus_)) {
      current_ = add_frame({Frame::Kind::Body, argument, current_, terms_.name(focus_)});
      scope.push(current_);
      focus_ = terms_.body(focus_);
    } else {
      current_ = add_frame({Frame::Kind::Argument, argument, current_});
    }
  }
  focus_ = renumbered(focus_);
}

NeedMachine::Number NeedMachine::add_frame(Frame frame) {
  if (frames_.size() == INT32_MAX) terms_.budget().fail_memory();
  frames_.push(frame);
  return static_cast<Number>(frames_.size() - 1);
}

NeedMachine::Number NeedMachine::argument_to_share() const {
  Number found = kTop;
  Number number = 0;
  for (Term part = focus_; terms_.missing(focus_) != 0 && terms_.is_apply(part); ++number) {
    if (!is_free_to_copy(terms_, terms_.argument(part))) found = number;
    part = terms_.function(part);
  }
  return found;
}

void NeedMachine::contract_redex() {
  terms_.budget().step();
  switch (std::exchange(move_, Move::Unknown)) {
    case Move::Contract: return contract();
    case Move::Lift: return lift();
    case Move::Share: return share();
    case Move::Deref:
      frames_[current_].kind = Frame::Kind::Body;
      frames_[current_].term = focus_;
      current_ = frames_[current_].demand;
      return;
    case Move::Drop:
      focus_ = without_unused_lets(terms_, term());
      current_ = kTop;
      return;
    case Move::Unknown:
    case Move::None: return;
  }
}

void NeedMachine::contract() {
  Buffer<Term> arguments(terms_.budget());
  const Term head = unwind(terms_, focus_, arguments);
  if (terms_.kind(head) == Kind::Lambda) {
    focus_ = terms_.apply(terms_.let_binder(terms_.name(head), terms_.body(head)), arguments[0]);
  } else if (terms_.kind(head) == Kind::Named) {
    focus_ = ski::contract(terms_, focus_);
  } else {
    focus_ = fire_with_sharing(head, arguments);
  }
}

Term NeedMachine::fire_with_sharing(Term head, Buffer<Term>& arguments) {
  const Buffer<bool> is_copied = copied_parameters(terms_, head);
  for (std::size_t i = arguments.size(); i-- > 0;) {
    if (!is_copied[i] || is_free_to_copy(terms_, arguments[i])) continue;
    current_ =
        add_frame({Frame::Kind::Body, arguments[i], current_, parameter_name(terms_, head, i)});
    arguments[i] = terms_.bound(current_);
  }
  return fire(terms_, head, arguments);
}

/// Swaps the outermost of the `let`s with the frame around it.
void NeedMachine::lift() {
  const Number let = lifted_.pop();
  const Number outer = frames_[let].parent;
  (lifted_.empty() ? current_ : frames_[lifted_.back()].parent) = outer;
  frames_[let].parent = std::exchange(frames_[outer].parent, let);
}

void NeedMachine::share() {
  const Number number = argument_to_share();
  Buffer<Term> arguments(terms_.budget());
  const Term head = unwind(terms_, focus_, arguments);
  const Symbol name = parameter_name(terms_, head, terms_.missing(focus_) + number);
  const Number let =
      add_frame({Frame::Kind::Body, arguments[number], frames_[current_].parent, name});
  frames_[current_].parent = let;
  arguments[number] = terms_.bound(let);
  for (focus_ = head; !arguments.empty();) focus_ = terms_.apply(focus_, arguments.pop());
}

std::string NeedMachine::rule() const {
  switch (move_) {
    case Move::Contract: return rule_name(terms_, focus_);
    case Move::Deref: return "deref";
    case Move::Share: return "share";
    case Move::Lift:
      return frames_[frames_[lifted_.back()].parent].kind == Frame::Kind::Argument ? "lift"
                                                                                   : "assoc";
    default: return "drop";
  }
}

Buffer<NeedMachine::Place> NeedMachine::places() const {
  Buffer<Place> places(terms_.budget());
  Buffer<Number> demanded(terms_.budget());
  for (Number number = current_; number != kTop; terms_.budget().tick()) {
    const Frame& frame = frames_[number];
    const bool is_back = !demanded.empty() && demanded.back() == number;
    if (is_back) demanded.drop(1);
    places.push({number, is_back ? Frame::Kind::Body : frame.kind});
    const bool goes_to_demand = places.back().kind == Frame::Kind::Definition;
    if (goes_to_demand) demanded.push(number);
    number = goes_to_demand ? frame.demand : frame.parent;
  }
  return places;
}

Path NeedMachine::path() const {
  if (move_ == Move::Drop) return {};
  Number number = current_;
  if (move_ == Move::Lift) number = frames_[frames_[lifted_.back()].parent].parent;
  Path path;
  // The variable is what a deref replaces.
  const Number demanded = move_ == Move::Deref ? current_ : kTop;
  if (demanded != kTop) number = frames_[demanded].demand;
  for (; number != kTop; number = frames_[number].parent) {
    const Frame::Kind kind = number == demanded ? Frame::Kind::Body : frames_[number].kind;
    if (kind != Frame::Kind::Argument) path.push_back(true);
    if (kind != Frame::Kind::Definition) path.push_back(false);
  }
  std::reverse(path.begin(), path.end());
  return path;
}

Term NeedMachine::term() const {
  const Buffer<Place> places = this->places();
  // By frame, how many `let`s are around it.
  WordMap<std::uint32_t> levels(terms_.budget());
  // By place, how many are around what is inside it.
  Buffer<std::uint32_t> depths(terms_.budget());
  depths.resize(places.size() + 1, 0);
  std::uint32_t depth = 0;
  for (std::size_t i = places.size(); i-- > 0; depths[i] = depth) {
    if (places[i].kind == Frame::Kind::Body) levels.set(places[i].frame, depth++);
    if (places[i].kind == Frame::Kind::Definition) depth = *levels.find(places[i].frame);
  }
  const auto closed = [&](Term part) {
    return replace_loose(terms_, part, [&](std::uint32_t frame, std::uint32_t inner) {
      return terms_.bound(inner + depth - 1 - *levels.find(frame));
    });
  };
  Term term = closed(focus_);
  Buffer<Term> definitions(terms_.budget());
  for (std::size_t i = 0; i < places.size(); ++i) {
    const Frame& frame = frames_[places[i].frame];
    depth = depths[i + 1];
    if (places[i].kind == Frame::Kind::Argument) {
      term = terms_.apply(term, closed(frame.term));
    } else if (places[i].kind == Frame::Kind::Definition) {
      definitions.push(term);
      term = closed(terms_.bound(places[i].frame));
    } else {
      const Term value = frame.kind == Frame::Kind::Body ? closed(frame.term) : definitions.pop();
      term = terms_.apply(terms_.let_binder(frame.name, term), value);
    }
  }
  return term;
}

}  // namespace ski
