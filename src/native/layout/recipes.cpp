#include "native/layout/recipes.h"

#include <algorithm>
#include <unordered_map>

#include "core/short_cuts.h"

namespace ski::native {
namespace {

constexpr std::size_t kMaxPatternParts = 8;
/// A long literal has up to 32 parts, and each takes four.
constexpr std::size_t kMaxRecipeSteps = 128;
constexpr std::size_t kDeepestFormula = 100;

bool is_among(const std::vector<Node>& variables, Node node) {
  return std::find(variables.begin(), variables.end(), node) != variables.end();
}

bool is_boolean(const Expressions& expressions, Node node, bool value) {
  std::vector<Node> fields;
  return pattern_of(expressions, node, fields) == Pattern{2, value ? 0U : 1U, 0};
}

/// The f of `λx y.f y x`, if it is a variable from outside.
Node flipped_in(const Expressions& expressions, Node lambda) {
  std::vector<Node> parameters;
  Node body = lambda;
  for (; parameters.size() < 2; body = expressions.body(body)) {
    if (!expressions.is<Lambda>(body) || expressions[body].is_recursive) return kNoNode;
    parameters.push_back(expressions.variable(body));
  }
  for (const Node parameter : parameters) {
    if (!expressions.is<Apply>(body) || expressions.argument(body) != parameter) return kNoNode;
    body = expressions.function(body);
  }
  return expressions.is<Variable>(body) && !is_among(parameters, body) ? body : kNoNode;
}

// NOLINTBEGIN(misc-no-recursion): to a depth of kDeepestFormula, and once into an operand.
/// Reads the body of `λf.F` by this grammar, in which N has neither f nor x:
///
///     F = f | N F | λx.E        E = x | F E
///
/// Each F is some numeral applied to f, and each E some numeral applied to f and x.
class FormulaReader {
  using Part = Recipe::Part;

 public:
  FormulaReader(const Expressions& expressions, bool checks_operands)
      : expressions_(expressions), checks_operands_(checks_operands) {}

  std::optional<Recipe> read(Node lambda) {
    if (expressions_[lambda].is_recursive) return std::nullopt;
    binders_ = {expressions_.variable(lambda)};
    const Node body = expressions_.body(lambda);
    const std::optional<Part> whole = body != binders_[0] ? function(body) : std::nullopt;
    if (!whole || whole->kind == Part::Kind::Node || steps_.size() > kMaxRecipeSteps)
      return std::nullopt;
    if (whole->kind == Part::Kind::Number) {
      took<"layout: a number">();
      return Recipe{{}, whole->value};
    }
    steps_.resize(whole->value + 1);
    // `λf.n m f` is an η-expansion that keeps work from being shared.
    if (steps_.back().slot == kApplication) return std::nullopt;
    return Recipe{std::move(steps_)};
  }

 private:
  static Part number(std::uint64_t value) { return {Part::Kind::Number, value}; }

  std::optional<Part> function(Node node) {
    if (node == binders_[0]) return number(1);
    if (const auto found = functions_.find(node); found != functions_.end()) return found->second;
    if (++depth_ > kDeepestFormula) return std::nullopt;
    const std::optional<Part> part = expressions_.is<Lambda>(node) ? sum(node) : product(node);
    --depth_;
    if (part) functions_.emplace(node, *part);
    return part;
  }

  std::optional<Part> sum(Node lambda) {
    if (expressions_[lambda].is_recursive || expressions_.rule_of(lambda).is_selector)
      return std::nullopt;
    const Node x = expressions_.variable(lambda);
    binders_.push_back(x);
    std::vector<Part> terms;
    for (Node rest = expressions_.body(lambda); rest != x; rest = expressions_.argument(rest)) {
      expressions_.budget().tick();
      const std::optional<Part> term =
          expressions_.is<Apply>(rest) ? function(expressions_.function(rest)) : std::nullopt;
      if (!term || terms.size() > kMaxRecipeSteps) return std::nullopt;
      const bool is_constant =
          term->kind == Part::Kind::Number && !terms.empty() && terms.back().kind == term->kind;
      is_constant ? void(terms.back() = combined(kSum, terms.back(), *term))
                  : terms.push_back(*term);
    }
    // `λx.n f x` is not `n f` if n is no numeral.
    if (terms.size() < 2) terms.resize(2, number(0));
    return folded(kSum, terms);
  }

  std::optional<Part> product(Node node) {
    std::vector<Part> factors;
    while (expressions_.is<Apply>(node)) {
      const Node head = expressions_.function(node);
      std::uint64_t times = 0;
      for (; expressions_.is<Apply>(node) && expressions_.function(node) == head;
           node = expressions_.argument(node)) {
        // It may not mention f after all, and then it is captured whole.
        if (!is_among(binders_, expressions_.home(node))) return std::nullopt;
        ++times;
      }
      const std::optional<Part> factor = operand(head);
      if (!factor || factors.size() > kMaxRecipeSteps) return std::nullopt;
      // Generated code can multiply, but a power is a primitive.
      constexpr std::uint64_t kMostFactors = 3;
      if (times <= kMostFactors) {
        factors.insert(factors.end(), times, *factor);
      } else {
        factors.push_back(combined(kIterate, number(times), *factor));
      }
    }
    if (factors.empty()) return std::nullopt;
    if (node != binders_[0]) {
      const std::optional<Part> last = function(node);
      if (!last) return std::nullopt;
      factors.push_back(*last);
    }
    return folded(kProduct, factors);
  }

  std::optional<Part> operand(Node node) {
    if (expressions_.is<Numeral>(node)) return number(expressions_.as<Numeral>(node).value());
    if (!is_among(binders_, expressions_.home(node)))
      return may_be_numeral(node) ? std::optional(Part{Part::Kind::Node, index_of(node)})
                                  : std::nullopt;
    // A declared combinator leaves even the `n m` of a power at home in its last parameter.
    if (!expressions_.is<Apply>(node) || expressions_.is<Lambda>(expressions_.function(node)) ||
        ++depth_ > kDeepestFormula)
      return std::nullopt;
    const std::optional<Part> exponent = operand(expressions_.function(node));
    const std::optional<Part> base = exponent ? operand(expressions_.argument(node)) : std::nullopt;
    --depth_;
    if (!base || steps_.size() > kMaxRecipeSteps) return std::nullopt;
    took<"layout: move a power out">();
    return step(kApplication, *exponent, *base);
  }

  /// The built-ins would be right for anything, but slower than the λ's own code.
  [[nodiscard]] bool may_be_numeral(Node node) const {
    if (!expressions_.is<Lambda>(node))
      return expressions_.is<Variable>(node) || expressions_.is<Apply>(node) ||
             expressions_.is<Source>(node);
    return !checks_operands_ || expressions_.body(node) == expressions_.variable(node) ||
           FormulaReader(expressions_, false).read(node);
  }

  Part folded(Slot slot, const std::vector<Part>& parts) {
    Part result = parts.back();
    for (std::size_t i = parts.size() - 1; i-- > 0;) result = combined(slot, parts[i], result);
    return result;
  }

  Part combined(Slot slot, Part left, Part right) {
    if (slot != kIterate && left.kind == Part::Kind::Number && right.kind == left.kind) {
      const auto operation = slot == kSum ? Compute::Operation::Add : Compute::Operation::Multiply;
      if (const std::optional<std::uint64_t> result =
              computed(operation, left.value, right.value)) {
        took<"layout: fold constants">();
        return number(*result);
      }
    }
    if (slot == kSum) took<"layout: a sum">();
    if (slot == kProduct) took<"layout: a product">();
    if (slot == kIterate) took<"layout: a repeated factor">();
    return step(slot, left, right);
  }

  Part step(Slot slot, Part left, Part right) {
    steps_.push_back({slot, {left, right}});
    return {Part::Kind::Step, steps_.size() - 1};
  }

  const Expressions& expressions_;
  bool checks_operands_;
  /// f, and then each x.
  std::vector<Node> binders_;
  std::unordered_map<Node, Part> functions_;
  std::vector<Recipe::Step> steps_;
  std::size_t depth_ = 0;
};

}  // namespace

std::optional<Recipe> arithmetic_of(const Expressions& expressions, Node lambda) {
  return FormulaReader(expressions, true).read(lambda);
}
// NOLINTEND(misc-no-recursion)

std::optional<Pattern> pattern_of(const Expressions& expressions, Node lambda,
                                  std::vector<Node>& fields) {
  std::vector<Node> parameters;
  Node body = lambda;
  // An inner λ that is at home further out is captured whole, and its fields are out of reach.
  for (; expressions.is<Lambda>(body) && !expressions[body].is_recursive &&
         parameters.size() < kMaxPatternParts &&
         (body == lambda ||
          (expressions.home(body) == kNoNode && !expressions.rule_of(body).is_selector) ||
          is_among(parameters, expressions.home(body)));
       body = expressions.body(body))
    parameters.push_back(expressions.variable(body));
  fields.clear();
  for (; expressions.is<Apply>(body) && fields.size() < kMaxPatternParts;
       body = expressions.function(body)) {
    fields.insert(fields.begin(), expressions.argument(body));
    if (is_among(parameters, expressions.home(fields.front()))) return std::nullopt;
  }
  const auto chosen = std::find(parameters.begin(), parameters.end(), body);
  if (chosen == parameters.end()) return std::nullopt;
  return Pattern{static_cast<std::uint32_t>(parameters.size()),
                 static_cast<std::uint32_t>(chosen - parameters.begin()),
                 static_cast<std::uint32_t>(fields.size())};
}

Role role_of(const Expressions& expressions, Node lambda) {
  const Node variable = expressions.variable(lambda);
  const Node body = expressions.body(lambda);
  if (expressions.home(body) != variable) return Role::Constant;
  if (expressions.is<Lambda>(body)) {
    const std::optional<Recipe> sum = arithmetic_of(expressions, body);
    const std::array<Recipe::Part, 2> parts = {
        {{Recipe::Part::Kind::Number, 1}, {Recipe::Part::Kind::Node, index_of(variable)}}};
    const bool adds_one =
        sum && sum->steps.size() == 1 && sum->steps[0].slot == kSum &&
        std::is_permutation(parts.begin(), parts.end(), sum->steps[0].captures.begin());
    return adds_one ? Role::Successor : Role::Step;
  }
  if (!expressions.is<Apply>(body)) return Role::Step;
  const Node last = expressions.argument(body);
  const Node rest = expressions.function(body);
  if (rest == variable && is_boolean(expressions, last, false)) return Role::Tail;
  const bool negates = expressions.is<Apply>(rest) && expressions.function(rest) == variable &&
                       is_boolean(expressions, expressions.argument(rest), false) &&
                       is_boolean(expressions, last, true);
  return negates ? Role::Negation : Role::Step;
}

std::optional<Recipe> recipe_of(const Expressions& expressions, Constructors& constructors,
                                Node lambda) {
  std::vector<Node> fields;
  const std::optional<Pattern> pattern = pattern_of(expressions, lambda, fields);
  if (const Node flipped = pattern ? kNoNode : flipped_in(expressions, lambda);
      flipped != kNoNode) {
    took<"layout: a flip">();
    return Recipe{{{kFlipped, {{Recipe::Part::Kind::Node, index_of(flipped)}}}}};
  }
  if (!pattern) return arithmetic_of(expressions, lambda);
  // `not` is also the pair of false and true, but needs a slot of its own to have a role.
  if (const Role role = role_of(expressions, lambda); role == Role::Negation || role == Role::Tail)
    return std::nullopt;
  took<"layout: a constructor">();
  Recipe::Step step{constructors.slot_for(*pattern), {}};
  for (const Node field : fields)
    step.captures.push_back({Recipe::Part::Kind::Node, index_of(field)});
  return Recipe{{std::move(step)}};
}

}  // namespace ski::native
