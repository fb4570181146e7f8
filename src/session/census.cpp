#include "search/census.h"
#include "search/coordinator.h"
#include "session/guarded.h"
#include "session/searching.h"
#include "ski/messages.h"

namespace ski {
namespace {

using search::Census;

std::optional<Census::Count> listed_count(std::optional<TermClass> listed) {
  if (!listed) return std::nullopt;
  switch (*listed) {
    case TermClass::Unknown: return Census::kUnknown;
    case TermClass::Diverging: return Census::kDiverging;
    case TermClass::Halting: return Census::kHalting;
    case TermClass::Normal: return Census::kNormal;
    case TermClass::Typable: return Census::kTypable;
  }
  return std::nullopt;
}

CensusRow row_of(Census& census, std::uint32_t leaves, const search::Tally& tally) {
  const auto champion = [&](Census::Title title) -> std::optional<CensusRow::Champion> {
    const auto [score, rank] = tally.champions[title];
    if (score < 0) return std::nullopt;
    return CensusRow::Champion{score, census.term({leaves, rank})};
  };
  const auto first = tally.counts.begin() + Census::kFirstSizeClass;
  auto last = first + Census::kSizeClasses;
  while (last != first && *(last - 1) == 0) --last;
  return {leaves,
          census.prepare(leaves),
          tally.counts[Census::kNormal],
          tally.counts[Census::kHalting],
          tally.counts[Census::kDiverging],
          tally.counts[Census::kUnknown],
          tally.counts[Census::kTypable],
          champion(Census::kLargestNormalForm),
          champion(Census::kMostSteps),
          {first, last}};
}

void list_terms(Workspace& workspace, const Census& census, std::uint32_t leaves,
                const search::Tally& tally, const CensusOptions& options) {
  Terms::Extent mark = workspace.terms().extent();
  for (const std::uint64_t rank : tally.lists[0]) {
    if (options.on_term(census.term({leaves, rank}), leaves)) mark = workspace.terms().extent();
    workspace.reclaim(mark);
  }
}

}  // namespace

Result<std::vector<CensusRow>> Session::census(const CensusOptions& options) {
  return guarded(*workspace_, {options.listed}, [&] {
    const StepsPerTerm steps(workspace_->budget(), options.steps_per_term);
    Census job(workspace_->terms(), search_basis(*workspace_, options.basis), steps.count(),
               listed_count(options.listed));
    std::vector<CensusRow> rows;
    if (options.resources.is_subordinate()) {
      work_for_coordinator(job, *workspace_, options.resources);
      return rows;
    }
    if (options.min_leaves == 0 || options.min_leaves > options.max_leaves) {
      fail(ErrorKind::BadInput, "sizes go up from at least 1 leaf");
    }
    if (options.max_leaves > search::Space::kMaxLeaves ||
        job.prepare(options.max_leaves) == search::Space::kTooMany) {
      fail(ErrorKind::BadInput,
           concat("there are too many terms of ", options.max_leaves, " leaves to number"));
    }
    search::Coordinator coordinator(job, workspace_->budget(), options.resources);
    if (options.on_start) options.on_start();
    for (std::uint32_t leaves = options.min_leaves; leaves <= options.max_leaves; ++leaves) {
      const search::Tally& tally = coordinator.run(leaves);
      if (options.on_term) list_terms(*workspace_, job, leaves, tally, options);
      rows.push_back(row_of(job, leaves, tally));
      if (options.on_row) options.on_row(rows.back());
    }
    return rows;
  });
}

}  // namespace ski
