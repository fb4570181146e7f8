// The types of definitions, each inferred once however many terms use it.
#pragma once

#include <variant>
#include <vector>

#include "core/node_map.h"
#include "logic/inference.h"

namespace ski::logic {

/// It holds terms, so it must not outlive any that were made while it was in use.
class Schemes {
 public:
  explicit Schemes(Terms& terms, Axioms axioms = Axioms::Usual)
      : terms_(terms), context_{.axioms = axioms}, outcomes_(terms.budget(), kUnseen) {}

  /// Infers those that `root` needs. Returns the error of the first that has no type, or null.
  const TypeError* add(Term root);
  std::variant<Typing, TypeError> infer(Term term);

  [[nodiscard]] const TypingContext& context() const { return context_; }

 private:
  static constexpr std::uint32_t kUnseen = UINT32_MAX;
  static constexpr std::uint32_t kTyped = UINT32_MAX - 1;

  std::uint32_t add_one(Term node);

  Terms& terms_;
  TypingContext context_;
  /// For each node, kTyped if all the definitions in it have types, or else a place in `errors_`.
  NodeMap<std::uint32_t> outcomes_;
  std::vector<TypeError> errors_;
};

}  // namespace ski::logic
