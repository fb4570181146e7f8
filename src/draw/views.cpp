#include "draw/views.h"

#include <algorithm>

#include "core/rules.h"
#include "core/walk.h"
#include "draw/chart.h"
#include "draw/diagram.h"
#include "draw/graphs.h"
#include "draw/steps.h"
#include "ski/messages.h"
#include "step/residuals.h"
#include "step/stepper.h"
#include "syntax/printing/binder_names.h"
#include "syntax/printing/sharing.h"

namespace ski {
namespace {

/// What can still be taken in at once, and what Graphviz lays out in about a second.
constexpr std::size_t kNodesInPicture = 400;
constexpr std::size_t kNodesInDiagram = 1500;
constexpr std::size_t kTermsInPaths = 60;
constexpr std::uint64_t kStepsInPicture = 24;
constexpr std::uint64_t kStepsInChart = 1000;
/// Naming binders takes time in proportion to the term as a tree.
constexpr std::uint32_t kMaxLeavesWithLambdas = 1 << 20;

class Drawing {
 public:
  Drawing(Terms& terms, const DrawOptions& options) : terms_(terms), options_(options) {}

  Picture run(Term term) {
    Picture picture = view(term);
    picture.is_elided = is_elided_;
    picture.cut_after = cut_after_;
    return picture;
  }

 private:
  Picture view(Term term) {
    if (options_.view == View::Growth) return growth(term);
    if (options_.view == View::Paths) {
      const draw::Reducts reducts = draw::explore(terms_, term, node_limit(kTermsInPaths));
      return from(options_.as_dot ? draw::reducts_as_dot(reducts) : draw::reducts_as_text(reducts));
    }
    if (options_.view == View::Shared && options_.as_dot)
      return from(draw::sharing_as_dot(terms_, term, node_limit(kNodesInPicture)));
    if (options_.view == View::Shared) return shared_trees(term);
    if (options_.view == View::Diagram) return diagram(term);
    const bool explains = options_.view == View::Steps && (options_.as_dot || options_.is_coloured);
    return explains ? explained_steps(term) : row_of_trees(term);
  }

  std::optional<Redex> next_redex(Term term) {
    Stepper stepper(terms_, term, options_.strategy);
    if (!stepper.find_redex()) return std::nullopt;
    return Redex{stepper.path(), stepper.rule()};
  }

  /// Call by need leaves the arguments in `let`s, so there are no copies to follow.
  Contraction follow(Term term, const Redex& redex) {
    return options_.strategy == Strategy::Need ? Contraction{{}, {}, redex.rule}
                                               : follow_arguments(terms_, term, redex.path);
  }

  std::vector<draw::Tint> tints_of(Term term, const std::optional<Redex>& redex) {
    if (!redex) return {};
    return draw::tints_before(redex->path, follow(term, *redex));
  }

  /// Of a parallel step, only the leftmost redex is drawn and contracted.
  Term step(Term term) {
    const bool is_parallel = options_.strategy == Strategy::Parallel;
    Stepper stepper(terms_, term, is_parallel ? Strategy::Normal : options_.strategy);
    if (stepper.find_redex()) stepper.contract_redex();
    return stepper.term();
  }

  Picture row_of_trees(Term term) {
    std::vector<draw::Figure> figures;
    while (true) {
      const std::optional<Redex> redex = next_redex(term);
      figures.push_back(figure(term, tints_of(term, redex)));
      if (!redex || options_.view != View::Steps || is_cut(figures.size() - 1, kStepsInPicture))
        break;
      term = step(term);
    }
    if (options_.as_dot) return {draw::tree_as_dot(terms_.budget(), figures[0])};
    return from(
        draw::trees_as_text(terms_.budget(), figures, draw::Sequence::Steps, options_.columns));
  }

  Picture explained_steps(Term term) {
    std::vector<draw::StepPicture> steps;
    for (auto redex = next_redex(term); redex && !is_cut(steps.size(), kStepsInPicture);
         redex = next_redex(term)) {
      const Contraction contraction = follow(term, *redex);
      draw::Figure before = figure(term, draw::tints_before(redex->path, contraction));
      term = step(term);
      steps.push_back({std::move(before), figure(term, draw::tints_after(contraction)),
                       concat(steps.size() + 1, ". ", contraction.summary)});
    }
    if (steps.empty()) return row_of_trees(term);
    if (options_.as_dot) return {draw::steps_as_dot(terms_.budget(), steps)};
    return from(draw::steps_as_text(terms_.budget(), steps, options_.columns));
  }

  Picture diagram(Term term) {
    term = expand_to_lambda(terms_, term);
    const std::size_t nodes = options_.as_dot ? kNodesInDiagram : 2 * options_.columns;
    const draw::Figure whole =
        fitted(term, tints_of(term, next_redex(term)), nodes, draw::diagram_width);
    if (options_.as_dot) return {draw::diagram_as_dot(terms_.budget(), whole)};
    return from(draw::diagram_as_text(terms_.budget(), whole));
  }

  Picture shared_trees(Term term) {
    const Sharing sharing = name_shared(terms_, term);
    std::vector<draw::Figure> figures = {figure(sharing.rest, {})};
    for (std::size_t i = sharing.definitions.size(); i-- > 0;) {
      if (figures.size() == node_limit(kTermsInPaths)) {
        is_elided_ = true;
        break;
      }
      figures.push_back(figure(terms_.body(sharing.definitions[i]), {}));
      figures.back().title = terms_.label(sharing.definitions[i]) + " =";
    }
    return from(
        draw::trees_as_text(terms_.budget(), figures, draw::Sequence::Separate, options_.columns));
  }

  Picture growth(Term term) {
    draw::Chart chart{"step", "leaves", {count_leaves(terms_, term)}};
    Stepper stepper(terms_, term, options_.strategy);
    Charge memory(terms_.budget());
    while (stepper.find_redex()) {
      if (is_cut(chart.values.size() - 1, kStepsInChart)) break;
      stepper.contract_redex();
      memory.set(2 * sizeof(double) * chart.values.size());
      chart.values.push_back(count_leaves(terms_, stepper.term()));
    }
    return {options_.as_dot ? draw::chart_as_dot(chart)
                            : draw::chart_as_text(chart, options_.columns)};
  }

  draw::Figure figure(Term term, const std::vector<draw::Tint>& tints) {
    return fitted(term, tints, options_.as_dot ? kNodesInPicture : options_.columns,
                  [](const draw::Figure& tree) { return tree.width; });
  }

  /// On a terminal, a figure is cut down until it fits the width.
  draw::Figure fitted(Term term, const std::vector<draw::Tint>& tints, std::size_t nodes_by_default,
                      std::size_t (*width_of)(const draw::Figure&)) {
    if (terms_.has_lambda(term) && terms_.leaves(term) <= kMaxLeavesWithLambdas)
      term = name_binders(terms_, term);
    std::size_t nodes = node_limit(nodes_by_default);
    draw::Figure result = draw::make_figure(terms_, term, tints, nodes);
    while (!options_.as_dot && !options_.max_nodes && width_of(result) > options_.columns &&
           nodes > 3) {
      result = draw::make_figure(terms_, term, tints, nodes -= 2);
    }
    is_elided_ |= result.is_elided;
    return result;
  }

  static Picture from(MarkedText marked) {
    return {std::move(marked.text), std::move(marked.spans)};
  }

  Picture from(draw::Picture picture) {
    is_elided_ = picture.is_elided;
    return {std::move(picture.text)};
  }

  [[nodiscard]] std::size_t node_limit(std::size_t by_default) const {
    if (!options_.max_nodes) return by_default;
    return *options_.max_nodes == 0
               ? SIZE_MAX
               : static_cast<std::size_t>(std::min<std::uint64_t>(*options_.max_nodes, SIZE_MAX));
  }

  /// Whether a reduction that goes on has to stop here.
  bool is_cut(std::uint64_t steps, std::uint64_t by_default) {
    const std::uint64_t limit = options_.max_steps.value_or(by_default);
    if ((limit != 0 && steps >= limit) || terms_.budget().steps_left() == 0) cut_after_ = steps;
    return cut_after_.has_value();
  }

  Terms& terms_;
  const DrawOptions& options_;
  bool is_elided_ = false;
  std::optional<std::uint64_t> cut_after_;
};

draw::Chart distribution(std::span<const CensusRow> rows) {
  const bool is_in_bits = !rows.empty() && rows.front().is_in_bits;
  draw::Chart chart{concat(is_in_bits ? "bits" : "leaves", " of the normal form"), "terms", {}};
  double diverging = 0;
  double unknown = 0;
  for (const CensusRow& row : rows) {
    chart.values.resize(std::max(chart.values.size(), row.normal_form_sizes.size()));
    for (std::size_t i = 0; i < row.normal_form_sizes.size(); ++i)
      chart.values[i] += static_cast<double>(row.normal_form_sizes[i]);
    diverging += static_cast<double>(row.diverging);
    unknown += static_cast<double>(row.unknown);
  }
  for (std::size_t power = 0; power < chart.values.size(); ++power) {
    chart.x_labels.push_back(
        power == 0 ? "1" : concat(power < 10 ? concat(1 << power) : concat("2^", power), '+'));
  }
  chart.values.insert(chart.values.end(), {diverging, unknown});
  chart.x_labels.insert(chart.x_labels.end(), {"none", "?"});
  return chart;
}

}  // namespace

Picture draw_view(Terms& terms, Term term, const DrawOptions& options) {
  return Drawing(terms, options).run(term);
}

Picture draw_distribution(std::span<const CensusRow> rows) {
  return {draw::chart_as_dot(distribution(rows))};
}

}  // namespace ski
