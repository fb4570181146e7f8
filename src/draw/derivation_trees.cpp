#include "draw/derivation_trees.h"

#include <algorithm>
#include <array>

#include "draw/figure.h"
#include "ski/messages.h"

namespace ski {
namespace {

using TreeNodes = std::vector<DerivationTree::Node>;

std::string rule_label(const DerivationTree::Node& node) {
  return node.is_failure ? node.rule + " fails" : node.rule;
}

/// A node with all that stands above it. Its places are columns from its own left edge.
struct Stack {
  std::size_t width;
  std::size_t bar;
  std::size_t bar_width;
  std::size_t judgement;
  std::size_t judgement_width;
  /// Its left edge, from that of its conclusion's stack.
  std::size_t offset = 0;
};

std::vector<Stack> lay_out_stacks(const TreeNodes& nodes) {
  constexpr std::size_t kGap = 3;
  std::vector<Stack> stacks;
  for (const DerivationTree::Node& node : nodes) {
    std::size_t right = 0;
    for (const std::size_t premise : node.premises) {
      stacks[premise].offset = right == 0 ? 0 : right + kGap;
      right = stacks[premise].offset + stacks[premise].width;
    }
    // The bar spans the premises' own judgements.
    std::size_t begin = 0;
    std::size_t end = 0;
    if (!node.premises.empty()) {
      const Stack& last = stacks[node.premises.back()];
      begin = stacks[node.premises.front()].judgement;
      end = last.offset + last.judgement + last.judgement_width;
    }
    const std::size_t own = draw::columns_of(node.judgement);
    const std::size_t bar_width = std::max(own, end - begin);
    const std::size_t overhang = (bar_width - (end - begin)) / 2;
    const std::size_t shift = node.premises.empty() ? 0 : overhang - std::min(overhang, begin);
    for (const std::size_t premise : node.premises) stacks[premise].offset += shift;
    const std::size_t bar = begin - std::min(overhang, begin);
    stacks.push_back(
        {std::max(right + shift, bar + bar_width + 1 + draw::columns_of(rule_label(node))), bar,
         bar_width, bar + ((bar_width - own) / 2), own});
  }
  return stacks;
}

std::string as_stacked_text(Budget& budget, const TreeNodes& nodes,
                            const std::vector<Stack>& stacks) {
  struct Placed {
    std::size_t node;
    std::size_t left;
  };
  // From the bottom.
  std::vector<std::string> lines;
  std::uint64_t length = 0;
  for (std::vector<Placed> row = {{nodes.size() - 1, 0}}; !row.empty();) {
    std::vector<Placed> above;
    std::array<std::string, 2> texts;
    std::array<std::size_t, 2> widths{};
    const auto put = [&](std::size_t line, std::size_t column, const std::string& text) {
      texts[line] += std::string(column - widths[line], ' ') + text;
      widths[line] = column + draw::columns_of(text);
    };
    for (const auto [node, left] : row) {
      const Stack& stack = stacks[node];
      std::string bar;
      for (std::size_t i = 0; i < stack.bar_width; ++i) bar += "─";
      put(0, left + stack.judgement, nodes[node].judgement);
      put(1, left + stack.bar, concat(bar, ' ', rule_label(nodes[node])));
      for (const std::size_t premise : nodes[node].premises)
        above.push_back({premise, left + stacks[premise].offset});
    }
    budget.check_output(length += texts[0].size() + texts[1].size());
    lines.insert(lines.end(), texts.begin(), texts.end());
    row = std::move(above);
  }
  std::string text;
  for (; !lines.empty(); lines.pop_back()) text += concat(text.empty() ? "" : "\n", lines.back());
  return text;
}

std::string as_outline(Budget& budget, const TreeNodes& nodes) {
  struct Line {
    std::size_t node;
    /// For itself, and for the lines of its premises.
    std::string branch;
    std::string margin;
  };
  std::string text;
  for (std::vector<Line> pending = {{nodes.size() - 1, "", ""}}; !pending.empty();) {
    const Line line = std::move(pending.back());
    pending.pop_back();
    const DerivationTree::Node& node = nodes[line.node];
    text += concat(text.empty() ? "" : "\n", line.branch, node.judgement, "   (", rule_label(node),
                   ')');
    budget.check_output(text.size());
    budget.tick();
    for (std::size_t i = node.premises.size(); i-- > 0;) {
      const bool is_last = i + 1 == node.premises.size();
      pending.push_back({node.premises[i], line.margin + (is_last ? "└ " : "├ "),
                         line.margin + (is_last ? "  " : "│ ")});
    }
  }
  return text;
}

/// bussproofs works on a stack, so it takes the nodes in their own order.
std::string as_bussproofs(Budget& budget, const TreeNodes& nodes) {
  constexpr std::array kInferences = {"Unary", "Binary", "Trinary", "Quaternary", "Quinary"};
  std::string text = "\\begin{prooftree}\n";
  for (const DerivationTree::Node& node : nodes) {
    if (node.premises.empty()) text += "\\AxiomC{}\n";
    std::size_t count = std::max<std::size_t>(node.premises.size(), 1);
    for (; count > kInferences.size(); count -= kInferences.size() - 1)
      text += "\\noLine\\QuinaryInfC{}\n";
    text += concat("\\RightLabel{\\scriptsize $", latex_text(rule_label(node)), "$}\n\\",
                   kInferences[count - 1], "InfC{$", node.judgement, "$}\n");
    budget.check_output(text.size());
  }
  return text + "\\end{prooftree}";
}

}  // namespace

DerivationTree with_text(Budget& budget, DerivationTree tree, const TreeOptions& options) {
  const std::vector<Stack> stacks = lay_out_stacks(tree.nodes);
  if (options.notation == Notation::Latex) {
    // TeX stops at 16,384 points, and a character of its source makes up to five.
    constexpr std::size_t kWidestInTex = 3200;
    tree.text = as_bussproofs(budget, tree.nodes);
    tree.is_too_wide = stacks.back().width > kWidestInTex;
  } else if (stacks.back().width <= options.columns) {
    tree.text = as_stacked_text(budget, tree.nodes, stacks);
  } else {
    tree.text = as_outline(budget, tree.nodes);
  }
  return tree;
}

}  // namespace ski
