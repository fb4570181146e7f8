#include <algorithm>
#include <array>

#include "commands/choices.h"
#include "commands/pictures.h"
#include "commands/subjects.h"
#include "commands/trace.h"
#include "core/failure.h"
#include "core/rules.h"
#include "core/text.h"
#include "draw/chart.h"
#include "draw/graphs.h"
#include "draw/trees.h"
#include "syntax/binder_names.h"
#include "syntax/sharing.h"

namespace ski {
namespace {

/// What can still be taken in at a glance, and what Graphviz lays out in about a second.
constexpr std::size_t kNodesInPicture = 400;
constexpr std::size_t kTermsInPaths = 60;
constexpr std::size_t kMostSteps = 24;
/// Naming binders takes time in proportion to the term as a tree.
constexpr std::uint32_t kMostLeavesWithLambdas = 1 << 20;

class Drawing {
 public:
  Drawing(Workspace& workspace, const Request& request, Reporter& reporter)
      : workspace_(workspace),
        terms_(workspace.terms()),
        request_(request),
        reporter_(reporter),
        is_dot_(wants_dot(request)) {}

  void run(Term term) {
    if (request_.beta) term = trace_start(workspace_, term, true);
    Record record = view(term);
    record.text_field = is_dot_ ? "dot" : "drawing";
    record.is_verbatim = is_dot_;
    record.fields = {{"elided", is_elided_}};
    reporter_.result(record);
    if (is_elided_)
      reporter_.note(
          {"some of it is left out, where marked … or dashed; raise --max-nodes to see more"});
  }

 private:
  Record view(Term term) {
    if (request_.growth) return growth(term);
    if (request_.paths) {
      const draw::Reducts reducts = draw::explore(terms_, term, most(kTermsInPaths));
      return from(is_dot_ ? draw::reducts_as_dot(reducts) : draw::reducts_as_text(reducts));
    }
    if (request_.shared && is_dot_)
      return from(draw::sharing_as_dot(terms_, term, most(kNodesInPicture)));
    return request_.shared ? shared_trees(term) : steps(term);
  }

  Record steps(Term term) {
    std::vector<draw::Figure> figures;
    std::string rule;
    while (true) {
      Stepper stepper(terms_, term, request_.strategy);
      const bool has_redex = stepper.find_redex();
      const Path path = stepper.path();
      figures.push_back(figure(term, has_redex ? &path : nullptr));
      if (is_dot_) figures.back().title = rule;
      if (!has_redex || !request_.steps) break;
      if (workspace_.budget().steps_left() == 0 ||
          (figures.size() > kMostSteps && !request_.has_step_limit)) {
        note_cut(figures.size() - 1);
        break;
      }
      rule = rule_name(terms_, stepper.redex());
      stepper.contract_redex();
      term = stepper.term();
    }
    return trees(figures, draw::Sequence::Steps);
  }

  Record shared_trees(Term term) {
    const Sharing sharing = name_shared(terms_, term);
    std::vector<draw::Figure> figures = {figure(sharing.rest, nullptr)};
    for (std::size_t i = sharing.definitions.size(); i-- > 0;) {
      if (figures.size() == most(kTermsInPaths)) {
        is_elided_ = true;
        break;
      }
      figures.push_back(figure(terms_.body(sharing.definitions[i]), nullptr));
      figures.back().title = terms_.label(sharing.definitions[i]) + " =";
    }
    return trees(figures, draw::Sequence::Separate);
  }

  Record growth(Term term) {
    draw::Chart chart{"step", "leaves", {count_leaves(terms_, term)}};
    Stepper stepper(terms_, term, request_.strategy);
    Charge memory(workspace_.budget());
    while (stepper.find_redex()) {
      if (workspace_.budget().steps_left() == 0) {
        note_cut(chart.values.size() - 1);
        break;
      }
      stepper.contract_redex();
      memory.set(2 * sizeof(double) * chart.values.size());
      chart.values.push_back(count_leaves(terms_, stepper.term()));
    }
    return {is_dot_ ? draw::chart_as_dot(chart) : draw::chart_as_text(chart, request_.columns)};
  }

  /// On a terminal, a tree is cut down until it fits the width.
  draw::Figure figure(Term term, const Path* redex) {
    if (terms_.has_lambda(term) && terms_.leaves(term) <= kMostLeavesWithLambdas)
      term = name_binders(terms_, term);
    std::size_t nodes = most(is_dot_ ? kNodesInPicture : request_.columns);
    draw::Figure result = draw::make_figure(terms_, term, redex, nodes);
    while (!is_dot_ && !request_.max_nodes && result.width > request_.columns && nodes > 3) {
      result = draw::make_figure(terms_, term, redex, nodes -= 2);
    }
    is_elided_ |= result.is_elided;
    return result;
  }

  Record trees(const std::vector<draw::Figure>& figures, draw::Sequence sequence) {
    if (is_dot_) return {draw::trees_as_dot(workspace_.budget(), figures, sequence)};
    MarkedText marked =
        draw::trees_as_text(workspace_.budget(), figures, sequence, request_.columns);
    return {std::move(marked.text), {}, "", std::move(marked.spans)};
  }

  Record from(draw::Picture picture) {
    is_elided_ = picture.is_elided;
    return {std::move(picture.text)};
  }

  [[nodiscard]] std::size_t most(std::size_t by_default) const {
    if (!request_.max_nodes) return by_default;
    return *request_.max_nodes == 0
               ? SIZE_MAX
               : static_cast<std::size_t>(std::min<std::uint64_t>(*request_.max_nodes, SIZE_MAX));
  }

  void note_cut(std::size_t steps) {
    reporter_.note({concat("the reduction goes on after these ", count_of(steps, "step"),
                           "; raise --max-steps to see more")});
  }

  Workspace& workspace_;
  Terms& terms_;
  const Request& request_;
  Reporter& reporter_;
  bool is_dot_;
  bool is_elided_ = false;
};

}  // namespace

Verdict draw_command(Workspace& workspace, const Request& request, Reporter& reporter) {
  const std::array views = {request.shared, request.steps, request.paths, request.growth};
  if (std::count(views.begin(), views.end(), true) > 1) {
    fail(ErrorKind::BadInput, "choose one of --shared, --steps, --paths and --growth");
  }
  if (!request.output_name.empty() && !wants_dot(request) &&
      extension_of(request.output_name) != ".txt") {
    fail(ErrorKind::BadInput, "a drawing can be written as .dot, .svg, .png, .pdf or .txt");
  }
  std::size_t count = 0;
  return for_each_subject(workspace, request, reporter, [&](const Subject& subject) {
    if (++count > 1 && image_format(request.output_name)) {
      fail(ErrorKind::BadInput, concat(request.output_name, " can hold only one picture"));
    }
    if (!subject.name.empty() && !wants_dot(request))
      reporter.result({subject.name + " =", {{"name", subject.name}}});
    const Terms& terms = workspace.terms();
    const bool is_definition = subject.statement.role == Statement::Role::Definition;
    Term term = subject.term;
    if (is_definition)
      term =
          terms.kind(term) == Kind::Named ? terms.body(term) : as_lambda(workspace.terms(), term);
    Drawing(workspace, request, reporter).run(term);
    return Verdict::Yes;
  });
}

}  // namespace ski
