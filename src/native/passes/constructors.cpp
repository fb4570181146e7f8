#include "native/passes/constructors.h"

#include <algorithm>
#include <map>
#include <optional>
#include <vector>

namespace ski::native {
namespace {

/// With fewer than this, having the fields in the code is as fast.
constexpr std::size_t kLeastSharing = 8;
constexpr std::size_t kMaxParts = 8;

/// `λp1…pn. pi X1…Xk` has the pattern (n, i, k).
struct Pattern {
  std::size_t parameters;
  std::size_t chosen;
  std::size_t fields;

  auto operator<=>(const Pattern&) const = default;
};

/// Also lists the fields, last first.
std::optional<Pattern> pattern_of(const Expressions& expressions, Node lambda,
                                  std::vector<Node>& fields) {
  if (!expressions.is<Lambda>(lambda) || expressions.home(lambda) != kNoNode) return std::nullopt;
  std::vector<Node> parameters;
  Node body = lambda;
  for (; lambda != kNoNode && parameters.size() < kMaxParts;
       lambda = expressions.next_parameter(lambda)) {
    parameters.push_back(expressions.variable(lambda));
    body = expressions.body(lambda);
  }
  fields.clear();
  for (; expressions.is<Apply>(body) && fields.size() < kMaxParts;
       body = expressions.function(body)) {
    fields.push_back(expressions.argument(body));
    if (expressions.home(fields.back()) != kNoNode) return std::nullopt;
  }
  const auto chosen = std::find(parameters.begin(), parameters.end(), body);
  if (fields.empty() || chosen == parameters.end()) return std::nullopt;
  return Pattern{parameters.size(), static_cast<std::size_t>(chosen - parameters.begin()),
                 fields.size()};
}

/// `λx1…xk p1…pn. pi x1…xk`
Node make_constructor(Expressions& expressions, Pattern pattern) {
  std::vector<Node> variables(pattern.fields + pattern.parameters);
  for (Node& variable : variables) variable = expressions.add_variable();
  Node node = variables[pattern.fields + pattern.chosen];
  for (std::size_t i = 0; i < pattern.fields; ++i) {
    node = expressions.add({Apply{node, variables[i]}, variables[pattern.fields + pattern.chosen]});
  }
  for (std::size_t i = variables.size(); i-- > 0;) {
    node = expressions.add({Lambda{variables[i], node}, i == 0 ? kNoNode : variables[i - 1]});
  }
  return node;
}

}  // namespace

bool share_constructors(Expressions& expressions, const Buffer<Node>& nodes) {
  std::map<Pattern, std::size_t> counts;
  std::vector<Node> fields;
  for (const Node node : nodes) {
    if (const std::optional<Pattern> pattern = pattern_of(expressions, node, fields))
      ++counts[*pattern];
  }
  std::map<Pattern, Node> constructors;
  for (const auto& [pattern, count] : counts) {
    if (count >= kLeastSharing) constructors[pattern] = make_constructor(expressions, pattern);
  }
  if (constructors.empty()) return false;
  for (const Node node : nodes) {
    const std::optional<Pattern> pattern = pattern_of(expressions, node, fields);
    if (!pattern || !constructors.contains(*pattern)) continue;
    Node value = constructors[*pattern];
    for (std::size_t i = fields.size(); i-- > 0;)
      value = expressions.add({Apply{value, fields[i]}});
    expressions[node] = {Alias{value}};
  }
  return true;
}

}  // namespace ski::native
