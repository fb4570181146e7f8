#include "logic/typing_tree.h"

#include <algorithm>

#include "core/encodings.h"
#include "core/rules.h"
#include "core/walk.h"
#include "logic/schemes.h"
#include "syntax/printing/binder_names.h"
#include "syntax/printing/formula_printer.h"
#include "syntax/printing/judgements.h"

namespace ski::logic {
namespace {

class TypingTree {
 public:
  TypingTree(Terms& terms, const TypingContext& context, Notation notation)
      : terms_(terms), inference_(terms, context), judgements_(terms, notation) {}

  /// Walks the term twice in the same order: for the types, and then for the nodes.
  DerivationTree run(Term term, const TypeError* error) {
    if (error != nullptr && error->function_type == kNoTerm) {
      judgements_.add(
          {judgements_.typing({}, judgements_.text_of(term), ""), rule_for(term), {}, true});
      return judgements_.finish();
    }
    infer(term, error);
    walk_tree(terms_, term, [&](Term node) { enter(node); }, [&](Term node) { leave(node); });
    return judgements_.finish();
  }

 private:
  using Type = Inference::Type;

  void infer(Term term, const TypeError* error) {
    inference_.walk(
        term, error != nullptr ? error->applications_before : UINT64_MAX,
        [&](Term /*node*/, Type type) { types_.push_back(type); },
        [&](Type type) { binders_.push_back(type); });
    // Variables get their letters as they do in the type, or in the error.
    if (error != nullptr) {
      for (const Type side : inference_.sides()) inference_.unifier().formula(side);
    }
    for (const auto [variable, type] : inference_.typing().assumptions)
      context_.push_back({judgements_.text_of(variable), text_of(type)});
  }

  void enter(Term node) {
    open_.push_back({has_failed_});
    if (has_failed_ || terms_.kind(node) != Kind::Lambda) return;
    context_.push_back({judgements_.text_of(terms_.variable(terms_.name(node))),
                        text_of(inference_.unifier().formula(binders_[entered_++]))});
    judgements_.enter(terms_.name(node));
  }

  void leave(Term node) {
    OpenNode open = std::move(open_.back());
    open_.pop_back();
    if (open.is_after_failure) return;
    if (terms_.kind(node) == Kind::Lambda) {
      context_.pop_back();
      judgements_.leave();
    }
    const bool has_type = typed_ < types_.size();
    const std::string type =
        has_type ? text_of(inference_.unifier().formula(types_[typed_++])) : "";
    const std::size_t place = judgements_.add(
        {judgements_.typing(context_, judgements_.text_of(node), type), rule_for(node),
         std::move(open.premises), !has_type && !std::exchange(has_failed_, true)});
    if (!open_.empty()) open_.back().premises.push_back(place);
  }

  [[nodiscard]] const char* rule_for(Term node) const {
    switch (terms_.kind(node)) {
      case Kind::Apply: return "T-App";
      case Kind::Lambda: return "T-Abs";
      case Kind::Bound: return "T-Var";
      case Kind::Variable:
        return find_logical_constant(terms_.label(node)) != nullptr ? "T-Const" : "T-Var";
      case Kind::Combinator: return "T-Const";
      default: return is_numeral(terms_, node) ? "T-Const" : "T-Def";
    }
  }

  std::string text_of(Term type) { return print_formula(terms_, type, judgements_.notation()); }

  struct OpenNode {
    bool is_after_failure;
    std::vector<std::size_t> premises = {};
  };

  Terms& terms_;
  Inference inference_;
  Judgements judgements_;
  /// Of each node that has one, children first, and of each binder from the left.
  std::vector<Type> types_;
  std::vector<Type> binders_;
  std::size_t typed_ = 0;
  std::size_t entered_ = 0;
  bool has_failed_ = false;
  std::vector<Judgements::Assumption> context_;
  std::vector<OpenNode> open_;
};

}  // namespace

DerivationTree typing_tree(Terms& terms, Term term, Notation notation) {
  if (terms.kind(term) >= Kind::Named)
    term = terms.kind(term) == Kind::Named ? terms.body(term) : as_lambda(terms, term);
  terms.budget().check_output(terms.leaves(term));
  Schemes schemes(terms);
  const std::variant<Typing, TypeError> inferred = schemes.infer(term);
  const TypeError* error = std::get_if<TypeError>(&inferred);
  if (error != nullptr) term = error->term;
  terms.budget().check_output(terms.leaves(term));
  return TypingTree(terms, schemes.context(), notation)
      .run(name_capturing_binders(terms, term), error);
}

}  // namespace ski::logic
