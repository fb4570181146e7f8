#include "types/typing_tree.h"

#include <algorithm>

#include "core/encodings.h"
#include "ski/messages.h"
#include "types/expression_text.h"

namespace ski::types {
namespace {

class MlTree {
 public:
  MlTree(Terms& terms, Store& store, const CheckedRows& checked, Notation notation)
      : terms_(terms),
        store_(store),
        checked_(checked),
        rows_(checked.table.rows),
        judgements_(terms, notation),
        text_(terms, checked.table, checked.source, judgements_) {}

  DerivationTree run() {
    name_type_variables();
    for (const auto& [variable, type] : checked_.assumptions)
      context_.push_back({text_.variable(terms_.label(variable)), text_of(type)});
    text_.enter(checked_.own_name);
    for (open({checked_.root}); !open_.empty();) {
      terms_.budget().tick();
      Open& node = open_.back();
      if (node.next == node.inference.premises.size()) {
        close();
      } else if (const Premise premise = node.inference.premises[node.next++];
                 checked_.types.contains(premise.row) || holds_failure(premise.row)) {
        open(premise);
      } else {
        node.is_complete = false;
      }
    }
    return judgements_.finish();
  }

 private:
  /// A variable that a premise has in its context, and its conclusion has not.
  struct Binding {
    Symbol name;
    /// Nothing if the premise cannot use it, or has not been reached.
    std::optional<Type> type;
    std::vector<Type> polymorphic = {};
  };
  struct Premise {
    std::uint32_t row;
    std::vector<Binding> bindings = {};
  };
  struct Inference {
    const char* rule;
    std::vector<Premise> premises = {};
  };
  struct Open {
    Premise own;
    Inference inference;
    std::size_t outer_context;
    std::size_t next = 0;
    std::vector<std::size_t> premises = {};
    /// Every premise has its type.
    bool is_complete = true;
    bool has_failure_above = false;
  };

  /// All at once, so that a variable has one name throughout, and that of the whole type.
  void name_type_variables() {
    std::vector<Type> all;
    all.reserve(checked_.assumptions.size() + (2 * checked_.types.size()));
    for (const auto& assumption : checked_.assumptions) all.push_back(assumption.second);
    const std::uint32_t first = start_of(checked_.root);
    for (std::uint32_t row = checked_.root + 1; row-- > first;) {
      if (const RowTypes* types = types_of(row)) all.insert(all.end(), {types->used, types->own});
      if (rows_[row].form == Form::Lambda && parameter_of(row)) all.push_back(*parameter_of(row));
      if (rows_[row].form != Form::Let) continue;
      const std::vector<Type> polymorphic = binding_of_let(row).polymorphic;
      all.insert(all.end(), polymorphic.begin(), polymorphic.end());
    }
    const std::vector<std::uint32_t> nodes = store_.write_out(all, scheme_);
    for (std::size_t i = 0; i < all.size(); ++i) nodes_.emplace(all[i], nodes[i]);
  }

  void open(Premise premise) {
    const std::size_t outer_context = context_.size();
    for (const Binding& binding : premise.bindings) {
      const std::string& name = text_.enter(binding.name);
      if (binding.type) context_.push_back({name, quantifier(binding) + text_of(*binding.type)});
    }
    depth_ += premise.bindings.size();
    if (rows_[premise.row].form == Form::Recursion) --premise.row;
    Inference inference = inference_for(premise.row);
    open_.push_back({std::move(premise), std::move(inference), outer_context});
  }

  void close() {
    Open node = std::move(open_.back());
    open_.pop_back();
    const std::uint32_t row = node.own.row;
    const RowTypes* types = types_of(row);
    const bool has_failure = holds_failure(row);
    const bool has_type =
        node.is_complete && types != nullptr &&
        (!has_failure || node.inference.premises.empty() || types->own != types->used);
    const std::string subject = text_.of(row);
    std::size_t place = judgements_.add(
        {judgements_.typing(context_, subject, has_type ? text_of(types->own) : ""),
         node.inference.rule, std::move(node.premises), has_failure && !node.has_failure_above});
    if (has_type && !has_failure && store_.is_data(types->own) != store_.is_data(types->used)) {
      place = judgements_.add(
          {judgements_.typing(context_, subject, text_of(types->used)), "T-Encode", {place}});
    }
    context_.resize(node.outer_context);
    depth_ -= node.own.bindings.size();
    for (std::size_t i = 0; i < node.own.bindings.size(); ++i) text_.leave();
    if (open_.empty()) return;
    open_.back().premises.push_back(place);
    open_.back().is_complete &= has_type && !has_failure;
    open_.back().has_failure_above |= has_failure;
  }

  Inference inference_for(std::uint32_t row) {
    const auto plainly = [](const char* rule, const std::vector<std::uint32_t>& rows) {
      Inference inference{rule};
      for (const std::uint32_t each : rows) inference.premises.push_back({each});
      return inference;
    };
    const Expression& expression = rows_[row];
    switch (expression.form) {
      case Form::Leaf: return {rule_of_leaf(Term{expression.value})};
      case Form::EmptyList:
      case Form::Item: return plainly("T-List", items_of(checked_.table, row));
      case Form::Lambda: return {"T-Abs", {{row - 1, {{expression.binder, parameter_of(row)}}}}};
      case Form::Let: return let(row);
      case Form::Case: return case_of(row);
      case Form::Apply: {
        const std::vector<std::uint32_t> choice = parts_of_if(checked_.table, row);
        return choice.empty() ? plainly("T-App", {expression.first, row - 1})
                              : plainly("T-If", choice);
      }
      default: return {"T-Const"};
    }
  }

  const char* rule_of_leaf(Term term) {
    const Kind kind = terms_.kind(term);
    if (kind == Kind::Bound) return terms_.bound_index(term) < depth_ ? "T-Var" : "T-Def";
    const bool is_assumed = std::any_of(checked_.assumptions.begin(), checked_.assumptions.end(),
                                        [&](const auto& each) { return each.first == term; });
    if (is_assumed) return "T-Var";
    return kind == Kind::Combinator || is_numeral(terms_, term) ? "T-Const" : "T-Def";
  }

  Inference let(std::uint32_t row) {
    const Binding binding = binding_of_let(row);
    Premise value{rows_[row].first};
    const bool is_recursive = rows_[value.row].form == Form::Recursion;
    if (rows_[row].value == 0)
      value.bindings = {{binding.name, is_recursive ? binding.type : std::nullopt}};
    return {is_recursive ? "T-LetRec" : "T-Let", {std::move(value), {row - 2, {binding}}}};
  }

  Binding binding_of_let(std::uint32_t row) {
    const RowTypes* value = types_of(rows_[row].first);
    if (value == nullptr) return {rows_[row - 1].binder, std::nullopt};
    return {rows_[row - 1].binder, value->used,
            store_.variables_above(value->used, types_of(row)->outer_level)};
  }

  Inference case_of(std::uint32_t row) {
    const auto [subject, arms] = parts_of_case(checked_.table, row);
    Inference inference{"T-Case", {{subject}}};
    for (const CaseParts::Arm& arm : arms) {
      inference.premises.push_back({arm.body});
      for (const std::uint32_t field : arm.fields)
        inference.premises.back().bindings.push_back({rows_[field].binder, parameter_of(field)});
    }
    return inference;
  }

  std::optional<Type> parameter_of(std::uint32_t lambda) {
    const RowTypes* types = types_of(lambda);
    if (types == nullptr || store_.kind(types->own) != Store::Kind::Function) return std::nullopt;
    return store_.from(types->own);
  }

  [[nodiscard]] const RowTypes* types_of(std::uint32_t row) const {
    const auto found = checked_.types.find(row);
    return found != checked_.types.end() ? &found->second : nullptr;
  }

  /// The first of the rows that it is made of.
  [[nodiscard]] std::uint32_t start_of(std::uint32_t row) const {
    while (rows_[row].form >= Form::Lambda)
      row = rows_[row].form >= Form::Apply ? rows_[row].first : row - 1;
    return row;
  }

  [[nodiscard]] bool holds_failure(std::uint32_t row) const {
    return checked_.failure && *checked_.failure <= row && start_of(row) <= *checked_.failure;
  }

  std::string quantifier(const Binding& binding) {
    std::string text;
    for (const Type variable : binding.polymorphic) {
      text += text.empty() ? judgements_.sign("∀", "\\forall ") : judgements_.sign(" ", "\\,");
      text += text_of(variable);
    }
    return text.empty() ? text : text + judgements_.sign(". ", ".\\,");
  }

  std::string text_of(Type type) {
    const Budget& budget = terms_.budget();
    const std::uint64_t limit = budget.limits().max_output;
    std::string text =
        print_type(scheme_, nodes_.at(type), limit != 0 ? limit : budget.memory_left(),
                   judgements_.notation());
    budget.check_output(text.size());
    return text;
  }

  Terms& terms_;
  Store& store_;
  const CheckedRows& checked_;
  const std::vector<Expression>& rows_;
  Judgements judgements_;
  ExpressionText text_;
  TypeScheme scheme_;
  std::unordered_map<Type, std::uint32_t> nodes_;
  std::vector<Judgements::Assumption> context_;
  /// The binders around the open node.
  std::size_t depth_ = 0;
  std::vector<Open> open_;
};

}  // namespace

DerivationTree tree_of(Terms& terms, Store& store, const CheckedRows& checked, Notation notation) {
  return MlTree(terms, store, checked, notation).run();
}

}  // namespace ski::types
