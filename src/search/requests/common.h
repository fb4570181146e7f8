// What find and census have in common.
#pragma once

#include <vector>

#include "load/loader.h"
#include "search/job.h"

namespace ski {

/// Letters in either case, or names between commas or blanks. A name such as `a` or `f1` that is
/// no combinator's is a free variable.
std::vector<Term> birds_named(Loader& loader, std::string text);
/// The same, without λs in their rules.
std::vector<Term> search_basis(Loader& loader, std::string text);

/// While this lives there is no limit on all the steps together, since each term has its own.
class StepsPerTerm {
 public:
  StepsPerTerm(Budget& budget, std::uint64_t steps);
  StepsPerTerm(const StepsPerTerm&) = delete;
  StepsPerTerm& operator=(const StepsPerTerm&) = delete;
  ~StepsPerTerm() { budget_.set_limits(outer_); }

  [[nodiscard]] std::uint64_t count() const { return count_; }

 private:
  Budget& budget_;
  Limits outer_;
  std::uint64_t count_;
};

/// For a process that takes its work from another, until that one has finished.
void work_for_coordinator(search::Job& job, Loader& loader, const SearchResources& resources);

}  // namespace ski
