#include "native/specialise/draft.h"

#include <algorithm>

namespace ski::native {
namespace {

/// What is reached from `roots`, each before all that it leads to, and a first successor as early
/// as that allows.
template <class Item, class Successors>
std::vector<Item> in_topological_order(std::span<const Item> roots, Successors successors) {
  std::vector<Item> order;
  std::vector<std::pair<Item, bool>> pending;
  for (const Item root : roots) pending.emplace_back(root, false);
  while (!pending.empty()) {
    const auto [item, is_opened] = pending.back();
    pending.pop_back();
    if (std::find(order.begin(), order.end(), item) != order.end()) continue;
    if (is_opened) {
      order.push_back(item);
    } else {
      pending.emplace_back(item, true);
      successors(item, [&](Item next) { pending.emplace_back(next, false); });
    }
  }
  std::reverse(order.begin(), order.end());
  return order;
}

template <class Item>
std::uint32_t place_in(const std::vector<Item>& items, Item item) {
  return static_cast<std::uint32_t>(std::find(items.begin(), items.end(), item) - items.begin());
}

}  // namespace

Operand Draft::add_object(Allocation object) {
  objects_.push_back(std::move(object));
  return {Operand::Kind::Fresh, object_count() - 1};
}

Operand Draft::capture_of(Operand object, std::uint32_t index) {
  if (object.kind == Operand::Kind::Fresh) return objects_[object.index].captures[index];
  if (object.kind == Operand::Kind::Self) return {Operand::Kind::Capture, index};
  const std::uint32_t place = place_in(fields_, Field{object, index});
  if (place == fields_.size()) fields_.push_back({object, index});
  return {Operand::Kind::Field, place};
}

Operand Draft::resolve(const Replacements& replacements, Operand operand) {
  // A replacement is only ever replaced by a later one.
  for (const auto& [old, replacement] : replacements) {
    if (operand == old) operand = replacement;
  }
  return operand;
}

std::vector<Operand> Draft::objects_under(const Replacements& replacements,
                                          std::span<const Operand> operands) const {
  const auto visit_objects = [&](std::span<const Operand> each, auto visit) {
    for (Operand operand : each) {
      operand = resolve(replacements, operand);
      if (operand.kind == Operand::Kind::Fresh) visit(operand);
    }
  };
  std::vector<Operand> roots;
  visit_objects(operands, [&](Operand root) { roots.push_back(root); });
  return in_topological_order<Operand>(
      roots, [&](Operand fresh, auto visit) { visit_objects(object(fresh).captures, visit); });
}

Draft::Split Draft::split(const Replacements& replacements, Call call, Operand first) const {
  std::vector<Operand> operands = call.arguments;
  operands.push_back(call.callee);
  std::vector<Operand> later = objects_under(replacements, operands);
  // A scalar does not last beyond its routine.
  std::vector<Operand> roots = {first};
  std::copy_if(later.begin(), later.end(), std::back_inserter(roots),
               [&](Operand fresh) { return stored_scalar(object(fresh)) != nullptr; });
  for (const Operand earlier : objects_under(replacements, roots)) std::erase(later, earlier);

  for (const Operand fresh : later) call.allocations.push_back(object(fresh));
  std::vector<Operand> arguments;
  for_each_operand(call, [&](Operand& operand) {
    operand = resolve(replacements, operand);
    if (operand.kind == Operand::Kind::Global) return;
    if (const std::uint32_t place = place_in(later, operand); place != later.size()) {
      operand.index = place;
      return;
    }
    const std::uint32_t place = place_in(arguments, operand);
    if (place == arguments.size()) arguments.push_back(operand);
    operand = {Operand::Kind::Argument, 1 + place};
  });
  return {std::move(call), std::move(arguments)};
}

Draft::BlockId Draft::add_call(const Replacements& replacements, Call call) {
  std::vector<Operand> operands = call.arguments;
  operands.push_back(call.callee);
  const std::vector<Operand> needed = objects_under(replacements, operands);
  for (const Operand fresh : needed) call.allocations.push_back(object(fresh));
  for_each_operand(call, [&](Operand& operand) {
    operand = resolve(replacements, operand);
    if (operand.kind == Operand::Kind::Fresh) operand.index = place_in(needed, operand);
  });
  blocks_.emplace_back(std::move(call));
  return static_cast<BlockId>(blocks_.size() - 1);
}

Draft::BlockId Draft::add_branch(const Condition& condition, BlockId if_so, BlockId otherwise) {
  if (if_so == otherwise) return if_so;
  blocks_.emplace_back(Branch{condition, if_so, otherwise});
  return static_cast<BlockId>(blocks_.size() - 1);
}

Draft::BlockId Draft::add_step(const Condition& condition, BlockId next) {
  blocks_.emplace_back(Branch{condition, next, next});
  return static_cast<BlockId>(blocks_.size() - 1);
}

Routine Draft::finish(Slot slot, std::uint32_t arguments, BlockId root) {
  const std::vector<BlockId> order =
      in_topological_order<BlockId>({&root, 1}, [&](BlockId id, auto visit) {
        if (const Branch* branch = std::get_if<Branch>(&blocks_[id])) {
          visit(branch->if_so);
          visit(branch->otherwise);
        }
      });
  Routine routine{slot, arguments, {}, fields_};
  for (const BlockId id : order) {
    if (Branch* branch = std::get_if<Branch>(&routine.blocks.emplace_back(std::move(blocks_[id]))))
      *branch = {branch->condition, place_in(order, branch->if_so),
                 place_in(order, branch->otherwise)};
  }
  return routine;
}

}  // namespace ski::native
