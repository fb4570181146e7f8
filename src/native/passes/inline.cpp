#include "native/passes/inline.h"

#include <algorithm>

#include "core/short_cuts.h"

namespace ski::native {
namespace {

/// In nodes. Constructors, selectors, boolean operators and fixed-point combinators all fit.
constexpr std::size_t kLargestCopy = 24;
/// Stops a numeral or a loop from being unrolled at the expense of everything else.
constexpr std::uint8_t kLastGeneration = 4;
constexpr std::size_t kGrowthFactor = 3;
constexpr std::size_t kLeastGrowth = 2000;

}  // namespace

Inliner::Inliner(Expressions& expressions, std::size_t size)
    : expressions_(expressions),
      growth_left_(kLeastGrowth + (kGrowthFactor * size)),
      progress_(expressions.budget(), Progress::None),
      generations_(expressions.budget(), 0),
      spine_(expressions.budget()) {}

std::size_t Inliner::run(Node root) {
  reductions_ = 0;
  progress_ = NodeTable<Progress>(expressions_.budget(), Progress::None);
  Buffer<Node> unvisited(expressions_.budget());
  unvisited.push(root);
  while (!unvisited.empty()) {
    expressions_.budget().tick();
    const Node node = reduce_head(unvisited.pop());
    if (expressions_[node].is_frozen || progress_[node] == Progress::Visited) continue;
    progress_.set(node, Progress::Visited);
    if (expressions_.is<Lambda>(node)) {
      // With a copy of its own, λx.K can take three arguments at once.
      const Node body = reduce_head(expressions_.body(node));
      const bool is_shared = expressions_[body].uses > 1 || expressions_[body].is_frozen;
      const Node copy =
          is_shared && !expressions_.rule_of(body).is_selector ? try_copy(body, node) : kNoNode;
      if (copy != kNoNode) {
        took<"inline: copy a body that is a λ">();
        expressions_.as<Lambda>(node).body = copy;
      }
    }
    expressions_.for_each_child(node, [&](Node child) { unvisited.push(child); });
  }
  return reductions_;
}

/// Reduces until the head of the spine cannot be.
Node Inliner::reduce_head(Node node) {
  const auto is_due = [&](Node application) {
    return expressions_.is<Apply>(application) && !expressions_[application].is_frozen &&
           progress_[application] == Progress::None;
  };
  spine_.push(node);
  while (!spine_.empty()) {
    const Node top = expressions_.resolve(spine_.back());
    if (!is_due(top)) {
      spine_.pop();
    } else if (is_due(expressions_.function(top))) {
      spine_.push(expressions_.function(top));
    } else if (!try_reduce(top)) {
      progress_.set(top, Progress::Reduced);
    }
  }
  return expressions_.resolve(node);
}

bool Inliner::try_reduce(Node application) {
  Node lambda = expressions_.function(application);
  const Expression function = expressions_[lambda];
  if (!expressions_.is<Lambda>(lambda) || function.is_recursive) return false;
  if (function.uses != 1 || function.is_frozen) {
    // A λ applied to itself is recursion, which is tied later rather than unrolled.
    if (expressions_.argument(application) == lambda &&
        expressions_[expressions_.variable(lambda)].uses > 1) {
      return false;
    }
    lambda = try_copy(lambda, application);
    if (lambda == kNoNode) return false;
    took<"inline: reduce a copy">();
  } else {
    took<"inline: reduce in place">();
  }
  reduce(application, lambda);
  return true;
}

void Inliner::reduce(Node application, Node lambda) {
  ++reductions_;
  const Node variable = expressions_.variable(lambda);
  const Node argument = expressions_.argument(application);
  add_uses(argument, expressions_[variable].uses, 1);
  expressions_[variable] = {Alias{argument, expressions_.home(application)}};
  const Node body = expressions_.body(lambda);
  add_uses(body, expressions_[application].uses, 1);
  expressions_[application] = {Alias{body}};
}

void Inliner::add_uses(Node node, std::uint32_t added, std::uint32_t removed) {
  if (!expressions_[node].is_frozen) expressions_[node].uses += added - removed;
}

/// Lists the λ and the nodes that are at home inside it, unless there are too many.
bool Inliner::collect(Node lambda) {
  originals_.assign({lambda, expressions_.variable(lambda)});
  const auto has = [&](Node node) {
    return std::find(originals_.begin(), originals_.end(), node) != originals_.end();
  };
  const auto reach = [&](Node node) {
    if (has(node) || !has(expressions_.home(node))) return;
    originals_.push_back(node);
    if (expressions_.is<Lambda>(node)) originals_.push_back(expressions_.variable(node));
  };
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows on the way.
  for (std::size_t i = 0; i < originals_.size(); ++i) {
    if (originals_.size() > kLargestCopy) return false;
    expressions_.for_each_child(originals_[i], reach);
  }
  return true;
}

Node Inliner::try_copy(Node lambda, Node site) {
  const std::uint8_t generation = generations_[site];
  if (!expressions_.is<Lambda>(lambda) || expressions_[lambda].is_recursive ||
      generation >= kLastGeneration || growth_left_ < kLargestCopy || !collect(lambda)) {
    return kNoNode;
  }
  growth_left_ -= originals_.size();
  expressions_.set_owner(expressions_.owner_of(site));
  const std::size_t first = expressions_.size();
  const auto image = [&](Node node) {
    const auto found = std::find(originals_.begin(), originals_.end(), node);
    if (found == originals_.end()) return node;
    return Node{
        static_cast<std::uint32_t>(first + static_cast<std::size_t>(found - originals_.begin()))};
  };
  for (const Node original : originals_) {
    Expression copy{expressions_[original].form, image(expressions_.home(original)), 0,
                    expressions_[original].is_recursive};
    if (auto* apply = std::get_if<Apply>(&copy.form))
      *apply = {image(apply->function), image(apply->argument)};
    if (auto* inner = std::get_if<Lambda>(&copy.form))
      *inner = {image(inner->variable), image(inner->body)};
    if (auto* self = std::get_if<Self>(&copy.form)) self->lambda = image(self->lambda);
    generations_.set(expressions_.add(copy),
                     static_cast<std::uint8_t>(std::max(generation, generations_[original]) + 1));
  }
  for (const Node original : originals_)
    expressions_.for_each_child(image(original), [&](Node child) { add_uses(child, 1, 0); });
  add_uses(lambda, 0, 1);
  add_uses(image(lambda), 1, 0);
  return image(lambda);
}

}  // namespace ski::native
