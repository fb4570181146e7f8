#include "native/layout/roles.h"

#include <algorithm>

#include "native/layout/recipes.h"

namespace ski::native {

void assign_role(const Expressions& expressions, const Closures& closures, Globals& globals,
                 ClosureTable& table, Slot slot) {
  using Part = Recipe::Part;
  const Closure closure = closures.at(slot);
  const Node body = expressions.body(closure.node);
  table.set_role(slot, role_of_selector(expressions, closure.node));
  const std::optional<Recipe> recipe =
      expressions.is<Lambda>(body) ? arithmetic_of(expressions, body) : std::nullopt;
  if (!recipe || recipe->steps.size() != 1 || recipe->steps[0].slot != kSum) return;
  const Node variable = expressions.variable(closure.node);
  const std::vector<Part>& parts = recipe->steps[0].captures;
  const Part parameter{Part::Kind::Node, index_of(variable)};
  const bool comes_first = parts[1] == parameter;
  const Part addend = parts[comes_first ? 0 : 1];
  if (!comes_first && parts[0] != parameter) return;
  if (addend.kind == Part::Kind::Number) {
    table.set_addend(slot, {true, table.global_for_number(addend.value), comes_first});
  } else if (expressions.home(addend.node()) == kNoNode) {
    table.set_addend(slot, {true, globals.number_for(addend.node()), comes_first});
  } else {
    const std::span<Need> captures = closures.needs[closure.plan.captures];
    const auto found = std::find_if(captures.begin(), captures.end(),
                                    [&](Need need) { return need.node == addend.node(); });
    if (found == captures.end()) return;
    table.set_addend(slot,
                     {false, static_cast<std::uint32_t>(found - captures.begin()), comes_first});
  }
  table.set_role(slot, addend == Part{Part::Kind::Number, 1} ? Role::Successor : Role::Addition);
}

}  // namespace ski::native
