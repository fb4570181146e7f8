#include "equational/checker.h"

#include <algorithm>
#include <optional>
#include <set>

#include "equational/formulas.h"
#include "ski/messages.h"

// NOLINTBEGIN(misc-no-recursion): at most Trees::kDeepest deep.
namespace ski::equational {
namespace {

using Sort = Node::Sort;

/// The certificate is well formed, but does not show what it claims.
struct Fault {
  std::string text;
};

class Checker {
 public:
  Checker(Budget& budget, std::string_view file, std::string_view text)
      : trees_(budget), file_(file), text_(text) {
    advance();
  }

  Verdict run() {
    try {
      read_claim();
      if (verdict_.is_proof) {
        check_proof();
      } else if (line_->accept("elements")) {
        check_model();
      } else {
        check_difference();
      }
      if (!line_->rest().empty()) line_->reject("the end of the certificate");
    } catch (const Fault& fault) {
      verdict_.fault = fault.text;
    }
    return verdict_;
  }

 private:
  struct Law {
    std::vector<Tree> variables;
    Sides sides;
  };
  using Values = std::map<Tree, std::uint32_t>;

  /// After the last line comes an empty one.
  void advance() {
    if (line_) line_->expect_end();
    verdict_.line = lines_read_;
    do {
      const std::string_view line = text_.substr(0, text_.find('\n'));
      text_.remove_prefix(std::min(text_.size(), line.size() + 1));
      line_.emplace(trees_, file_, ++lines_read_, line.substr(0, line.find('#')));
    } while (line_->rest().empty() && !text_.empty());
  }

  /// A fault is on the line that was last read to its end.
  static void require(bool holds, std::string_view fault) {
    if (!holds) throw Fault{std::string(fault)};
  }

  std::string new_label() {
    std::string label = line_->word();
    if (laws_.contains(label)) line_->reject("a label that is not in use");
    line_->expect(":");
    return label;
  }

  std::vector<Sides> read_goals(LineReader& line, const Scope& scope) {
    std::vector<Sides> goals;
    do goals.push_back(line.equation(scope));
    while (line.accept("&"));
    return goals;
  }

  void read_claim() {
    for (const std::string_view word : {"ski", "equations"}) line_->expect(word);
    if (!line_->accept(concat(kVersion))) line_->reject("a version that this release reads");
    for (advance(); line_->accept("assume"); advance()) {
      verdict_.assumptions.emplace_back(line_->rest());
      Law& law = laws_[new_label()];
      Scope scope;
      law.variables = line_->binders("forall", scope);
      law.sides = line_->equation(scope);
      assumed_.push_back(law.sides);
    }
    line_->expect("goal");
    verdict_.goal = line_->rest();
    unknowns_ = line_->binders("exists", goal_scope_);
    arbitrary_ = line_->binders("forall", goal_scope_);
    goal_line_.emplace(*line_);
    goals_ = read_goals(*line_, goal_scope_);
    advance();
    verdict_.is_proof = line_->accept("proved");
    if (!verdict_.is_proof && !line_->accept("refuted")) line_->reject("proved or refuted");
    advance();
  }

  // Proofs.

  bool matches(Tree pattern, Tree subject, Values& values) const {
    trees_.budget().tick();
    const Node& wanted = trees_[pattern];
    if (wanted.sort == Sort::Variable)
      return values.emplace(pattern, subject).first->second == subject;
    return has_same_top(pattern, subject) &&
           std::equal(wanted.parts.begin(), wanted.parts.end(), trees_[subject].parts.begin(),
                      [&](Tree one, Tree other) { return matches(one, other, values); });
  }

  [[nodiscard]] bool has_same_top(Tree one, Tree other) const {
    const Node& a = trees_[one];
    const Node& b = trees_[other];
    return a.sort == b.sort && a.name == b.name && a.parts.size() == b.parts.size();
  }

  /// In either direction, and in any number of places.
  [[nodiscard]] bool is_step(Sides law, Tree from, Tree to) const {
    if (from == to) return true;
    for (const auto& [left, right] : {law, Sides(law.second, law.first)}) {
      Values values;
      if (matches(left, from, values) && matches(right, to, values)) return true;
    }
    const std::vector<Tree>& parts = trees_[from].parts;
    return has_same_top(from, to) &&
           std::equal(parts.begin(), parts.end(), trees_[to].parts.begin(),
                      [&](Tree one, Tree other) { return is_step(law, one, other); });
  }

  /// Returns its ends.
  Sides check_chain(const Scope& scope) {
    const Tree first = line_->term(scope);
    Tree last = first;
    for (advance(); line_->accept("=");) {
      const Tree next = line_->term(scope);
      line_->expect("by");
      const std::string label = line_->word();
      advance();
      require(laws_.contains(label), concat("nothing is called ", quote_word(label)));
      require(is_step(laws_[label].sides, last, next), concat("this is not a step by ", label));
      last = next;
    }
    return {first, last};
  }

  void check_proof() {
    Scope scope = goal_scope_;
    for (const Tree unknown : unknowns_) {
      line_->expect("take");
      line_->expect(trees_[unknown].name);
      line_->expect("=");
      // With no variable in scope, a value cannot depend on the arbitrary birds.
      scope[trees_[unknown].name] = line_->term({});
      advance();
    }
    while (line_->accept("lemma")) {
      const std::string label = new_label();
      Scope own;
      std::vector<Tree> variables = line_->binders("forall", own);
      const Sides ends = check_chain(own);
      laws_[label] = {std::move(variables), ends};
    }
    for (const Sides& goal : read_goals(*goal_line_, scope)) {
      line_->expect("show");
      require(check_chain(scope) == goal, "this chain does not join the sides of the goal");
    }
  }

  // Models.

  std::uint32_t element() {
    LineReader before = *line_;
    const std::uint32_t value = line_->count();
    if (value >= size_) before.reject("one of the elements");
    return value;
  }

  std::uint32_t evaluate(Tree tree, const Values& values) {
    trees_.budget().tick();
    const Node& node = trees_[tree];
    if (node.sort == Sort::Variable) return values.at(tree);
    std::vector<std::uint32_t> arguments;
    arguments.reserve(node.parts.size());
    for (const Tree part : node.parts) arguments.push_back(evaluate(part, values));
    const auto cell = cells_.find({node.name, arguments});
    if (cell == cells_.end()) throw Fault{concat(quote_word(node.name), " lacks a value")};
    return cell->second;
  }

  /// Whether `test` holds for all values of the variables.
  template <class Test>
  bool always(const std::vector<Tree>& variables, Values& values, const Test& test) {
    for (const Tree variable : variables) values[variable] = 0;
    while (test()) {
      auto variable = variables.begin();
      for (; variable != variables.end() && ++values[*variable] == size_; ++variable)
        values[*variable] = 0;
      if (variable == variables.end()) return true;
    }
    return false;
  }

  void read_model() {
    size_ = line_->count();
    advance();
    require(size_ != 0, "a model needs an element");
    for (std::uint32_t row = 0; row < size_; ++row, advance()) {
      line_->expect("row");
      line_->expect(concat(row));
      line_->expect(":");
      for (std::uint32_t column = 0; column < size_; ++column)
        cells_[{"", {row, column}}] = element();
    }
    while (line_->accept("value")) {
      Cell cell{line_->word(), {}};
      if (line_->accept("[")) {
        do cell.second.push_back(element());
        while (line_->accept(","));
        line_->expect("]");
      }
      line_->expect("=");
      const bool is_new = cells_.emplace(cell, element()).second;
      advance();
      require(is_new, "this has a value already");
    }
  }

  void check_model() {
    read_model();
    Values values;
    const auto holds = [&](Sides sides) {
      return evaluate(sides.first, values) == evaluate(sides.second, values);
    };
    for (const auto& [label, law] : laws_) {
      const Sides sides = law.sides;
      require(always(law.variables, values, [&] { return holds(sides); }),
              concat(label, " is false in this model"));
    }
    const auto goals_hold = [&] { return std::all_of(goals_.begin(), goals_.end(), holds); };
    require(always(unknowns_, values, [&] { return !always(arbitrary_, values, goals_hold); }),
            "the goal is true in this model");
  }

  // Differences, by the Church–Rosser theorem.

  /// The head, with the number of arguments that are applied to it, and then all its operands.
  struct Spine {
    Tree head;
    std::size_t applied = 0;
    std::vector<Tree> operands = {};
  };
  [[nodiscard]] Spine spine_of(Tree tree) const {
    Spine spine{tree};
    for (; trees_[spine.head].sort == Sort::Application; spine.head = trees_[spine.head].parts[0])
      spine.operands.push_back(trees_[spine.head].parts[1]);
    spine.applied = spine.operands.size();
    for (const Tree part : trees_[spine.head].parts) spine.operands.push_back(part);
    return spine;
  }
  [[nodiscard]] std::pair<std::string, std::size_t> symbol_of(Tree head) const {
    return {trees_[head].name, trees_[head].parts.size()};
  }

  [[nodiscard]] bool has_only(Tree tree, const std::set<Tree>& variables) const {
    const Node& node = trees_[tree];
    if (node.sort == Sort::Variable) return variables.contains(tree);
    return std::all_of(node.parts.begin(), node.parts.end(),
                       [&](Tree part) { return has_only(part, variables); });
  }

  bool add_rule(Tree left, Tree right) {
    const Spine spine = spine_of(left);
    std::set<Tree> variables;
    for (const Tree operand : spine.operands) {
      if (trees_[operand].sort != Sort::Variable || !variables.insert(operand).second) return false;
    }
    return trees_[spine.head].sort == Sort::Symbol && has_only(right, variables) &&
           arities_.emplace(symbol_of(spine.head), spine.applied).second;
  }

  [[nodiscard]] bool is_head_normal(const Spine& spine) const {
    const auto rule = arities_.find(symbol_of(spine.head));
    return trees_[spine.head].sort == Sort::Variable || rule == arities_.end() ||
           spine.applied < rule->second;
  }

  [[nodiscard]] bool differ(Tree left, Tree right) const {
    const Spine a = spine_of(left);
    const Spine b = spine_of(right);
    if (!is_head_normal(a) || !is_head_normal(b)) return false;
    return !has_same_top(a.head, b.head) || a.applied != b.applied ||
           !std::equal(a.operands.begin(), a.operands.end(), b.operands.begin(),
                       [&](Tree one, Tree other) { return !differ(one, other); });
  }

  void check_difference() {
    line_->expect("reduce");
    const Sides left = check_chain(goal_scope_);
    line_->expect("reduce");
    const Sides right = check_chain(goal_scope_);
    require(unknowns_.empty(), "reduction cannot refute a goal that has unknowns");
    for (const Sides& sides : assumed_) {
      require(add_rule(sides.first, sides.second) || add_rule(sides.second, sides.first),
              "reduction refutes a goal only if every assumption is a combinator's rule");
    }
    require(std::count(goals_.begin(), goals_.end(), Sides(left.first, right.first)) != 0,
            "these chains do not start at the sides of a goal");
    require(differ(left.second, right.second), "these chains' ends may yet reduce to one term");
  }

  /// A symbol, or no name for application, and its arguments.
  using Cell = std::pair<std::string, std::vector<std::uint32_t>>;

  Trees trees_;
  std::string_view file_;
  std::string_view text_;
  std::size_t lines_read_ = 0;
  std::optional<LineReader> line_;
  Verdict verdict_;

  std::map<std::string, Law> laws_;
  /// In their order, since that settles which way `a = b` is a rule.
  std::vector<Sides> assumed_;
  Scope goal_scope_;
  std::vector<Tree> unknowns_;
  std::vector<Tree> arbitrary_;
  std::vector<Sides> goals_;
  /// To read the goals again, with values for the unknowns.
  std::optional<LineReader> goal_line_;

  std::uint32_t size_ = 0;
  std::map<Cell, std::uint32_t> cells_;
  std::map<std::pair<std::string, std::size_t>, std::size_t> arities_;
};

}  // namespace

Verdict check(Budget& budget, std::string_view file, std::string_view text) {
  return Checker(budget, file, text).run();
}

}  // namespace ski::equational
// NOLINTEND(misc-no-recursion)
