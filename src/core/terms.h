// The arena of terms.
//
// Terms are immutable and hash-consed: two are equal exactly when their indices are, and a child's
// index is smaller than its parent's. Bound variables are de Bruijn indices from 0.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>

#include "core/budget.h"
#include "core/buffer.h"
#include "core/combinators.h"
#include "core/symbols.h"
#include "ski/term.h"

namespace ski {

constexpr std::uint32_t index_of(Term term) { return static_cast<std::uint32_t>(term); }
constexpr Term term_of(Builtin builtin) { return Term{static_cast<std::uint32_t>(builtin)}; }

inline constexpr Term kS = term_of(Builtin::S);
inline constexpr Term kK = term_of(Builtin::K);
inline constexpr Term kI = term_of(Builtin::I);
inline constexpr Term kB = term_of(Builtin::B);
inline constexpr Term kC = term_of(Builtin::C);
inline constexpr Term kW = term_of(Builtin::W);
inline constexpr Term kIota = term_of(Builtin::Iota);
inline constexpr Term kSPrime = term_of(Builtin::SPrime);
inline constexpr Term kBStar = term_of(Builtin::BStar);
inline constexpr Term kCPrime = term_of(Builtin::CPrime);
inline constexpr Term kNoTerm{UINT32_MAX};

/// The names a, b, … z, a1, b1, …
std::string letter_name(std::size_t index);

enum class Kind : std::uint8_t {
  Combinator,
  Variable,  ///< Free, with a name.
  Bound,
  Apply,
  Lambda,  ///< The name is only a hint for printing.
  Named,   ///< An abbreviation: a name beside the closed term it stands for.
  Rule,    ///< A declared combinator. Its body is λself. λparameters. right-hand side.
};

class Terms {
 public:
  explicit Terms(Budget& budget);

  [[nodiscard]] Budget& budget() const { return budget_; }
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  /// No other arena of this process has the same, though a later one may have the same address.
  [[nodiscard]] std::uint64_t id() const { return id_; }

  Symbol symbol(std::string_view name);
  /// kNoName if there is none yet.
  [[nodiscard]] Symbol find_symbol(std::string_view name) const { return symbols_.find(name); }
  [[nodiscard]] const std::string& spelling(Symbol symbol) const {
    return symbols_.spelling(symbol);
  }

  Term combinator(Combinator combinator);
  Term variable(Symbol name);
  Term variable(std::string_view name) { return variable(symbol(name)); }
  Term bound(std::uint32_t index);
  Term apply(Term function, Term argument);
  template <class... Rest>
  Term apply(Term function, Term first, Term second, Rest... rest) {
    return apply(apply(function, first), second, rest...);
  }
  Term lambda(Symbol name, Term body);
  /// A λ whose binder was written with a type, in the form that Formulas::encode gives.
  Term typed_lambda(Symbol name, Symbol type, Term body);
  /// The λ of `(λname.body) value`, where that is shown as `let name = value in body`. Only call
  /// by need makes these, and only it and the printer tell them from other λs.
  Term let_binder(Symbol name, Term body) { return typed_lambda(name, kLetMark, body); }
  Term named(Symbol name, Term body);
  Term rule(Symbol name, std::uint32_t arity, Term body);
  /// A Lambda, Named or Rule like `term`, around another body.
  Term with_body(Term term, Term body);

  [[nodiscard]] Kind kind(Term term) const { return static_cast<Kind>(at(term).kind); }
  [[nodiscard]] bool is_apply(Term term) const { return kind(term) == Kind::Apply; }
  [[nodiscard]] bool has_body(Term term) const { return kind(term) >= Kind::Lambda; }
  [[nodiscard]] Term function(Term term) const { return Term{at(term).left}; }
  [[nodiscard]] Term argument(Term term) const { return Term{at(term).right}; }
  [[nodiscard]] Term body(Term term) const { return Term{at(term).right}; }
  /// Of a Variable, Lambda, Named or Rule.
  [[nodiscard]] Symbol name(Term term) const {
    const std::uint32_t left = at(term).left;
    return left < kMaxSymbols ? Symbol{left} : typed_binders_[left - kMaxSymbols].name;
  }
  /// Of a Lambda; kNoName if its binder has none.
  [[nodiscard]] Symbol binder_type(Term term) const {
    return annotation(term) == kLetMark ? kNoName : annotation(term);
  }
  [[nodiscard]] bool is_let_binder(Term term) const {
    return kind(term) == Kind::Lambda && annotation(term) == kLetMark;
  }
  [[nodiscard]] bool is_let(Term term) const {
    return is_apply(term) && is_let_binder(function(term));
  }
  [[nodiscard]] std::uint32_t bound_index(Term term) const { return at(term).left; }
  [[nodiscard]] Combinator as_combinator(Term term) const {
    return {static_cast<Builtin>(at(term).left), at(term).right};
  }
  /// Whether `term` is `head x` for some x.
  [[nodiscard]] bool applies(Term term, Term head) const {
    return is_apply(term) && function(term) == head;
  }
  /// Whether `term` is `head x y` for some x and y.
  [[nodiscard]] bool applies_twice(Term term, Term head) const {
    return is_apply(term) && applies(function(term), head);
  }
  /// How a Combinator, Variable, Named or Rule is written.
  [[nodiscard]] std::string label(Term term) const;

  /// Leaves of the term as a tree, up to kManyLeaves. A name is one leaf.
  [[nodiscard]] std::uint32_t leaves(Term term) const { return at(term).leaves; }
  static constexpr std::uint32_t kManyLeaves = UINT32_MAX;
  /// How many binders must surround the term to close it.
  [[nodiscard]] std::uint32_t reach(Term term) const { return at(term).reach; }
  /// How many more arguments make a redex; 0 if none would, or it has them already.
  /// For a Combinator or Rule this is its arity.
  [[nodiscard]] std::uint32_t missing(Term term) const { return at(term).missing; }
  /// Unfolding a name counts as a contraction, where it could lead to another.
  [[nodiscard]] bool is_redex(Term term) const {
    return is_apply(term) ? missing(function(term)) == 1
                          : kind(term) == Kind::Named && has_redex(term);
  }
  [[nodiscard]] bool has_redex(Term term) const { return (at(term).flags & kRedex) != 0; }
  /// These four also look inside names. A Rule's own parameters are not λs.
  [[nodiscard]] bool has_lambda(Term term) const { return (at(term).flags & kLambda) != 0; }
  [[nodiscard]] bool has_variable(Term term) const { return (at(term).flags & kVariable) != 0; }
  [[nodiscard]] bool has_combinator(Term term) const { return (at(term).flags & kCombinator) != 0; }
  [[nodiscard]] bool has_name(Term term) const { return (at(term).flags & kName) != 0; }

  /// Whether any term was ever one of core/recursion.h's open members.
  [[nodiscard]] bool has_open_members() const { return has_open_members_; }
  static constexpr std::string_view kOpenMemberPrefix = "mutual_";

  /// Declares that no term made since the arena had this size is in use any more.
  void reclaim(std::size_t size);

  /// How much the arena holds at some moment.
  struct Extent {
    std::size_t nodes = 0;
    std::size_t symbols = 0;
    std::size_t typed_binders = 0;
  };
  [[nodiscard]] Extent extent() const {
    return {nodes_.size(), symbols_.size(), typed_binders_.size()};
  }
  /// Frees all that was made since, names included, however little it is.
  void shrink_to(const Extent& extent);

 private:
  static constexpr std::uint32_t kRedex = 1;
  static constexpr std::uint32_t kLambda = 2;
  static constexpr std::uint32_t kVariable = 4;
  static constexpr std::uint32_t kName = 8;
  static constexpr std::uint32_t kCombinator = 16;

  struct Node {
    std::uint32_t left;
    std::uint32_t right;
    /// A list of the first few nodes whose newest child is this one. Most nodes are found or
    /// refuted there, near what was just read, where the hash table would miss the cache.
    std::uint32_t first_parent;
    std::uint32_t next_in_list;
    std::uint32_t leaves;
    std::uint32_t reach;
    std::uint32_t missing : 24;
    std::uint32_t kind : 3;
    std::uint32_t flags : 5;
  };

  /// Where a λ's node would have a symbol, it may have kMaxSymbols plus the index of one of these.
  struct TypedBinder {
    Symbol name;
    Symbol type;
  };

  /// In the place of a binder's type. No name has this number.
  static constexpr Symbol kLetMark{kMaxSymbols};

  [[nodiscard]] const Node& at(Term term) const { return nodes_[index_of(term)]; }
  [[nodiscard]] Symbol annotation(Term lambda) const {
    const std::uint32_t left = at(lambda).left;
    return left < kMaxSymbols ? kNoName : typed_binders_[left - kMaxSymbols].type;
  }
  static Node leaf(Kind kind, std::uint32_t left, std::uint32_t right, std::uint32_t missing,
                   std::uint32_t flags);
  [[nodiscard]] Node application(Term function, Term argument) const;
  Term append(const Node& node);
  Term intern(const Node& node);
  [[nodiscard]] std::uint32_t& slot_for(const Node& node) const;
  [[nodiscard]] static bool is_same(const Node& a, const Node& b);
  /// The link that leads to such a node, or would; null if only the table can hold it.
  [[nodiscard]] std::uint32_t* link_to(const Node& node) const;
  Term intern_in_table(const Node& node);
  void place(Buffer<std::uint32_t>& table, std::uint32_t index) const;
  void rehash(std::size_t slots);
  [[nodiscard]] static std::size_t hash(const Node& node);
  void drop_last_node();

  static std::uint64_t next_id();

  std::uint64_t id_ = next_id();
  Budget& budget_;
  Buffer<Node> nodes_;
  Buffer<std::uint32_t> table_;
  std::size_t table_count_ = 0;
  /// By symbol.
  Buffer<std::uint32_t> variables_;
  Symbols symbols_;
  bool has_open_members_ = false;
  Buffer<TypedBinder> typed_binders_;
  std::unordered_map<std::uint64_t, std::uint32_t> typed_binder_indices_;
};

}  // namespace ski
