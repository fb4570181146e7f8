#pragma once

#include <cstdint>

#include "core/node_map.h"
#include "core/terms.h"
#include "pack/model.h"

namespace ski::pack {

inline constexpr std::uint32_t kLargestSharedSize = 1 << 16;

/// Writes or reads terms as tokens in prefix order. One walk serves both directions: when
/// reading, the term to be written is kNoTerm throughout.
class TermCodec {
 public:
  /// Subterms with at least `shared_size` tokens, and all named ones, can be referred to.
  TermCodec(Terms& terms, Model& model, std::uint32_t shared_size, std::uint64_t tokens);

  Term code(Term root);
  [[nodiscard]] const Buffer<Symbol>& names() const { return names_; }
  [[nodiscard]] std::uint64_t tokens_left() const { return tokens_left_; }

  /// How many tokens writing `roots` would take.
  static std::uint64_t count_tokens(const Terms& terms, std::span<const Term> roots,
                                    std::uint32_t shared_size);

 private:
  /// A finished subterm.
  struct Done {
    Term term = kNoTerm;
    /// A hash of the whole subterm.
    std::uint32_t signature = 0;
    /// What its neighbours are predicted from: the signature or, where that is too particular to
    /// come up again, a hash of the head.
    std::uint32_t outline = 0;
    /// Tokens as a tree, up to kLargestSharedSize.
    std::uint32_t size = 1;
  };
  /// A node that waits for a child.
  struct Open {
    Token token;
    Term source;
    Symbol name;
    Done function;
  };

  [[nodiscard]] Token token_for(Term term) const;
  Done leaf(Token token, Term source);
  Done close(const Open& open, Done child);
  Symbol name(Term source, bool may_be_empty);

  Terms& terms_;
  Model& model_;
  std::uint32_t shared_size_;
  std::uint64_t tokens_left_;
  Buffer<Done> shared_;
  Buffer<Symbol> names_;
  /// For writing: one more than the place in `shared_` or `names_`, or 0.
  NodeMap<std::uint32_t> shared_numbers_;
  SymbolMap<std::uint32_t> name_numbers_;
};

}  // namespace ski::pack
