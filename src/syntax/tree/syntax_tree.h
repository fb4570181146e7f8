// The shape of a statement, apart from what its words mean.
//
// The tree is lossless: each of the statement's tokens is one of its nodes, in order. It is stored
// flat, a byte for each node, because a deep term has tens of millions. `(\x.f x)` is
//
//     Group  Sign  Binder  Sign  Name  Name  End  Close
//       (     \      x      .     f     x           )
#pragma once

#include <cstdint>

#include "core/buffer.h"
#include "syntax/lexing/token.h"

namespace ski {

/// Resolving names turns some kinds into the one that follows them here.
enum class NodeKind : std::uint8_t {
  // Leaves.
  Name,
  Letters,    ///< A word that stands for several terms.
  Reference,  ///< The word of `&word`.
  Text,
  Prefix,    ///< A backtick or star, which applies the next term to the one after it.
  Replaced,  ///< The `y` of `[L/y]`.
  Sign,      ///< Any other token, such as a λ, a dot, a comma or a binder's type.

  // Branches that start with a bracket, and last until `Close`.
  Group,
  List,   ///< It has a `Part` for each item.
  Value,  ///< The brackets of a substitution. `InLast` or `InRest` follows them.
  Close,

  // Branches that start with a name, and last until `End`.
  Definition,
  RecursiveDefinition,
  Let,  ///< Its parameters and value, then `LetBody`, then its scope.
  RecursiveLet,
  Parameter,
  Binder,         ///< `λx.M`, or `\x -> M`
  DotlessBinder,  ///< `λx M`
  ArrowBinder,    ///< `x -> M`
  SplitBinder,    ///< One of those three that stands for a variable for each letter.
  Case,           ///< Its name is the keyword. It has a `Part` for its subject, and then its arms.
  Arm,            ///< Its name is a constructor or `_`.
  Field,          ///< A variable of a pattern.

  // The rest have no token.
  Part,    ///< A branch without brackets: a list's item, an `if`, or one of its three terms.
  InRest,  ///< A branch for the M of `[L/y]M`.
  InLast,  ///< Follows `M[L/y]`.
  LetBody,
  End,
};

constexpr bool has_token(NodeKind kind) { return kind < NodeKind::Part; }

class SyntaxTree {
 public:
  struct Node {
    NodeKind kind;
    /// Its place among the nodes.
    std::uint32_t place;
    /// The place of its token or, if it has none, of the next.
    std::uint32_t at;
  };

  /// `tokens` are followed in memory by at least the End token.
  SyntaxTree(Budget& budget, Tokens tokens) : budget_(budget), tokens_(tokens), kinds_(budget) {}

  [[nodiscard]] Tokens tokens() const { return tokens_; }
  /// Past the last, an End token where the text goes on.
  [[nodiscard, gnu::always_inline]] Token token(std::size_t at) const {
    return at < tokens_.size() ? tokens_[at] : tokens_.data()[tokens_.size()].as(TokenKind::End);
  }

  void add(NodeKind kind) { kinds_.push(kind); }
  void change(Node node, NodeKind kind) { kinds_[node.place] = kind; }

  /// Visits the nodes from left to right.
  template <class Visit>
  void walk(Visit visit) const {
    std::uint32_t at = 0;
    for (std::uint32_t place = 0; place < kinds_.size(); ++place) {
      budget_.tick();
      const NodeKind kind = kinds_[place];
      visit(Node{kind, place, at});
      if (has_token(kind)) ++at;
    }
  }

 private:
  Budget& budget_;
  Tokens tokens_;
  Buffer<NodeKind> kinds_;
};

}  // namespace ski
