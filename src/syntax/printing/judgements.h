// The text of the nodes of a derivation tree.
#pragma once

#include <string>
#include <vector>

#include "core/terms.h"
#include "ski/trees.h"

namespace ski {

/// Collects the nodes of a tree, and keeps them within the limit on output.
class Judgements {
 public:
  Judgements(Terms& terms, Notation notation)
      : terms_(terms), notation_(notation), memory_(terms.budget()) {}

  [[nodiscard]] Notation notation() const { return notation_; }
  [[nodiscard]] const char* sign(const char* plain, const char* latex) const {
    return notation_ == Notation::Latex ? latex : plain;
  }

  /// Between these, a loose index of a term stands for the binder's name.
  void enter(Symbol name) { scope_.insert(scope_.begin(), terms_.variable(name)); }
  void leave() { scope_.erase(scope_.begin()); }
  /// With a variable for each loose index.
  Term opened(Term term);
  std::string text_of(Term term);

  struct Assumption {
    std::string name;
    std::string type;
  };
  /// `x : a, y : b ⊢ subject : type`. Without a type, it is `?`.
  [[nodiscard]] std::string typing(const std::vector<Assumption>& context,
                                   const std::string& subject, const std::string& type) const;

  /// Returns its place.
  std::size_t add(DerivationTree::Node node);
  DerivationTree finish() { return {std::move(nodes_)}; }

 private:
  Terms& terms_;
  Notation notation_;
  /// The innermost first.
  std::vector<Term> scope_;
  std::vector<DerivationTree::Node> nodes_;
  std::uint64_t length_ = 0;
  Charge memory_;
};

}  // namespace ski
