// Finite countermodels. Each instance of each part of an equation gets one SAT variable for each
// value that it could have, which takes far fewer clauses than flattening whole equations does.
#include <algorithm>
#include <cmath>
#include <map>

#include "core/walk.h"
#include "logic/sat/solver.h"
#include "ski/failure.h"
#include "solve/method.h"

namespace ski::solve {
namespace {

constexpr double kMostClauses = 3e6;
constexpr std::uint32_t kLargestModel = 16;
constexpr std::uint64_t kConflictsPerTurn = 200;

/// Counts through all the tuples of elements. False after the last.
bool next_tuple(std::vector<std::uint32_t>& tuple, std::uint32_t size) {
  for (auto digit = tuple.rbegin(); digit != tuple.rend(); ++digit) {
    if (++*digit < size) return true;
    *digit = 0;
  }
  return false;
}

/// The clauses that say that there is a countermodel of one size.
class ModelClauses {
 public:
  /// The solver wants clauses that can be satisfied, so the equations hold only if this is true.
  static constexpr logic::Variable kRequired = 0;

  ModelClauses(const Problem& problem, std::uint32_t size)
      : problem_(problem), terms_(problem.terms), size_(size), literals_(terms_.budget()) {}

  /// False if there would be too many.
  bool write() {
    // Elements can be renumbered, so the first birds need only the first ones.
    for (std::uint32_t i = 0; i < problem_.birds.size(); ++i) {
      const Value bird = value_at({index_of(problem_.birds[i])});
      for (std::uint32_t element = i + 1; element < size_; ++element) add({is_not(bird, element)});
    }
    for (const Law& law : problem_.assumptions) {
      elements_.assign(std::max(terms_.reach(law.left), terms_.reach(law.right)), 0);
      if (!for_each_instance([&] { require_equal({law.left, law.right}); })) return false;
    }
    elements_.assign(problem_.unknowns.size(), 0);
    return for_each_instance([&] { require_a_false_goal(); });
  }

  [[nodiscard]] std::unique_ptr<logic::Solver> solver() const {
    auto solver = std::make_unique<logic::Solver>(terms_.budget(), variables_);
    for (const logic::Literal* first = literals_.begin(); first != literals_.end();) {
      terms_.budget().tick();
      solver->add({first + 1, *first}, {logic::ClauseRule::Propagation});
      first += *first + 1;
    }
    return solver;
  }

  [[nodiscard]] Model model(const logic::Solver& solver) const {
    const auto table = [&](Term symbol, std::uint32_t arity) {
      std::vector<std::uint32_t> values;
      std::vector<std::uint32_t> arguments(arity, 0);
      do {
        Key key = arguments;
        key.insert(key.begin(), index_of(symbol));
        const auto cell = values_.find(key);
        std::uint32_t element = 0;
        while (cell != values_.end() && !solver.is_true(cell->second - size_ + element)) ++element;
        values.push_back(element);
      } while (next_tuple(arguments, size_));
      return values;
    };
    Model model{size_, table(kNoTerm, 2), {}};
    for (const Term bird : problem_.birds) model.symbols.emplace_back(bird, table(bird, 0));
    const std::map<Term, std::uint32_t> in_order(problem_.functions.begin(),
                                                 problem_.functions.end());
    for (const auto& [symbol, arity] : in_order)
      model.symbols.emplace_back(symbol, table(symbol, arity));
    return model;
  }

 private:
  /// An element, or else `size_` plus the first of the variables that say which element it is.
  using Value = std::uint32_t;
  /// A symbol, or kNoTerm for application, and then its arguments' values.
  using Key = std::vector<Value>;
  static constexpr logic::Literal kTrue = UINT32_MAX;
  static constexpr logic::Literal kFalse = logic::opposite(kTrue);

  [[nodiscard]] logic::Literal is(Value value, std::uint32_t element) const {
    if (value < size_) return value == element ? kTrue : kFalse;
    return logic::positive(value - size_ + element);
  }
  [[nodiscard]] logic::Literal is_not(Value value, std::uint32_t element) const {
    return logic::opposite(is(value, element));
  }

  void add(std::vector<logic::Literal> clause) {
    terms_.budget().tick();
    ++clauses_;
    std::erase(clause, kFalse);
    std::sort(clause.begin(), clause.end());
    clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
    const auto are_opposite = [](logic::Literal a, logic::Literal b) {
      return a == logic::opposite(b);
    };
    if (clause.back() == kTrue ||
        std::adjacent_find(clause.begin(), clause.end(), are_opposite) != clause.end())
      return;
    literals_.push(static_cast<logic::Literal>(clause.size()));
    for (const logic::Literal literal : clause) literals_.push(literal);
  }

  template <class Write>
  bool for_each_instance(Write write_one) {
    if (std::pow(size_, elements_.size()) > kMostClauses) return false;
    do write_one();
    while (clauses_ <= kMostClauses && next_tuple(elements_, size_));
    return clauses_ <= kMostClauses;
  }

  // NOLINTBEGIN(misc-no-recursion): as deep as the problem's terms.
  Value value_at(const Key& key) {
    const auto [entry, is_new] = values_.try_emplace(key, size_ + variables_);
    const Value value = entry->second;
    if (!is_new) return value;
    variables_ += size_;
    std::vector<logic::Literal> some;
    for (std::uint32_t element = 0; element < size_; ++element) {
      some.push_back(is(value, element));
      for (std::uint32_t other = 0; other < element; ++other)
        add({is_not(value, element), is_not(value, other)});
    }
    add(some);
    tie_to_table(key, value);
    return value;
  }

  /// Whatever elements the arguments turn out to be, the value is that of their cell.
  void tie_to_table(const Key& key, Value value) {
    std::vector<std::size_t> open;
    for (std::size_t i = 1; i < key.size(); ++i) {
      if (key[i] >= size_) open.push_back(i);
    }
    if (open.empty()) return;
    std::vector<std::uint32_t> choice(open.size(), 0);
    do {
      Key cell_key = key;
      std::vector<logic::Literal> clause(2);
      for (std::size_t i = 0; i < open.size(); ++i) {
        cell_key[open[i]] = choice[i];
        clause.push_back(is_not(key[open[i]], choice[i]));
      }
      const Value cell = value_at(cell_key);
      for (std::uint32_t element = 0; element < size_; ++element) {
        for (const auto& [cause, effect] : {std::pair(cell, value), std::pair(value, cell)}) {
          clause[0] = is_not(cause, element);
          clause[1] = is(effect, element);
          add(clause);
        }
      }
    } while (clauses_ <= kMostClauses && next_tuple(choice, size_));
  }

  Value value_of(Term term) {
    if (terms_.kind(term) == Kind::Bound) return elements_[terms_.bound_index(term)];
    if (terms_.is_apply(term) && problem_.is_element(terms_.function(term)))
      return value_at(
          {index_of(kNoTerm), value_of(terms_.function(term)), value_of(terms_.argument(term))});
    Key key;
    for (; terms_.is_apply(term); term = terms_.function(term))
      key.insert(key.begin(), value_of(terms_.argument(term)));
    // Each choice of the unknowns may fail for other birds.
    if (problem_.mentions_arbitrary(term)) key = elements_;
    key.insert(key.begin(), index_of(term));
    return value_at(key);
  }
  // NOLINTEND(misc-no-recursion)

  void require_equal(Equality sides) {
    const Value left = value_of(sides.left);
    const Value right = value_of(sides.right);
    for (std::uint32_t element = 0; element < size_; ++element) {
      add({logic::negative(kRequired), is_not(left, element), is(right, element)});
      add({logic::negative(kRequired), is(left, element), is_not(right, element)});
    }
  }

  void require_a_false_goal() {
    std::vector<logic::Literal> some = {logic::negative(kRequired)};
    for (const Equality goal : problem_.goals) {
      const Value left = value_of(goal.left);
      const Value right = value_of(goal.right);
      const logic::Variable is_false = variables_++;
      some.push_back(logic::positive(is_false));
      for (std::uint32_t element = 0; element < size_; ++element)
        add({logic::negative(is_false), is_not(left, element), is_not(right, element)});
    }
    add(some);
  }

  const Problem& problem_;
  Terms& terms_;
  std::uint32_t size_;
  /// Each clause is its length, and then its literals.
  Buffer<logic::Literal> literals_;
  double clauses_ = 0;
  logic::Variable variables_ = kRequired + 1;
  std::map<Key, Value> values_;
  /// The values of the variables in the instance that is being written.
  std::vector<std::uint32_t> elements_;
};

class ModelSearch final : public Method {
 public:
  explicit ModelSearch(const Problem& problem) : problem_(problem) {}

  std::optional<Evidence> advance() override {
    if (!solver_) {
      clauses_ = std::make_unique<ModelClauses>(problem_, size_);
      is_too_large_ = !clauses_->write();
      if (is_too_large_) return std::nullopt;
      solver_ = clauses_->solver();
    }
    const Budget::Share share(problem_.terms.budget(), kConflictsPerTurn);
    const logic::Literal required = logic::positive(ModelClauses::kRequired);
    Result<bool> is_refuted = attempt([&] { return solver_->refute({&required, 1}).has_value(); });
    if (!is_refuted && is_refuted.error().kind == ErrorKind::StepLimit) return std::nullopt;
    if (!std::move(is_refuted).value()) return clauses_->model(*solver_);
    solver_.reset();
    ++size_;
    return std::nullopt;
  }

  [[nodiscard]] bool is_exhausted() const override {
    return is_too_large_ || !has_small_tables(size_);
  }

 private:
  [[nodiscard]] bool has_small_tables(std::uint32_t size) const {
    // The checker tries every value of the goal's variables.
    std::size_t widest = problem_.unknowns.size() + problem_.arbitrary.size();
    for (const auto& function : problem_.functions)
      widest = std::max<std::size_t>(widest, function.second);
    return size <= kLargestModel && std::pow(size, widest) <= kMostClauses;
  }

  const Problem& problem_;
  std::uint32_t size_ = 2;
  bool is_too_large_ = false;
  std::unique_ptr<ModelClauses> clauses_;
  std::unique_ptr<logic::Solver> solver_;
};

}  // namespace

std::unique_ptr<Method> make_model_search(const Problem& problem) {
  return std::make_unique<ModelSearch>(problem);
}

}  // namespace ski::solve
