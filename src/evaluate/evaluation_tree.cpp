#include "evaluate/evaluation_tree.h"

#include <algorithm>
#include <array>
#include <unordered_set>

#include "core/binders.h"
#include "core/rules.h"
#include "core/strategies.h"
#include "core/walk.h"
#include "evaluate/tracing.h"
#include "ski/failure.h"
#include "ski/messages.h"
#include "step/stepper.h"
#include "syntax/notation.h"
#include "syntax/printing/binder_names.h"
#include "syntax/printing/judgements.h"

namespace ski {
namespace {

class BigStepper {
 public:
  BigStepper(Terms& terms, Strategy strategy, Notation notation)
      : terms_(terms), strategy_(strategy), judgements_(terms, notation) {}

  DerivationTree run(Term term) {
    for (const Term node : nodes_of(terms_, term, Definitions::Open)) {
      if (terms_.kind(node) == Kind::Variable || terms_.kind(node) >= Kind::Named)
        taken_.insert(terms_.name(node));
    }
    for (push(term, strategy_); !goals_.empty();) advance();
    return judgements_.finish();
  }

 private:
  /// What the premise that is being derived is about.
  enum class Stage : std::uint8_t {
    None,
    Body,
    Definition,
    Function,
    Argument,
    Contractum,
    FunctionOfNoRedex,
    ArgumentOfNoRedex,
  };
  struct Goal {
    Term term;
    Strategy strategy;
    /// The left side of its judgement.
    std::string left;
    Stage stage = Stage::None;
    Term function = kNoTerm;
    DerivationTree::Node node = {};
  };
  struct Cell {
    Term variable;
    /// kNoTerm while it is being evaluated.
    Term value;
  };

  void push(Term term, Strategy strategy) {
    goals_.push_back({term, strategy, side(term)});
    terms_.budget().check_output(open_length_ += goals_.back().left.size());
  }

  void derive(Stage stage, Term term, Strategy strategy) {
    goals_.back().stage = stage;
    push(term, strategy);
  }

  void conclude(Term result, std::string rule) {
    Goal goal = std::move(goals_.back());
    goals_.pop_back();
    open_length_ -= goal.left.size();
    goal.node.judgement = concat(goal.left, arrow(goal.strategy), side(result));
    goal.node.rule = std::move(rule);
    const std::size_t place = judgements_.add(std::move(goal.node));
    if (!goals_.empty()) goals_.back().node.premises.push_back(place);
    result_ = result;
  }

  void advance() {
    const Goal& goal = goals_.back();
    switch (goal.stage) {
      case Stage::None: return start(goal.term, goal.strategy);
      case Stage::Body:
        judgements_.leave();
        return conclude(terms_.with_body(goal.function, result_), "Abs");
      case Stage::Definition: cell_of(goal.term)->value = result_; return conclude(result_, "Var");
      case Stage::Function: return go_past_function();
      case Stage::Argument: return contract_redex(terms_.apply(goal.function, result_));
      case Stage::Contractum: return conclude(result_, goal.node.rule);
      case Stage::FunctionOfNoRedex: return finish_no_redex();
      case Stage::ArgumentOfNoRedex: return conclude(terms_.apply(goal.function, result_), "App");
    }
  }

  void start(Term term, Strategy strategy) {
    if (Cell* cell = cell_of(term)) {
      derive(Stage::Definition, std::exchange(cell->value, kNoTerm), strategy);
    } else if (is_done(term, strategy)) {
      constexpr std::array kAxioms = {"Normal", "Value", "Head", "Stuck"};
      conclude(term, kAxioms.at(static_cast<std::size_t>(stop_at(terms_, strategy, term))));
    } else if (terms_.is_apply(term)) {
      derive(Stage::Function, terms_.function(term), row_of(strategy).for_function);
    } else if (terms_.kind(term) == Kind::Named) {
      contract_redex(term);
    } else {
      const Symbol name = terms_.name(name_capturing_binders(terms_, judgements_.opened(term)));
      goals_.back().function = terms_.lambda(name, terms_.body(term));
      judgements_.enter(name);
      derive(Stage::Body, terms_.body(term), strategy);
    }
  }

  void go_past_function() {
    Goal& goal = goals_.back();
    const Term argument = terms_.argument(goal.term);
    goal.function = result_;
    if (terms_.missing(result_) != 1) {
      if (is_done(result_, goal.strategy)) return finish_no_redex();
      derive(Stage::FunctionOfNoRedex, result_, goal.strategy);
    } else if (row_of(goal.strategy).is_strict) {
      derive(Stage::Argument, argument, goal.strategy);
    } else if (strategy_ == Strategy::Need && terms_.kind(result_) == Kind::Lambda) {
      contract_redex(terms_.apply(result_, allocate(terms_.name(result_), argument)));
    } else {
      contract_redex(terms_.apply(result_, argument));
    }
  }

  void finish_no_redex() {
    Goal& goal = goals_.back();
    goal.function = result_;
    if (!row_of(goal.strategy).reduces_arguments)
      return conclude(terms_.apply(result_, terms_.argument(goal.term)), "App");
    derive(Stage::ArgumentOfNoRedex, terms_.argument(goal.term), goal.strategy);
  }

  void contract_redex(Term redex) {
    terms_.budget().step();
    goals_.back().node.rule = rule_name(terms_, redex);
    derive(Stage::Contractum, contract(terms_, redex), goals_.back().strategy);
  }

  bool is_done(Term term, Strategy strategy) {
    if (strategy != Strategy::Need) return !Stepper(terms_, term, strategy).find_redex();
    Buffer<Term> arguments(terms_.budget());
    const Term head = unwind(terms_, term, arguments);
    if (terms_.kind(head) == Kind::Variable) return cell_of(head) == nullptr;
    return arguments.empty() &&
           (terms_.kind(head) != Kind::Named || !unfolds_alone(terms_, strategy, head));
  }

  Cell* cell_of(Term variable) {
    const auto found = std::find_if(heap_.begin(), heap_.end(),
                                    [&](const Cell& cell) { return cell.variable == variable; });
    return found == heap_.end() ? nullptr : &*found;
  }

  Term allocate(Symbol binder, Term value) {
    const std::string stem = binder == kNoName ? "x" : terms_.spelling(binder);
    Symbol name = terms_.symbol(stem);
    for (std::size_t number = 1; !taken_.insert(name).second; ++number)
      name = terms_.symbol(concat(stem, number));
    heap_.push_back({terms_.variable(name), value});
    return heap_.back().variable;
  }

  std::string side(Term term) {
    if (strategy_ != Strategy::Need) return judgements_.text_of(term);
    std::string heap;
    for (const auto [variable, value] : heap_) {
      if (value == kNoTerm) continue;
      heap += concat(heap.empty() ? "" : ", ", judgements_.text_of(variable),
                     judgements_.sign(" ↦ ", " \\mapsto "), judgements_.text_of(value));
    }
    return concat(judgements_.sign("{", "\\{"), heap, judgements_.sign("} : ", "\\} : "),
                  judgements_.text_of(term));
  }

  /// It names the strategy of a premise, if that is another than the tree's.
  [[nodiscard]] std::string arrow(Strategy strategy) const {
    if (strategy == strategy_) return judgements_.sign(" ⇓ ", " \\Downarrow ");
    return concat(judgements_.sign(" ⇓", " \\Downarrow_{\\mbox{\\scriptsize "), name_of(strategy),
                  judgements_.sign(" ", "}} "));
  }

  Terms& terms_;
  Strategy strategy_;
  Judgements judgements_;
  std::vector<Goal> goals_;
  std::uint64_t open_length_ = 0;
  /// Of the goal that was concluded last.
  Term result_ = kNoTerm;
  std::vector<Cell> heap_;
  /// The names that a cell cannot have.
  std::unordered_set<Symbol> taken_;
};

}  // namespace

DerivationTree evaluation_tree(Terms& terms, Term term, const TraceOptions& options) {
  const auto refuse_if = [](bool is_refused, const char* why) {
    if (is_refused) fail(ErrorKind::BadInput, message("bad_argument", "{}", why));
  };
  const bool is_need = options.strategy == Strategy::Need;
  const bool is_by_beta = options.beta || is_lambda_notation(options.notation);
  refuse_if(options.strategy == Strategy::Parallel, "parallel reduction has no big-step rules");
  refuse_if(options.combinators && (is_by_beta || is_need),
            "this tree is by β-reduction, so its λs cannot be compiled");
  refuse_if(!std::holds_alternative<TextStyle>(row_of(options.notation).form) ||
                style_of(options.notation).is_nameless ||
                style_of(options.notation).names_repeats ||
                !(keeps_names(options.notation) || is_by_beta),
            "a tree needs a notation with names, such as spaced, lambda or latex");
  if (options.combinators || is_by_beta || is_need)
    term = trace_start(terms, term, !options.combinators);
  return BigStepper(terms, options.strategy, options.notation).run(term);
}

}  // namespace ski
