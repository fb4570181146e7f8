#include "types/checker.h"

#include <algorithm>
#include <array>

#include "syntax/names/letters.h"
#include "types/mismatches.h"

namespace ski::types {

Checker::Checker(Terms& terms, Store& store, const Expressions& table, LookUp look_up)
    : terms_(terms),
      store_(store),
      table_(table),
      rows_(table.rows),
      look_up_(std::move(look_up)),
      tasks_(terms.budget()),
      binders_(terms.budget()),
      applications_(terms.budget()),
      calls_(terms.budget()),
      encoded_(terms.budget()) {}

std::optional<Mismatch> Checker::check(std::uint32_t root, const TypeScheme& signature) {
  has_signature_ = true;
  binders_.push({{}, kNone, &signature});
  return run(root, as_written(signature));
}

std::optional<Mismatch> Checker::check(std::uint32_t root, Type expected) {
  binders_.push({expected});
  return run(root, expected);
}

std::optional<Mismatch> Checker::run(std::uint32_t root, Type expected) {
  // Each `let` can square the size of a type. No program that anyone means comes near this.
  const std::size_t max_size = store_.size() + (std::size_t{1} << 20) + (64 * rows_.size());
  for (push_check(root, expected); !tasks_.empty() && !mismatch_;) {
    terms_.budget().tick();
    perform(tasks_.pop());
    if (store_.size() > max_size) return Mismatch{root, type_too_large()};
  }
  // What is left is about free variables, which are at level 0.
  level_ = 0;
  if (!mismatch_) end_level(0);
  return std::move(mismatch_);
}

void Checker::perform(const Task& task) {
  switch (task.kind) {
    case Task::Kind::Check: return check_row(task.row, task.expected);
    case Task::Kind::Spine: return continue_spine(task);
    case Task::Kind::Fit: return fit(task.row, task.found, task.expected, task.mark);
    case Task::Kind::Unbind: return binders_.drop(1);
    case Task::Kind::Generalise:
      end_level(task.mark);
      if (record_ != nullptr) record_->at(task.row).outer_level = level_;
      if (rows_[task.row].value == 0) binders_.drop(1);
      return binders_.push({task.found, level_});
    case Task::Kind::LeaveEncoding: end_level(task.mark); return encoded_.drop(1);
  }
}

void Checker::check_row(std::uint32_t row, Type expected) {
  const BuiltInTypes& built_in = built_in_types();
  record_own(row, expected);
  switch (rows_[row].form) {
    case Form::Leaf: return check_leaf(row, expected);
    case Form::Text:
      return fit(row, store_.data(built_in.list, std::array{store_.data(built_in.character)}),
                 expected);
    case Form::Character: return fit(row, store_.data(built_in.character), expected);
    case Form::EmptyList:
    case Form::Item: return check_list(row, expected);
    case Form::Lambda: return check_lambda(row, expected);
    case Form::Condition:
      fit(row, store_.data(built_in.boolean), expected);
      return push_check(row - 1, store_.data(built_in.boolean));
    case Form::Recursion: return push_check(row - 1, expected);
    case Form::Case: return check_case(row, expected);
    case Form::Apply: return start_spine(row, expected);
    case Form::Let: return check_let(row, expected);
    case Form::Arm: break;
  }
}

void Checker::check_leaf(std::uint32_t row, Type expected) {
  const std::optional<Type> found = type_of_leaf(row);
  if (!found) return;
  if (store_.is_data(expected) && store_.kind(*found) == Store::Kind::Function) {
    // A function that is polymorphic enough is a value, as `two f x = f (f x)` is a Nat.
    ++level_;
    const Type function = type_of_leaf(row).value_or(*found);
    const bool is_value = store_.unifies(function, store_.encoding(expected, store_.rigid(level_)));
    --level_;
    if (is_value) return record_own(row, function);
  }
  fit(row, *found, expected);
}

std::optional<Type> Checker::type_of_leaf(std::uint32_t row) {
  const Term term{rows_[row].value};
  TypeOfName name;
  if (terms_.kind(term) == Kind::Bound) {
    const Binder binder = binders_[binders_.size() - 1 - terms_.bound_index(term)];
    if (binder.outer_level != kNone)
      return store_.instance(binder.type, binder.outer_level, level_);
    name = {binder.scheme, binder.type};
  } else if (const std::optional<TypeOfName> defined = look_up_(rows_[row])) {
    name = *defined;
  } else {
    return assumption_about(row);
  }
  if (name.scheme == nullptr) return name.type;
  return store_.instance(*name.scheme, store_.variables(name.scheme->variables.size(), level_));
}

Type Checker::assumption_about(std::uint32_t row) {
  const Term variable{rows_[row].value};
  if (has_signature_) {
    Diagnostic error = message("unknown_name", "unknown name '{}'", terms_.label(variable));
    if (is_number(error.arguments[0])) error.advice = {set_option("prelude", "", "for a numeral")};
    if (!mismatch_) mismatch_ = {row, std::move(error)};
  }
  const auto [entry, is_new] = assumed_.try_emplace(variable, store_.variable(0));
  if (is_new) assumptions_.emplace_back(*entry);
  return entry->second;
}

void Checker::check_lambda(std::uint32_t row, Type expected) {
  if (store_.is_data(expected)) {
    encoded_.push({Task::Kind::Check, row, expected});
    tasks_.push(
        {Task::Kind::LeaveEncoding, row, {}, {}, static_cast<std::uint32_t>(calls_.size())});
    expected = store_.encoding(expected, store_.rigid(++level_));
    record_own(row, expected);
  }
  if (store_.kind(expected) != Store::Kind::Function) {
    const Type any = store_.function(store_.variable(level_), store_.variable(level_));
    if (!store_.unifies(any, expected)) return report(row, found_function(store_, expected));
  }
  const Type parameter = store_.from(expected);
  if (const std::uint32_t written = rows_[row].value; written != 0) {
    const Type type = as_written(table_.binder_types[written - 1]);
    if (!store_.unifies(type, parameter)) return report(row, type, parameter);
  }
  binders_.push({parameter});
  tasks_.push({Task::Kind::Unbind});
  push_check(row - 1, store_.to(expected));
}

void Checker::check_let(std::uint32_t row, Type expected) {
  const Type value = store_.variable(++level_);
  if (rows_[row].value == 0) binders_.push({value});
  tasks_.push({Task::Kind::Unbind});
  push_check(row - 2, expected);
  tasks_.push({Task::Kind::Generalise, row, {}, value, static_cast<std::uint32_t>(calls_.size())});
  push_check(rows_[row].first, value);
}

void Checker::check_list(std::uint32_t row, Type expected) {
  const Type item = store_.variable(level_);
  const Type list = store_.data(built_in_types().list, std::array{item});
  if (!store_.unifies(list, expected)) tasks_.push({Task::Kind::Fit, row, expected, list});
  for (; rows_[row].form == Form::Item; row = rows_[row].first) push_check(row - 1, item);
}

void Checker::check_case(std::uint32_t row, Type expected) {
  const DataType& type = *table_.data_types[rows_[row].value];
  const std::vector<Type> arguments = store_.variables(type.parameters.size(), level_);
  for (--row; rows_[row].form == Form::Arm; row = rows_[row].first) {
    const std::uint32_t constructor = rows_[row].value;
    push_check(row - 1, constructor == Expression::kOtherwise
                            ? expected
                            : store_.taking_fields({&type, constructor}, arguments, expected));
  }
  push_check(row, store_.data(type, arguments));
}

void Checker::start_spine(std::uint32_t row, Type expected) {
  const Type head = store_.variable(level_);
  tasks_.push(
      {Task::Kind::Spine, row, expected, head, static_cast<std::uint32_t>(applications_.size())});
  for (; rows_[row].form == Form::Apply; row = rows_[row].first) applications_.push(row);
  push_check(row, head);
}

/// Takes the arguments whose types the function's type shows so far.
void Checker::continue_spine(const Task& task) {
  std::vector<std::pair<std::uint32_t, Type>> arguments;
  Type type = task.found;
  std::uint32_t applied = kNone;
  for (; applications_.size() > task.mark; type = store_.to(type)) {
    const std::uint32_t function_row = rows_[applications_.back()].first;
    const Store::Kind kind = store_.kind(type);
    if (kind == Store::Kind::Variable && !arguments.empty()) break;
    if (kind == Store::Kind::Rigid)
      return report(applications_.back() - 1, not_a_function(store_, type));
    if (kind == Store::Kind::Variable) {
      calls_.push({function_row, type,
                   store_.function(store_.variable(level_), store_.variable(level_)),
                   applications_.back() - 1});
      type = calls_.back().function;
    } else if (kind != Store::Kind::Function) {
      if (rows_[function_row].form != Form::Condition) applied = static_cast<std::uint32_t>(type);
      type = store_.encoding(type, store_.variable(level_));
    }
    if (record_ != nullptr) record_->at(function_row).used = type;
    record_own(applications_.back(), store_.to(type));
    arguments.emplace_back(applications_.pop() - 1, store_.from(type));
  }
  if (applications_.size() > task.mark) {
    tasks_.push({Task::Kind::Spine, task.row, task.expected, type, task.mark});
  } else if (!store_.unifies(type, task.expected)) {
    tasks_.push({Task::Kind::Fit, task.row, task.expected, type, applied});
  }
  // A λ comes after the other arguments, which often show the types of its binders.
  for (const bool takes_lambdas : {true, false}) {
    for (auto argument = arguments.rbegin(); argument != arguments.rend(); ++argument) {
      if ((rows_[argument->first].form == Form::Lambda) == takes_lambdas)
        push_check(argument->first, argument->second);
    }
  }
}

void Checker::fit(std::uint32_t row, Type found, Type expected, std::uint32_t applied) {
  record_own(row, found);
  if (store_.is_data(found) && store_.kind(expected) == Store::Kind::Function) {
    calls_.push({row, found, expected});
  } else if (!store_.unifies(found, expected)) {
    report(row, found, expected, applied);
  }
}

void Checker::end_level(std::size_t first) {
  const auto keep_if = [&](auto is_kept) {
    std::size_t kept = first;
    for (std::size_t i = first; i < calls_.size() && !mismatch_; ++i) {
      terms_.budget().tick();
      if (is_kept(calls_[i])) {
        calls_[kept++] = calls_[i];
      } else {
        settle(calls_[i]);
      }
    }
    const bool has_settled_any = kept != calls_.size();
    calls_.resize(kept);
    return has_settled_any;
  };
  const auto is_unknown = [&](const Call& call) {
    return store_.kind(call.callee) == Store::Kind::Variable;
  };
  // One call may show what an earlier one is of. A long chain of those would take quadratic time.
  constexpr int kMaxPasses = 8;
  for (int pass = 0; pass < kMaxPasses && keep_if(is_unknown); ++pass) {
  }
  // What is still unknown is a plain function, unless the surroundings may yet say otherwise.
  keep_if([&](const Call& call) {
    if (!is_unknown(call) || store_.level(call.callee) >= level_) return false;
    return store_.unifies(store_.variable(store_.level(call.callee)), call.function);
  });
  --level_;
}

void Checker::settle(const Call& call) {
  const Type function = store_.is_data(call.callee)
                            ? store_.encoding(call.callee, store_.variable(level_))
                            : call.callee;
  if (store_.unifies(function, call.function)) return;
  if (call.argument != kNone && store_.kind(call.callee) == Store::Kind::Function &&
      !store_.unifies(store_.from(call.function), store_.from(function)))
    return report(call.argument, store_.from(call.function), store_.from(function));
  report(call.row, call.callee, call.function);
}

Type Checker::as_written(const TypeScheme& type) {
  std::vector<Type> values;
  for (const std::string& name : type.variables) {
    if (!named_variables_.contains(name)) named_variables_.emplace(name, store_.rigid(0, name));
    values.push_back(named_variables_.at(name));
  }
  return store_.instance(type, values);
}

void Checker::report(std::uint32_t row, Type found, Type expected, std::uint32_t applied) {
  report(row, mismatch(store_, found, expected,
                       applied != kNone ? std::optional(Type{applied}) : std::nullopt));
}

void Checker::report(std::uint32_t row, Diagnostic diagnostic) {
  if (mismatch_) return;
  mismatch_ = encoded_.empty()
                  ? Mismatch{row, std::move(diagnostic)}
                  : Mismatch{encoded_[0].row, found_function(store_, encoded_[0].expected)};
}

}  // namespace ski::types
