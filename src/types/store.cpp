#include "types/store.h"

#include <algorithm>

#include "core/word_map.h"

namespace ski::types {
namespace {

const DataType* without_alias(const DataType* type) {
  return type == &built_in_types().character ? &built_in_types().nat : type;
}

}  // namespace

Type Store::add(Node node) {
  budget_.tick();
  nodes_.push(node);
  return Type{static_cast<std::uint32_t>(nodes_.size() - 1)};
}

Type Store::rigid(std::uint32_t level, std::string name) {
  names_.push_back(std::move(name));
  return add({Kind::Rigid, static_cast<std::uint32_t>(names_.size() - 1), level});
}

Type Store::data(const DataType& type, std::span<const Type> arguments) {
  Type applied = add({Kind::Data, 0, 0, &type});
  for (const Type argument : arguments)
    applied = add({Kind::Apply, index(applied), index(argument)});
  return applied;
}

std::vector<Type> Store::variables(std::size_t count, std::uint32_t level) {
  std::vector<Type> fresh(count);
  for (Type& each : fresh) each = variable(level);
  return fresh;
}

Type Store::instance(const TypeScheme& scheme, std::span<const Type> values, std::uint32_t node) {
  stack_.clear();
  for (std::uint32_t i = 0; i <= node; ++i) {
    const TypeScheme::Node& part = scheme.nodes[i];
    if (part.kind == TypeScheme::Kind::Variable) {
      stack_.push(values[part.left]);
    } else if (part.kind == TypeScheme::Kind::Data) {
      stack_.push(data(*part.data));
    } else {
      stack_.push(add({part.kind == TypeScheme::Kind::Apply ? Kind::Apply : Kind::Function,
                       index(stack_[part.left]), index(stack_[part.right])}));
    }
  }
  return stack_.back();
}

template <class Make>
std::uint32_t Store::visit(Type root, Make make) {
  stack_.clear();
  for (stack_.push(resolved(root)); !stack_.empty();) {
    budget_.tick();
    const Type type = stack_.back();
    const Node node = at(type);
    const auto waits_for = [&](std::uint32_t part) {
      const Type next = resolved(Type{part});
      return at(next).walk != walk_ && (stack_.push(next), true);
    };
    if (node.walk != walk_) {
      if (node.kind >= Kind::Apply && (waits_for(node.left) || waits_for(node.right))) continue;
      const std::uint32_t result = make(type, node);
      at(type).walk = walk_;
      at(type).result = result;
    }
    stack_.pop();
  }
  return result_of(index(root));
}

Type Store::instance(Type type, std::uint32_t outer, std::uint32_t level) {
  ++walk_;
  return Type{visit(type, [&](Type part, const Node& node) {
    if (node.kind == Kind::Variable && node.right > outer) return index(variable(level));
    if (node.kind < Kind::Apply) return index(part);
    const Node copy{node.kind, result_of(node.left), result_of(node.right)};
    const bool is_same = Type{copy.left} == resolved(Type{node.left}) &&
                         Type{copy.right} == resolved(Type{node.right});
    return index(is_same ? part : add(copy));
  })};
}

Type Store::taking_fields(ConstructorOf constructor, std::span<const Type> arguments, Type result) {
  const std::vector<TypeScheme>& fields = constructor.get().fields;
  for (auto field = fields.rbegin(); field != fields.rend(); ++field)
    result = function(instance(*field, arguments), result);
  return result;
}

Type Store::encoding(Type data_type_applied, Type result) {
  std::vector<Type> arguments;
  const DataType& type = data_type(data_type_applied, arguments);
  const Type step = function(result, result);
  if (type.constructors.empty()) return function(step, step);
  Type whole = result;
  for (auto i = static_cast<std::uint32_t>(type.constructors.size()); i-- > 0;) {
    // The one unused argument, that of `cons`, is the branch for `nil`.
    const Type end = type.constructors[i].unused != 0 ? step : result;
    whole = function(taking_fields({&type, i}, arguments, end), whole);
  }
  return whole;
}

Store::Node& Store::changing(Type type) {
  if (is_unifying_) trail_.push({type, at(type).left, at(type).right});
  return at(type);
}

Type Store::resolved(Type type) {
  Type end = type;
  while (at(end).kind == Kind::Variable && at(end).left != kUnbound) end = Type{at(end).left};
  while (type != end && Type{at(type).left} != end)
    type = Type{std::exchange(changing(type).left, index(end))};
  return end;
}

const DataType& Store::data_type(Type type, std::vector<Type>& arguments) {
  arguments.clear();
  for (; kind(type) == Kind::Apply; type = from(type)) arguments.push_back(to(type));
  std::reverse(arguments.begin(), arguments.end());
  return *at(resolved(type)).data;
}

Store::Outcome Store::unify(Type left, Type right) {
  trail_.clear();
  is_unifying_ = true;
  const Outcome outcome = unify_parts(left, right);
  is_unifying_ = false;
  while (outcome != Outcome::Unified && !trail_.empty()) {
    const Change change = trail_.pop();
    at(change.node).left = change.left;
    at(change.node).right = change.right;
  }
  return outcome;
}

Store::Outcome Store::unify_parts(Type left, Type right) {
  // Types share their parts, so as trees they may be exponentially larger. Most are small.
  constexpr std::size_t kPairsNotRemembered = 64;
  WordMap<bool> seen(budget_);
  std::vector<std::pair<Type, Type>> waiting;
  for (std::size_t count = 0;; ++count) {
    budget_.tick();
    left = resolved(left);
    right = resolved(right);
    if (at(right).kind == Kind::Variable) std::swap(left, right);
    const Node a = at(left);
    const Node b = at(right);
    if (left == right || seen.find(pair_key(left, right)) != nullptr) {
    } else if (a.kind == Kind::Variable) {
      if (const Outcome outcome = bind(left, right); outcome != Outcome::Unified) return outcome;
    } else if (a.kind != b.kind || a.kind == Kind::Rigid ||
               without_alias(a.data) != without_alias(b.data)) {
      return Outcome::Different;
    } else if (a.kind != Kind::Data) {
      if (count > kPairsNotRemembered) seen.set(pair_key(left, right), true);
      waiting.emplace_back(Type{a.right}, Type{b.right});
      left = Type{a.left};
      right = Type{b.left};
      continue;
    }
    if (waiting.empty()) return Outcome::Unified;
    std::tie(left, right) = waiting.back();
    waiting.pop_back();
  }
}

Store::Outcome Store::bind(Type variable, Type value) {
  const std::uint32_t level = at(variable).right;
  Outcome outcome = Outcome::Unified;
  ++walk_;
  visit(value, [&](Type part, const Node& node) {
    if (part == variable) outcome = Outcome::Infinite;
    if (node.kind == Kind::Rigid && node.right > level) outcome = Outcome::Different;
    if (node.kind == Kind::Variable && node.right > level) changing(part).right = level;
    return 0U;
  });
  if (outcome == Outcome::Unified) changing(variable).left = index(value);
  return outcome;
}

std::vector<Type> Store::variables_above(Type type, std::uint32_t outer) {
  std::vector<Type> found;
  ++walk_;
  visit(type, [&](Type part, const Node& node) {
    if (node.kind == Kind::Variable && node.right > outer) found.push_back(part);
    return 0U;
  });
  return found;
}

std::vector<std::uint32_t> Store::write_out(std::span<const Type> types, TypeScheme& scheme) {
  std::vector<std::uint32_t> roots;
  ++walk_;
  for (const Type type : types) {
    roots.push_back(visit(type, [&](Type, const Node& node) {
      if (node.kind == Kind::Data) return scheme.add({TypeScheme::Kind::Data, 0, 0, node.data});
      if (node.kind >= Kind::Apply) {
        return scheme.add(
            {node.kind == Kind::Apply ? TypeScheme::Kind::Apply : TypeScheme::Kind::Function,
             result_of(node.left), result_of(node.right)});
      }
      scheme.variables.push_back(node.kind == Kind::Rigid ? names_[node.left] : "");
      return scheme.add(
          {TypeScheme::Kind::Variable, static_cast<std::uint32_t>(scheme.variables.size() - 1)});
    }));
  }
  if (roots.back() != scheme.root()) roots.back() = scheme.add(scheme.nodes[roots.back()]);
  std::vector<std::string> taken = scheme.variables;
  std::sort(taken.begin(), taken.end());
  std::size_t next = 0;
  for (std::string& name : scheme.variables) {
    while (name.empty()) {
      name = letter_name(next++);
      if (std::binary_search(taken.begin(), taken.end(), name)) name.clear();
    }
  }
  return roots;
}

}  // namespace ski::types
