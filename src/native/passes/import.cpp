#include "native/passes/import.h"

#include "core/rules.h"
#include "native/native.h"

namespace ski::native {
namespace {

/// Open subterms are imported as a tree. Only a crafted file shares so many that this matters.
constexpr std::uint32_t kMaxLeaves = 1U << 26;

/// Sets of binder levels that can be merged and asked for their deepest: skew heaps.
class LevelSets {
 public:
  using Set = std::uint32_t;
  static constexpr Set kEmpty = 0;

  explicit LevelSets(Budget& budget) : entries_(budget) { entries_.push({}); }

  Set single(std::uint32_t level) {
    entries_.push({level, kEmpty, kEmpty});
    return static_cast<Set>(entries_.size() - 1);
  }
  [[nodiscard]] std::uint32_t deepest(Set set) const { return entries_[set].level; }

  Set merge(Set a, Set b) {
    Set result = kEmpty;
    Set* hole = &result;
    while (a != kEmpty && b != kEmpty) {
      if (deepest(a) < deepest(b)) std::swap(a, b);
      Entry& top = entries_[a];
      *hole = std::exchange(a, top.right);
      top.right = top.left;
      hole = &top.left;
    }
    *hole = a != kEmpty ? a : b;
    return result;
  }

  Set without(Set set, std::uint32_t level) {
    while (set != kEmpty && deepest(set) == level)
      set = merge(entries_[set].left, entries_[set].right);
    return set;
  }

 private:
  struct Entry {
    std::uint32_t level;
    Set left;
    Set right;
  };
  Buffer<Entry> entries_;
};

class Importer {
 public:
  Importer(const Terms& terms, Expressions& expressions, const std::function<Node(Term)>& closed)
      : terms_(terms),
        expressions_(expressions),
        closed_(closed),
        sets_(terms.budget()),
        binders_(terms.budget()),
        visits_(terms.budget()),
        results_(terms.budget()) {}

  Node import_rule(Term rule) {
    const std::uint32_t arity = terms_.missing(rule);
    const Node self = expressions_.add({Self{}});
    binders_.push(self);
    for (Term binder = terms_.body(terms_.body(rule)); binders_.size() <= arity;
         binder = terms_.body(binder))
      binders_.push(expressions_.add_variable(terms_.name(binder)));
    outermost_level_ = arity;
    const Term body = right_side(terms_, rule);
    Node result = terms_.reach(body) == 0 ? closed_(body) : import(body);
    for (std::uint32_t level = arity; level > 0; --level) {
      result = expressions_.add(
          {Lambda{binders_[level], result}, level > 1 ? binders_[level - 1] : kNoNode});
    }
    expressions_[self] = {Self{result}, binders_[1]};
    expressions_[result].is_recursive = terms_.reach(body) > arity;
    return result;
  }

  Node import(Term root) {
    enter(root);
    while (!visits_.empty()) {
      const auto [term, children_done] = visits_.pop();
      if (children_done) {
        leave(term);
      } else if (terms_.reach(term) == 0) {
        results_.push({closed_(term), LevelSets::kEmpty});
      } else {
        enter(term);
      }
    }
    return results_.pop().node;
  }

 private:
  struct Visit {
    Term term;
    bool children_done;
  };
  struct Result {
    Node node;
    LevelSets::Set levels;
  };

  void enter(Term term) {
    if (terms_.kind(term) == Kind::Bound) {
      if (++leaves_ > kMaxLeaves) throw Unavailable("a λ is too large");
      const auto level = static_cast<std::uint32_t>(binders_.size() - 1 - terms_.bound_index(term));
      results_.push({binders_[level], sets_.single(std::max(level, outermost_level_))});
      return;
    }
    visits_.push({term, true});
    if (!terms_.is_apply(term)) binders_.push(expressions_.add_variable(terms_.name(term)));
    if (!is_self_application(term)) visits_.push({terms_.argument(term), false});
    if (terms_.is_apply(term)) visits_.push({terms_.function(term), false});
  }

  void leave(Term term) {
    const Result right = results_.pop();
    Expression expression{Apply{right.node, right.node}};
    LevelSets::Set levels = right.levels;
    if (!terms_.is_apply(term)) {
      expression.form = Lambda{binders_.pop(), right.node};
      levels = sets_.without(levels, static_cast<std::uint32_t>(binders_.size()));
    } else if (!is_self_application(term)) {
      expression.form = Apply{results_.back().node, right.node};
      levels = sets_.merge(results_.pop().levels, levels);
    }
    if (levels != LevelSets::kEmpty) expression.home = binders_[sets_.deepest(levels)];
    results_.push({expressions_.add(expression), levels});
  }

  /// Both halves become one node, which is how the optimiser finds recursion.
  [[nodiscard]] bool is_self_application(Term term) const {
    return terms_.is_apply(term) && terms_.function(term) == terms_.argument(term);
  }

  const Terms& terms_;
  Expressions& expressions_;
  const std::function<Node(Term)>& closed_;
  LevelSets sets_;
  Buffer<Node> binders_;
  Buffer<Visit> visits_;
  Buffer<Result> results_;
  std::uint32_t outermost_level_ = 0;
  std::uint32_t leaves_ = 0;
};

}  // namespace

Node import_lambda(const Terms& terms, Expressions& expressions, Term root,
                   const std::function<Node(Term)>& closed) {
  Importer importer(terms, expressions, closed);
  return terms.kind(root) == Kind::Rule ? importer.import_rule(root) : importer.import(root);
}

}  // namespace ski::native
