#include "native/passes/recover.h"

#include <array>

#include "core/encodings.h"
#include "core/firing.h"
#include "core/rules.h"
#include "core/short_cuts.h"
#include "core/walk.h"
#include "native/passes/data.h"
#include "native/passes/import.h"

namespace ski::native {
namespace {

/// Bracket abstraction builds its plumbing from shared terms of up to about this many leaves.
/// They mean nothing until they are applied, so each use is unfolded afresh.
constexpr std::uint32_t kLargestUnfoldedAgain = 400;
/// Smaller terms are never put off, so that they can always be inlined.
constexpr std::uint32_t kSmallestPutOff = 64;

/// Inlined into one another, the parts of such a literal would make too large a formula for a
/// recipe.
bool is_long_literal(const Terms& terms, Term term) {
  constexpr std::size_t kDigitsInAWord = 20;
  if (terms.kind(term) != Kind::Rule) return false;
  const std::string& name = terms.spelling(terms.name(term));
  return name.size() > kDigitsInAWord && are_digits(name);
}

/// Whether a rule just gives back its only argument, or one of its two.
bool is_selector(Terms& terms, Term rule) {
  const Term body = right_side(terms, rule);
  return terms.missing(rule) <= 2 && terms.kind(body) == Kind::Bound &&
         terms.bound_index(body) < terms.missing(rule);
}

}  // namespace

Recovery::Recovery(Terms& terms, Expressions& expressions, Recogniser& recogniser)
    : terms_(terms),
      expressions_(expressions),
      recogniser_(recogniser),
      known_(terms.budget(), kNoNode),
      parents_(terms.budget(), 0),
      region_(terms.budget()),
      pending_(terms.budget()),
      free_pending_(terms.budget()),
      spine_(terms.budget()),
      tasks_(terms.budget()) {}

Node Recovery::recover(Term root, std::uint64_t max_work) {
  count_parents(root);
  work_ = 0;
  max_work_ = max_work;
  const Node node = expressions_.add({Source{root}});
  start(node, root);
  while (!tasks_.empty()) {
    const Task task = tasks_.pop();
    expressions_.set_owner(expressions_.owner_of(task.node));
    if (task.value.kind != Value::Kind::Term) {
      reduce(task.node, task.value);
      continue;
    }
    const Term term{task.value.index};
    if (max_work_ != UINT64_MAX && is_long_literal(terms_, term)) {
      took<"recover: put off a long literal">();
    } else if (work_ >= max_work_ && terms_.leaves(term) >= kSmallestPutOff) {
      took<"recover: put off a part">();
    } else {
      start(task.node, term);
    }
  }
  return expressions_.resolve(node);
}

void Recovery::keep_frozen_nodes() {
  for (const Term term : region_) {
    const Node survivor = expressions_.resolve(known_[term]);
    known_.set(term, expressions_[survivor].is_frozen ? survivor : kNoNode);
  }
  region_.clear();
  pending_.clear();
  free_pending_.clear();
}

void Recovery::count_parents(Term root) {
  Buffer<Term> unvisited(terms_.budget());
  if (parents_[root] == 0) unvisited.push(root);
  while (!unvisited.empty()) {
    terms_.budget().tick();
    const Term term = unvisited.pop();
    const std::uint8_t parents = parents_[term];
    parents_.set(term, parents == 0 ? 1 : 2);
    if (parents != 0) continue;
    if (terms_.is_apply(term)) unvisited.push(terms_.function(term));
    if (terms_.is_apply(term) || terms_.has_body(term)) unvisited.push(terms_.argument(term));
  }
}

Node Recovery::node_for(Term term) {
  const Symbol name = terms_.kind(term) >= Kind::Named ? terms_.name(term) : kNoName;
  const Term user = expressions_.owner();
  Term owner = user;
  for (; terms_.kind(term) == Kind::Named; term = terms_.body(term)) owner = term;
  if (known_[term] == kNoNode) {
    const bool is_data = is_long_list(terms_, term);
    expressions_.set_owner(owner);
    known_.set(term, expressions_.add({is_data ? Form(Data{term}) : Form(Source{term})}));
    expressions_.set_owner(user);
    region_.push(term);
    if (!is_data) tasks_.push({known_[term], of(term)});
    if (name != kNoName || terms_.kind(term) == Kind::Variable)
      expressions_.give_name(known_[term], name);
  }
  return known_[term];
}

Node Recovery::node_for(Value value) {
  if (value.kind == Value::Kind::Node) return Node{value.index};
  if (value.kind == Value::Kind::Term) return node_for(Term{value.index});
  const Node node = expressions_.add({Source{}, pending_[value.index].home});
  tasks_.push({node, value});
  return node;
}

Recovery::Value Recovery::pending(Value function, Value argument, Node home) {
  if (free_pending_.empty()) {
    free_pending_.push(static_cast<std::uint32_t>(pending_.size()));
    pending_.push({});
  }
  pending_[free_pending_.back()] = {function, argument, home};
  return {Value::Kind::Pending, free_pending_.pop()};
}

Recovery::Pending Recovery::take(Value value) {
  free_pending_.push(value.index);
  return pending_[value.index];
}

bool Recovery::is_constant(Value value) const {
  if (value.kind == Value::Kind::Term)
    return terms_.applies(Term{value.index}, kK) && unfolds(Term{value.index});
  if (value.kind == Value::Kind::Node) return false;
  const Value function = pending_[value.index].function;
  return function.kind == Value::Kind::Term && Term{function.index} == kK;
}

Recovery::Value Recovery::constant_of(Value value) {
  return value.kind == Value::Kind::Term ? of(terms_.argument(Term{value.index}))
                                         : take(value).argument;
}

void Recovery::start(Node node, Term term) {
  if (is_long_list(terms_, term)) return void(expressions_[node] = {Data{term}});
  if (const std::optional<Form> form = recogniser_.form_of(term))
    return void(expressions_[node] = {*form});
  switch (terms_.kind(term)) {
    case Kind::Variable: expressions_[node] = {Atom{terms_.name(term)}}; break;
    case Kind::Named: finish(node, node_for(term)); break;
    case Kind::Lambda:
    case Kind::Rule: {
      const std::size_t before = expressions_.size();
      const bool is_declared = terms_.kind(term) == Kind::Rule && !is_numeral(terms_, term);
      if (is_declared) expressions_.set_owner(term);
      const Node lambda =
          import_lambda(terms_, expressions_, term, [&](Term closed) { return node_for(closed); });
      if (is_declared) expressions_.set_rule(lambda, {term, is_selector(terms_, term)});
      finish(node, lambda);
      work_ += 8 * (expressions_.size() - before);
      break;
    }
    default:
      // The optimiser finds recursion by its two halves being one node.
      if (terms_.is_apply(term) && terms_.function(term) == terms_.argument(term)) {
        took<"recover: keep a self-application">();
        const Node half = node_for(terms_.function(term));
        expressions_[node] = {Apply{half, half}};
        break;
      }
      for (; terms_.is_apply(term); term = terms_.function(term)) {
        spine_.push({of(terms_.argument(term)), kNoNode});
        const Term function = terms_.function(term);
        if ((parents_[function] > 1 && !unfolds(function)) || recogniser_.form_of(function))
          return reduce(node, of(function));
      }
      reduce(node, of(term));
  }
}

/// A term with a redex at its head is work, which is done once for all its uses.
bool Recovery::unfolds(Term term) const {
  if (!terms_.is_apply(term)) return terms_.kind(term) == Kind::Combinator;
  return terms_.missing(term) != 0 &&
         (terms_.leaves(term) <= kLargestUnfoldedAgain ||
          (parents_[term] == 1 && work_ < max_work_ && !is_long_list(terms_, term))) &&
         !recogniser_.form_of(term);
}

/// This ends because whatever would be copied is made a node first, and nodes are not reduced
/// here: each combinator in the term is consumed once.
void Recovery::reduce(Node node, Value head) {
  bool is_whole_term = head.kind == Value::Kind::Term;
  while (true) {
    if (head.kind == Value::Kind::Pending) {
      const Pending application = take(head);
      spine_.push({application.argument, application.home});
      head = application.function;
      continue;
    }
    Term term{head.index};
    if (head.kind == Value::Kind::Node || !unfolds(term)) break;
    // A function that is only returned needs no copy of its own.
    if (spine_.empty() && parents_[term] > 1 && !is_whole_term) break;
    is_whole_term = false;
    for (; terms_.is_apply(term); term = terms_.function(term)) {
      spine_.push({of(terms_.argument(term)), kNoNode});
    }
    if (terms_.kind(term) != Kind::Combinator) {
      head = of(term);
      break;
    }
    while (spine_.size() < terms_.missing(term)) node = add_parameter(node);
    terms_.budget().tick();
    ++work_;
    head = fire(term);
  }
  finish(node, node_for(head));
}

/// Makes `node` a λ whose variable is one more argument, and returns its body.
Node Recovery::add_parameter(Node node) {
  const Node variable = expressions_.add_variable();
  const Node body = expressions_.add({Source{}, variable});
  expressions_[node] = {Lambda{variable, body}, expressions_[node].home};
  spine_.push({});
  std::copy_backward(spine_.begin(), spine_.end() - 1, spine_.end());
  spine_[0] = {of(variable), variable};
  return body;
}

Recovery::Value Recovery::fire(Term combinator) {
  if (combinator == kS) return fire_s();
  if (combinator == kI || combinator == kK) {
    took<"recover: K or I">();
    const Value first = spine_.back().value;
    spine_.drop(combinator == kI ? 1 : 2);
    return first;
  }
  const Combinator row = terms_.as_combinator(combinator);
  if (row.width != 1) return fire_bulk(row);
  took<"recover: another combinator">();
  const std::string_view body = row.row().body;
  std::array<Value, CombinatorRow::kMaxOperands> arguments{};
  Node home = kNoNode;
  for (std::uint32_t i = 0; i < row.arity(); ++i) {
    home = spine_.back().home;
    arguments[i] = spine_.pop().value;
    if (std::count(body.begin(), body.end(), '0' + i) > 1) arguments[i] = shared(arguments[i]);
  }
  return build_right_side(
      row.row(), [&](std::uint32_t i) { return arguments[i]; },
      [](Builtin builtin) { return of(term_of(builtin)); },
      [&](Value function, Value argument) { return pending(function, argument, home); });
}

Recovery::Value Recovery::fire_s() {
  const Value f = spine_.pop().value;
  const Value g = spine_.pop().value;
  auto [x, home] = spine_.pop();
  const bool left_ignores = is_constant(f);
  const bool right_ignores = is_constant(g);
  if (!left_ignores && !right_ignores) {
    x = shared(x);
    if (f.kind == Value::Kind::Term && g.kind == f.kind && f.index == g.index) {
      took<"recover: S f f is a self-application">();
      const Value half = shared(pending(f, x, home));
      spine_.push({half, home});
      return half;
    }
  }
  if (right_ignores) took<"recover: S f (K g)">();
  spine_.push({right_ignores ? constant_of(g) : pending(g, x, home), home});
  if (left_ignores) {
    took<"recover: S (K f) g">();
    return constant_of(f);
  }
  spine_.push({x, home});
  return f;
}

Recovery::Value Recovery::fire_bulk(Combinator bulk) {
  const Node home = spine_[spine_.size() - bulk.arity()].home;
  took<"recover: a bulk combinator">();
  work_ += bulk.width;
  const auto next_argument = [&](std::uint32_t i) {
    const Value value = spine_.pop().value;
    return i >= 2 && bulk.family == Builtin::S ? shared(value) : value;
  };
  const auto apply = [&](Value function, Value argument) {
    return pending(function, argument, home);
  };
  const auto [left, right] = build_bulk_sides(bulk, next_argument, apply);
  return apply(left, right);
}

/// Makes `node` the application of `head` to the spine.
void Recovery::finish(Node node, Node head) {
  while (!spine_.empty()) {
    const auto [argument, home] = spine_.pop();
    head = expressions_.add({Apply{head, node_for(argument)}, home});
  }
  expressions_[node] = {Alias{head}};
}

}  // namespace ski::native
