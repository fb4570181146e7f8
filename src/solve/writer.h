#pragma once

#include <string>
#include <vector>

#include "solve/method.h"

namespace ski::solve {

/// Writes a problem and its evidence as a certificate has them.
class Writer {
 public:
  explicit Writer(const Problem& problem);

  /// The heading, the assumptions and the goal.
  [[nodiscard]] std::string claim() const;
  [[nodiscard]] std::string goal() const;
  /// What follows the verdict. A proof is shortened, and keeps only the lemmas that it uses.
  [[nodiscard]] std::string lines(const Evidence& evidence) const;
  [[nodiscard]] std::string show(Term term) const { return show(term, variables_); }

 private:
  /// A term of a chain, and the law that leads to it: an assumption's place, or after those a
  /// lemma's.
  struct Step {
    Term term;
    std::size_t law;
  };
  using Steps = std::vector<Step>;
  using Names = std::vector<std::string>;

  [[nodiscard]] std::string show(Term term, const Names& variables) const;
  [[nodiscard]] std::string forall(Equality sides) const;
  [[nodiscard]] Steps justified(const Chain& chain, std::span<const Equality> laws) const;
  [[nodiscard]] std::string lines(const Steps& steps, const Names& labels) const;
  [[nodiscard]] std::string lines_of(const Proof& proof) const;
  [[nodiscard]] std::string lines_of(const Model& model) const;
  [[nodiscard]] std::string lines_of(const Difference& difference) const;

  const Problem& problem_;
  Terms& terms_;
  Names variables_;
  std::vector<Equality> assumptions_;
  Names labels_;
};

struct Certified {
  std::string evidence;
  std::string certificate;
};
/// Has the checker read what is written. Evidence that it rejects is a broken invariant.
Certified certified(const Problem& problem, const Evidence& evidence);

}  // namespace ski::solve
