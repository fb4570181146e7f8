#include "search/census.h"

#include <algorithm>
#include <array>

#include "commands/pictures.h"
#include "commands/searching.h"
#include "commands/subjects.h"
#include "core/failure.h"
#include "core/text.h"
#include "draw/chart.h"

namespace ski {
namespace {

using search::Census;
using search::Tally;

constexpr std::array kColumns = {"leaves",         "terms",
                                 "normal",         "halting",
                                 "diverging",      "unknown",
                                 "typable",        "largest_normal_form",
                                 "most_steps",     "largest_normal_form_term",
                                 "most_steps_term"};
constexpr std::array<std::size_t, kColumns.size()> kWidths = {6,  12, 10, 12, 9, 10,
                                                              11, 19, 10, 0,  0};

std::string format_row(const std::array<std::string, kColumns.size()>& cells, bool is_csv) {
  constexpr std::size_t kTermWidth = 26;
  std::string text;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (i != 0) text += is_csv ? "," : "  ";
    if (!is_csv) text.append(kWidths[i] - std::min(kWidths[i], cells[i].size()), ' ');
    text += cells[i];
    if (!is_csv && i + 2 == cells.size())
      text.append(kTermWidth - std::min(kTermWidth, cells[i].size()), ' ');
  }
  return text;
}

Record row(Workspace& workspace, const Request& request, Census& census, std::uint32_t leaves,
           const Tally& tally, bool is_csv) {
  Record record;
  std::array<std::string, kColumns.size()> cells;
  const auto put = [&](Value value, std::string text) {
    cells[record.fields.size()] = std::move(text);
    record.fields.push_back({kColumns[record.fields.size()], std::move(value)});
  };
  for (const std::uint64_t count :
       {std::uint64_t{leaves}, census.prepare(leaves), tally.counts[Census::kNormal],
        tally.counts[Census::kHalting], tally.counts[Census::kDiverging],
        tally.counts[Census::kUnknown], tally.counts[Census::kTypable]}) {
    put(count, std::to_string(count));
  }
  const std::array champions = {tally.champions[Census::kLargestNormalForm],
                                tally.champions[Census::kMostSteps]};
  for (const Tally::Champion champion : champions) {
    champion.score < 0 ? put({}, "") : put(champion.score, describe_number(champion.score));
  }
  for (const Tally::Champion champion : champions) {
    const std::string text = champion.score < 0
                                 ? ""
                                 : workspace.show(census.term({leaves, champion.rank}),
                                                  request.to.value_or(Notation::Compact));
    put(text.empty() ? Value() : Value(text), text);
  }
  record.text = format_row(cells, is_csv);
  return record;
}

draw::Chart distribution(const Tally& total) {
  draw::Chart chart{"leaves of the normal form", "terms", {}};
  const auto first = total.counts.begin() + Census::kFirstSizeClass;
  auto last = first + Census::kSizeClasses;
  while (last != first && *(last - 1) == 0) --last;
  for (auto count = first; count != last; ++count) {
    const auto power = count - first;
    chart.values.push_back(static_cast<double>(*count));
    chart.x_labels.push_back(
        power == 0 ? "1" : concat(power < 10 ? concat(1 << power) : concat("2^", power), '+'));
  }
  for (const auto& [place, label] :
       {std::pair(Census::kDiverging, "none"), std::pair(Census::kUnknown, "?")}) {
    chart.values.push_back(static_cast<double>(total.counts[place]));
    chart.x_labels.emplace_back(label);
  }
  return chart;
}

std::optional<Census::Count> listed_count(std::optional<Listing> listing) {
  constexpr std::array kPlaces = {Census::kUnknown, Census::kDiverging, Census::kHalting,
                                  Census::kNormal, Census::kTypable};
  return listing ? std::optional(kPlaces[static_cast<std::size_t>(*listing)]) : std::nullopt;
}

}  // namespace

Verdict census_command(Workspace& workspace, const Request& request, Reporter& reporter) {
  if (!request.leaves)
    fail(ErrorKind::BadInput, "say which terms with --leaves N or --leaves A..B");
  const bool plots = wants_dot(request);
  if (plots && request.list) fail(ErrorKind::BadInput, "a list cannot be written as a picture");
  const bool is_csv = request.csv || extension_of(request.output_name) == ".csv";
  Census census(workspace.terms(), search_basis(workspace, request),
                take_steps_per_term(workspace.budget()), listed_count(request.list));
  if (serves(census, workspace, request)) return Verdict::Yes;
  const auto [least, most] = *request.leaves;
  if (most > search::Space::kMostLeaves || census.prepare(most) == search::Space::kTooMany) {
    fail(ErrorKind::BadInput, concat("there are too many terms of ", most, " leaves to number"));
  }
  search::Coordinator coordinator(census, workspace.budget(), request.facilities);
  if (!plots && !request.list) {
    std::array<std::string, kColumns.size()> heading;
    std::copy(kColumns.begin(), kColumns.end(), heading.begin());
    reporter.result({format_row(heading, is_csv)});
  }
  Tally total = census.empty_tally();
  for (std::uint32_t leaves = least; leaves <= most; ++leaves) {
    const Tally& tally = coordinator.run(leaves);
    total.add({tally.counts, {}, {}});
    const std::size_t mark = workspace.terms().size();
    for (const std::uint64_t rank : tally.lists[0]) {
      reporter.result({workspace.show(census.term({leaves, rank}), notation_for(request)),
                       {{"leaves", leaves}},
                       "term"});
      workspace.reclaim(mark);
    }
    if (!plots && !request.list)
      reporter.result(row(workspace, request, census, leaves, tally, is_csv));
  }
  if (plots) reporter.result({draw::chart_as_dot(distribution(total)), {}, "dot", {}, true});
  return Verdict::Yes;
}

}  // namespace ski
