#pragma once

#include <cstdint>
#include <exception>
#include <optional>

#include "compile/compile.h"
#include "core/node_map.h"
#include "core/word_map.h"

namespace ski {

/// An algorithm has made more nodes than it was allowed.
struct Abandoned : std::exception {};

/// One algorithm's rules. `run` takes a term apart and calls them from the leaves up.
class Translation {
 public:
  explicit Translation(Terms& terms)
      : terms_(terms),
        binders_(terms.budget()),
        first_known_(terms.budget(), {{kNoTerm}, 0}),
        also_known_(terms.budget()) {}
  Translation(const Translation&) = delete;
  Translation& operator=(const Translation&) = delete;
  virtual ~Translation() = default;

  /// Throws Abandoned if the arena grows by more than `max_nodes`. Subterms are remembered from one
  /// run to the next, so no term may be freed in between.
  Term run(Term root, Definitions definitions, const StepObserver& observer = {},
           std::size_t max_nodes = SIZE_MAX / 2);

 protected:
  /// A translated subterm. `inputs` is for algorithms whose code takes the innermost variables as
  /// arguments; the others leave variables in the term, as Bound nodes numbered by level.
  struct Code {
    Term term;
    std::uint32_t inputs = 0;
  };

  /// Levels count from the outermost λ, so that removing a λ renumbers nothing.
  virtual Code variable(std::uint32_t index, std::uint32_t level) = 0;
  virtual Code application(Code function, Code argument) = 0;
  virtual Code abstraction(Code body, std::uint32_t level) = 0;
  /// `code` as a term in which `count` enclosing variables are de Bruijn indices.
  virtual Term open_term(Code code, std::uint32_t count) = 0;

  void check_growth() const {
    if (terms_.size() > node_limit_) throw Abandoned();
  }
  /// Reports `[x]subject = result`, for terms whose variables are levels.
  void explain_abstraction(Term subject, Term result, std::string_view rule);
  /// Reports that the subterm now being translated gives `result`.
  void explain_subterm(Term result, std::string_view rule);

  Terms& terms_;

 private:
  struct CodeAtDepth {
    Code code;
    std::uint32_t depth;
  };

  [[nodiscard]] std::optional<Code> known(Term term, std::uint32_t depth) const;
  void remember(Term term, std::uint32_t depth, Code code);
  Code finish(Term term, std::uint32_t depth, Buffer<Code>& results);

  const StepObserver* observer_ = nullptr;
  std::size_t node_limit_ = 0;
  Buffer<Symbol> binders_;
  /// Most terms occur at one depth, and an array by term stays in the cache where a hash would not.
  NodeMap<CodeAtDepth> first_known_;
  /// By term and depth.
  WordMap<Code> also_known_;
  /// Where in `binders_` level 0 is.
  std::size_t first_binder_ = 0;
  Symbol variable_ = kNoName;
  Term subterm_ = kNoTerm;
};

}  // namespace ski
