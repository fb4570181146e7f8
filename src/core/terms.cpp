#include "core/terms.h"

#include <algorithm>
#include <atomic>
#include <bit>

#include "core/word_map.h"
#include "ski/failure.h"
#include "ski/messages.h"

namespace ski {
namespace {

constexpr std::uint32_t kNone = UINT32_MAX;
/// The graph reducer keeps a term's index in 31 bits.
constexpr std::size_t kMaxNodes = (std::size_t{1} << 31) - 1;
constexpr std::size_t kFirstTableSize = 64;
constexpr int kListedParents = 5;
constexpr std::size_t kLeastReclaimed = 4096;

}  // namespace

std::string letter_name(std::size_t index) {
  const auto letter = static_cast<char>('a' + (index % 26));
  return index < 26 ? concat(letter) : concat(letter, index / 26);
}

std::uint64_t Terms::next_id() {
  static std::atomic<std::uint64_t> count = 0;
  return ++count;
}

Terms::Terms(Budget& budget)
    : budget_(budget),
      nodes_(budget),
      table_(budget),
      variables_(budget),
      symbols_(budget),
      typed_binders_(budget) {
  table_.resize(kFirstTableSize, kNone);
  for (std::size_t i = 0; i < kCombinators.size(); ++i) combinator({static_cast<Builtin>(i)});
}

Symbol Terms::symbol(std::string_view name) {
  has_open_members_ |= name.starts_with(kOpenMemberPrefix);
  return symbols_.intern(name);
}

Terms::Node Terms::leaf(Kind kind, std::uint32_t left, std::uint32_t right, std::uint32_t missing,
                        std::uint32_t flags) {
  return {left,
          right,
          kNone,
          kNone,
          1,
          0,
          missing & kMaxArity,
          static_cast<std::uint32_t>(kind) & 7,
          flags & 31};
}

Term Terms::combinator(Combinator combinator) {
  if (combinator.arity() > kMaxArity)
    fail(ErrorKind::BadInput, message("too_large", "too many nested binders"));
  return intern(leaf(Kind::Combinator, static_cast<std::uint32_t>(combinator.family),
                     combinator.width, combinator.arity(), kCombinator));
}

Term Terms::variable(Symbol name) {
  if (index_of(name) >= variables_.size()) variables_.resize(symbols_.size(), kNone);
  return intern(leaf(Kind::Variable, index_of(name), 0, 0, kVariable));
}

Term Terms::bound(std::uint32_t index) {
  Node node = leaf(Kind::Bound, index, 0, 0, 0);
  node.reach = index + 1;
  return intern(node);
}

Terms::Node Terms::application(Term function, Term argument) const {
  const Node& left = at(function);
  const Node& right = at(argument);
  const std::uint32_t missing = left.missing;
  Node node = leaf(Kind::Apply, index_of(function), index_of(argument),
                   missing == 0 ? 0 : missing - 1, left.flags | right.flags);
  if (missing == 1) node.flags |= kRedex;
  node.leaves = left.leaves + std::min(right.leaves, kManyLeaves - left.leaves);
  node.reach = std::max(left.reach, right.reach);
  return node;
}

Term Terms::apply(Term function, Term argument) {
  budget_.tick();
  const std::uint32_t newest = std::max(index_of(function), index_of(argument));
  const std::uint32_t parent = nodes_[newest].first_parent;
  if (parent == kNone) {
    const Term fresh = append(application(function, argument));
    nodes_[newest].first_parent = index_of(fresh);
    return fresh;
  }
  const Node& first = nodes_[parent];
  if (first.left == index_of(function) && first.right == index_of(argument) &&
      is_apply(Term{parent}))
    return Term{parent};
  return intern(application(function, argument));
}

Term Terms::lambda(Symbol name, Term body) {
  budget_.tick();
  const Node& inner = at(body);
  Node node = leaf(Kind::Lambda, index_of(name), index_of(body), 1, inner.flags | kLambda);
  node.leaves = inner.leaves;
  node.reach = inner.reach == 0 ? 0 : inner.reach - 1;
  return intern(node);
}

Term Terms::typed_lambda(Symbol name, Symbol type, Term body) {
  if (type == kNoName) return lambda(name, body);
  const std::uint64_t key = pair_key(index_of(name), index_of(type));
  if (!typed_binder_indices_.contains(key)) {
    typed_binders_.push({name, type});
    typed_binder_indices_[key] = static_cast<std::uint32_t>(typed_binders_.size() - 1);
  }
  return lambda(static_cast<Symbol>(kMaxSymbols + typed_binder_indices_[key]), body);
}

Term Terms::named(Symbol name, Term body) {
  return intern(leaf(Kind::Named, index_of(name), index_of(body), 1, at(body).flags | kName));
}

Term Terms::rule(Symbol name, std::uint32_t arity, Term body) {
  if (arity > kMaxArity) fail(ErrorKind::BadInput, message("too_large", "too many parameters"));
  Term right_side = body;
  for (std::uint32_t i = 0; i <= arity; ++i) right_side = this->body(right_side);
  const std::uint32_t flags = (at(right_side).flags & ~kRedex) | kName;
  return intern(leaf(Kind::Rule, index_of(name), index_of(body), arity, flags));
}

Term Terms::with_body(Term term, Term body) {
  if (body == this->body(term)) return term;
  switch (kind(term)) {
    case Kind::Lambda: return typed_lambda(name(term), annotation(term), body);
    case Kind::Named: return named(name(term), body);
    default: return rule(name(term), missing(term), body);
  }
}

std::string Terms::label(Term term) const {
  return kind(term) == Kind::Combinator ? as_combinator(term).name() : spelling(name(term));
}

void Terms::reclaim(std::size_t size) {
  // This takes time in proportion to what stays, so it waits until it is worth that.
  if (nodes_.size() < size + (size / 4) + kLeastReclaimed) return;
  // Nothing below may fail half-way, so the table is rebuilt in place.
  nodes_.resize(size);
  for (Node& node : nodes_) {
    if (node.first_parent >= size) node.first_parent = kNone;
    if (node.next_in_list >= size) node.next_in_list = kNone;
  }
  for (std::uint32_t& variable : variables_) {
    if (variable >= size) variable = kNone;
  }
  std::fill(table_.begin(), table_.end(), kNone);
  table_count_ = 0;
  for (std::uint32_t i = 0; i < size; ++i) {
    if (link_to(nodes_[i]) != nullptr) continue;
    place(table_, i);
    ++table_count_;
  }
  nodes_.shrink();
  const std::size_t enough = std::max(kFirstTableSize, std::bit_ceil(table_count_ * 4));
  if (enough < table_.size()) (void)attempt([&] { return rehash(enough), 0; });
}

void Terms::shrink_to(const Extent& extent) {
  reclaim(extent.nodes);
  while (nodes_.size() > extent.nodes) drop_last_node();
  while (typed_binders_.size() > extent.typed_binders) {
    const auto [name, type] = typed_binders_.pop();
    typed_binder_indices_.erase(pair_key(index_of(name), index_of(type)));
  }
  symbols_.shrink_to(extent.symbols);
}

void Terms::drop_last_node() {
  const Node& node = nodes_.back();
  if (std::uint32_t* link = link_to(node)) {
    *link = kNone;
  } else {
    // Entries that probed past this one move back, so that no search stops short of them.
    const std::size_t mask = table_.size() - 1;
    auto hole = static_cast<std::size_t>(&slot_for(node) - table_.begin());
    for (std::size_t next = (hole + 1) & mask; table_[next] != kNone; next = (next + 1) & mask) {
      const std::size_t distance = (next - hash(nodes_[table_[next]])) & mask;
      if (distance >= ((next - hole) & mask)) table_[std::exchange(hole, next)] = table_[next];
    }
    table_[hole] = kNone;
    --table_count_;
  }
  nodes_.pop();
}

[[gnu::always_inline]] inline Term Terms::append(const Node& node) {
  if (nodes_.size() == kMaxNodes)
    fail(ErrorKind::MemoryLimit, message("too_large", "more than 2^31 term nodes"));
  nodes_.push(node);
  return Term{static_cast<std::uint32_t>(nodes_.size() - 1)};
}

std::uint32_t* Terms::link_to(const Node& node) const {
  const auto kind = static_cast<Kind>(node.kind);
  if (kind == Kind::Variable) return &variables_[node.left];
  if (kind != Kind::Apply && kind != Kind::Lambda) return nullptr;
  const std::uint32_t newest = kind == Kind::Apply ? std::max(node.left, node.right) : node.right;
  std::uint32_t* link = &nodes_[newest].first_parent;
  for (int i = 0; i < kListedParents; ++i) {
    if (*link == kNone || is_same(nodes_[*link], node)) return link;
    link = &nodes_[*link].next_in_list;
  }
  return nullptr;
}

Term Terms::intern(const Node& node) {
  const std::uint32_t* link = link_to(node);
  if (link == nullptr) return intern_in_table(node);
  if (*link != kNone) return Term{*link};
  // This may move the link.
  const Term fresh = append(node);
  *link_to(node) = index_of(fresh);
  return fresh;
}

Term Terms::intern_in_table(const Node& node) {
  if (table_count_ * 2 >= table_.size()) rehash(table_.size() * 2);
  std::uint32_t& slot = slot_for(node);
  if (slot == kNone) {
    slot = index_of(append(node));
    ++table_count_;
  }
  return Term{slot};
}

std::size_t Terms::hash(const Node& node) {
  return static_cast<std::size_t>(
      mix_bits(pair_key(node.left, node.right) + (std::uint64_t{node.kind} << 61)));
}

bool Terms::is_same(const Node& a, const Node& b) {
  return a.left == b.left && a.right == b.right && a.kind == b.kind && a.missing == b.missing;
}

std::uint32_t& Terms::slot_for(const Node& node) const {
  const std::size_t mask = table_.size() - 1;
  std::size_t at = hash(node) & mask;
  while (table_[at] != kNone && !is_same(nodes_[table_[at]], node)) at = (at + 1) & mask;
  return table_[at];
}

void Terms::place(Buffer<std::uint32_t>& table, std::uint32_t index) const {
  const std::size_t mask = table.size() - 1;
  std::size_t at = hash(nodes_[index]) & mask;
  while (table[at] != kNone) at = (at + 1) & mask;
  table[at] = index;
}

void Terms::rehash(std::size_t slots) {
  Buffer<std::uint32_t> table(budget_);
  table.resize(slots, kNone);
  for (const std::uint32_t index : table_) {
    budget_.tick();
    if (index != kNone) place(table, index);
  }
  table_.swap(table);
}

}  // namespace ski
