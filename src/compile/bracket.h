#pragma once

#include <optional>
#include <string_view>

#include "compile/translation.h"
#include "core/node_map.h"

namespace ski {

/// Bracket abstraction: removes λs from the inside out, one variable at a time. By itself it is
/// the naive algorithm. It visits only subterms in which the variable occurs, so its time follows
/// the size of its output.
class Bracket : public Translation {
 public:
  /// `identity` is I, or S K K where the basis lacks I.
  Bracket(Terms& terms, Term identity);

 protected:
  struct Rewrite {
    Term term;
    std::string_view rule;
  };

  /// [x](M N), where x occurs in M or N. `abstracted` works on both.
  virtual Rewrite combine(Term m, Term n);
  /// [x]M, where x does not occur in M.
  virtual Rewrite constant(Term m);
  /// An equal term to abstract in place of `term`, in which x occurs.
  virtual std::optional<Rewrite> prepare(Term /*term*/) { return std::nullopt; }
  virtual Term apply(Term function, Term argument) { return terms_.apply(function, argument); }

  /// x is the variable with the highest level, so this needs no search.
  [[nodiscard]] bool occurs_in(Term term) const { return terms_.reach(term) > level_; }
  [[nodiscard]] bool is_variable(Term term) const {
    return occurs_in(term) && terms_.kind(term) == Kind::Bound;
  }
  Term abstracted(Term term);

 private:
  Code variable(std::uint32_t index, std::uint32_t level) final;
  Code application(Code function, Code argument) final;
  Code abstraction(Code body, std::uint32_t level) final;
  Term open_term(Code code, std::uint32_t count) final;

  Term identity_;
  std::uint32_t level_ = 0;
  /// A term's highest level says which variable this is for, so it serves every λ.
  NodeMap<Term> results_;
  Buffer<Term> pending_;
};

/// Adds the η rule.
class EtaBracket : public Bracket {
 public:
  using Bracket::Bracket;

 protected:
  Rewrite combine(Term m, Term n) override;
};

}  // namespace ski
