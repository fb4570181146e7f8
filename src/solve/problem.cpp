#include "solve/problem.h"

#include <algorithm>

#include "core/rules.h"
#include "ski/failure.h"
#include "ski/messages.h"

namespace ski::solve {
namespace {

class FirstOrderForm {
 public:
  FirstOrderForm(Terms& terms, const StatedProblem& stated)
      : terms_(terms), stated_(stated), problem_{terms} {}

  Problem build(std::span<const Term> basis) {
    for (const Term bird : basis) symbol_for(bird);
    // The goal's variables have the first claim to their names.
    for (const Sentence::Binder binder : stated_.goal.binders)
      goal_symbols_[binder.variable] = new_symbol(terms_.label(binder.variable));
    for (const Sentence& sentence : stated_.assumptions) assume(sentence);
    const std::size_t assumed_symbols = met_.size();
    set_goal(stated_.goal);
    for (std::size_t i = assumed_symbols; i < met_.size(); ++i) make_arbitrary(symbols_[met_[i]]);
    // A definition may bring in more.
    std::size_t defined = 0;
    while (defined < met_.size()) define(met_[defined++]);
    if (problem_.birds.empty()) problem_.birds.push_back(new_symbol("a"));
    return std::move(problem_);
  }

 private:
  using Scope = std::unordered_map<Term, Term>;

  Term new_symbol(std::string_view name) { return terms_.variable(problem_.names.take(name)); }

  Term symbol_for(Term atom) {
    if (const auto known = symbols_.find(atom); known != symbols_.end()) return known->second;
    const Term symbol = new_symbol(terms_.label(atom));
    met_.push_back(atom);
    if (const auto function = stated_.functions.find(atom); function != stated_.functions.end()) {
      problem_.functions[symbol] = function->second;
    } else {
      problem_.birds.push_back(symbol);
    }
    if (terms_.kind(atom) != Kind::Variable) problem_.originals[symbol] = atom;
    return symbols_[atom] = symbol;
  }

  Term translate(Term term, const Scope& scope) {
    return replace_parts(terms_, term, [&](Term node) {
      if (terms_.is_apply(node)) return kNoTerm;
      if (terms_.kind(node) == Kind::Bound) return node;
      const auto bound = scope.find(node);
      return bound != scope.end() ? bound->second : symbol_for(node);
    });
  }

  void add_assumption(std::string_view label, Term left, Term right) {
    if (std::max(terms_.leaves(left), terms_.leaves(right)) > kMaxLeavesInProblem) {
      fail(ErrorKind::BadInput, message("problem_too_large", "a side of '{}' has over {} leaves",
                                        label, kMaxLeavesInProblem));
    }
    problem_.assumptions.push_back({labels_.take(label), left, right});
  }

  /// What exists for all x and y is a function of x and y.
  void assume(const Sentence& sentence) {
    Scope scope;
    std::uint32_t variables = 0;
    for (const auto [variable, is_forall] : sentence.binders) {
      if (is_forall) {
        scope[variable] = terms_.bound(variables++);
        continue;
      }
      Term value = new_symbol(terms_.label(variable));
      if (variables == 0) problem_.birds.push_back(value);
      if (variables != 0) problem_.functions[value] = variables;
      for (std::uint32_t i = 0; i < variables; ++i) value = terms_.apply(value, terms_.bound(i));
      scope[variable] = value;
    }
    for (const auto [left, right] : sentence.equations) {
      const Term first = translate(left, scope);
      add_assumption(sentence.label, first, translate(right, scope));
    }
  }

  void set_goal(const Sentence& goal) {
    const bool has_unknown = std::any_of(goal.binders.begin(), goal.binders.end(),
                                         [](Sentence::Binder each) { return !each.is_forall; });
    Scope scope;
    for (const auto [variable, is_forall] : goal.binders) {
      const Term symbol = scope[variable] = goal_symbols_[variable];
      if (!is_forall) {
        if (!problem_.arbitrary.empty()) {
          fail(ErrorKind::BadInput,
               message("deep_quantifiers",
                       "a goal cannot have exists, then forall, and then exists again"));
        }
        scope[variable] = terms_.bound(static_cast<std::uint32_t>(problem_.unknowns.size()));
        problem_.unknowns.push_back(symbol);
      } else if (has_unknown && problem_.unknowns.empty()) {
        problem_.birds.push_back(symbol);
      } else {
        problem_.arbitrary.push_back(symbol);
      }
    }
    for (const auto [left, right] : goal.equations) {
      const Term first = translate(left, scope);
      problem_.goals.push_back({first, translate(right, scope)});
    }
  }

  /// Clauses say "for all f" by a function of all the unknowns, about which nothing is assumed.
  void make_arbitrary(Term symbol) {
    const auto function = problem_.functions.find(symbol);
    if (function == problem_.functions.end() || function->second != problem_.unknowns.size())
      return;
    Term call = symbol;
    for (std::uint32_t i = 0; i < function->second; ++i) call = terms_.apply(call, terms_.bound(i));
    bool has_other_use = false;
    const auto replacement = [&](Term node) {
      has_other_use |= node == symbol;
      return node == call ? symbol : kNoTerm;
    };
    std::vector<Equality> goals = problem_.goals;
    for (Equality& goal : goals) {
      goal = {replace_parts(terms_, goal.left, replacement),
              replace_parts(terms_, goal.right, replacement)};
    }
    if (has_other_use) return;
    problem_.goals = std::move(goals);
    problem_.functions.erase(function);
    problem_.arbitrary.push_back(symbol);
  }

  void define(Term atom) {
    if (terms_.kind(atom) == Kind::Variable) return;
    const bool is_abbreviation = terms_.kind(atom) == Kind::Named;
    const Term symbol = symbols_[atom];
    Term left = symbol;
    std::vector<Term> parameters;
    Scope scope;
    for (std::uint32_t i = 0; !is_abbreviation && i < terms_.missing(atom); ++i) {
      left = terms_.apply(left, terms_.bound(i));
      // No text can spell this name.
      parameters.push_back(terms_.variable(concat('?', i)));
      scope[parameters.back()] = terms_.bound(i);
    }
    std::reverse(parameters.begin(), parameters.end());
    const Term right = is_abbreviation ? terms_.body(atom) : fire(terms_, atom, parameters);
    if (terms_.has_lambda(right)) {
      fail(
          ErrorKind::BadInput,
          message("lambda_in_problem",
                  "'{}' is defined with a λ, and only combinators will do here", terms_.label(atom))
              .with(use_command("compile", "to translate it")));
    }
    add_assumption(terms_.label(symbol), left, translate(right, scope));
  }

  Terms& terms_;
  const StatedProblem& stated_;
  Problem problem_;
  UniqueNames labels_;
  Scope goal_symbols_;
  std::unordered_map<Term, Term> symbols_;
  /// The keys of `symbols_`, in order.
  std::vector<Term> met_;
};

}  // namespace

std::string UniqueNames::take(std::string_view wanted) {
  std::string name(wanted.empty() ? "_" : wanted);
  for (char& byte : name) {
    if (static_cast<unsigned char>(byte) <= ' ' || byte == '\x7f' ||
        std::string_view("()[],.:=&#").find(byte) != std::string_view::npos)
      byte = '_';
  }
  while (!taken_.insert(name).second) name += '\'';
  return name;
}

Term renamed(Terms& terms, Term term, const Renaming& renaming) {
  return replace_parts(terms, term, [&](Term node) {
    const auto other = renaming.find(node);
    return other == renaming.end() ? kNoTerm : other->second;
  });
}

std::pair<Term, std::uint32_t> spine_of(const Terms& terms, Term term) {
  std::uint32_t count = 0;
  for (; terms.is_apply(term); term = terms.function(term)) ++count;
  return {term, count};
}

// NOLINTNEXTLINE(misc-no-recursion): at most kMaxLeaves deep.
bool contains(const Terms& terms, Term term, Term part) {
  if (index_of(term) <= index_of(part) || !terms.is_apply(term)) return term == part;
  return contains(terms, terms.function(term), part) || contains(terms, terms.argument(term), part);
}

bool Problem::is_element(Term term) const {
  if (functions.empty()) return true;
  const auto [head, count] = spine_of(terms, term);
  const auto function = functions.find(head);
  return function == functions.end() || count >= function->second;
}

bool Problem::mentions_arbitrary(Term term) const {
  return std::any_of(arbitrary.begin(), arbitrary.end(),
                     [&](Term variable) { return contains(terms, term, variable); });
}

Problem first_order_form(Terms& terms, const StatedProblem& stated, std::span<const Term> basis) {
  return FirstOrderForm(terms, stated).build(basis);
}

}  // namespace ski::solve
