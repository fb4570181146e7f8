#include "syntax/reading/substitutions.h"

#include "core/binders.h"
#include "core/walk.h"

namespace ski {
namespace {

/// A substitution waits as this variable, which is no word, applied to `variable value term`.
constexpr std::string_view kSubstitutionMark = ":=";

/// Goes from the outside in. A value gets the substitutions around it once, and is then shared.
class Substituter {
 public:
  explicit Substituter(Terms& terms)
      : terms_(terms),
        mark_(terms.variable(kSubstitutionMark)),
        tasks_(terms.budget()),
        results_(terms.budget()),
        values_(terms.budget()),
        hidden_(terms.budget()) {}

  Term run(Term root) {
    for (tasks_.push({Action::Visit, root}); !tasks_.empty();) {
      terms_.budget().tick();
      const auto [action, term] = tasks_.pop();
      switch (action) {
        case Action::Visit: visit(term); break;
        case Action::Rebuild: rebuild(term); break;
        case Action::Begin:
          hidden_.push(value_in_force(term));
          values_.set(key_of(term), {results_.pop(), depth_});
          break;
        case Action::End: values_.set(key_of(term), hidden_.pop()); break;
      }
    }
    return results_.pop();
  }

 private:
  /// Begin and End are those of a substitution for the task's term.
  enum class Action : std::uint8_t { Visit, Rebuild, Begin, End };
  struct Task {
    Action action;
    Term term;
  };
  struct Value {
    Term term;
    /// How many binders were around it where it was written.
    std::uint32_t depth;
  };

  void visit(Term term) {
    if (!terms_.has_variable(term) && terms_.reach(term) == 0) {
      results_.push(term);
    } else if (is_atom(terms_, term)) {
      results_.push(replaced(term));
    } else if (terms_.is_apply(term) && terms_.applies_twice(terms_.function(term), mark_)) {
      const Term variable = terms_.argument(terms_.function(terms_.function(term)));
      tasks_.push({Action::End, variable});
      tasks_.push({Action::Visit, terms_.argument(term)});
      tasks_.push({Action::Begin, variable});
      tasks_.push({Action::Visit, terms_.argument(terms_.function(term))});
    } else {
      tasks_.push({Action::Rebuild, term});
      tasks_.push({Action::Visit, terms_.argument(term)});
      if (terms_.is_apply(term)) {
        tasks_.push({Action::Visit, terms_.function(term)});
      } else {
        ++depth_;
      }
    }
  }

  void rebuild(Term term) {
    const Term last = results_.pop();
    if (terms_.is_apply(term)) {
      results_.back() = terms_.apply(results_.back(), last);
    } else {
      --depth_;
      results_.push(terms_.with_body(term, last));
    }
  }

  Term replaced(Term atom) {
    if (hidden_.empty()) return atom;
    if (terms_.kind(atom) >= Kind::Named)
      return replace_variables(terms_, atom, [&](Term variable) { return value_here(variable); });
    const Term value = value_here(atom);
    return value != kNoTerm ? value : atom;
  }

  /// kNoTerm if nothing is put in the variable's place.
  Term value_here(Term variable) {
    const Value value = value_in_force(variable);
    return value.term != kNoTerm ? shift(terms_, value.term, depth_ - value.depth) : kNoTerm;
  }

  [[nodiscard]] Value value_in_force(Term variable) const {
    const Value* found = values_.find(key_of(variable));
    return found != nullptr ? *found : Value{kNoTerm, 0};
  }

  /// A bound variable's index changes under each λ, but the depth of its binder does not.
  [[nodiscard]] std::uint64_t key_of(Term variable) const {
    return terms_.kind(variable) == Kind::Bound ? pair_key(1, depth_ - terms_.bound_index(variable))
                                                : pair_key(0, variable);
  }

  Terms& terms_;
  Term mark_;
  Buffer<Task> tasks_;
  Buffer<Term> results_;
  WordMap<Value> values_;
  /// For each substitution that has begun, what its variable stood for before.
  Buffer<Value> hidden_;
  std::uint32_t depth_ = 0;
};

}  // namespace

Term waiting_substitution(Terms& terms, Term term, Term variable, Term value) {
  return terms.apply(terms.variable(kSubstitutionMark), variable, value, term);
}

Term carry_out_substitutions(Terms& terms, Term root) { return Substituter(terms).run(root); }

}  // namespace ski
