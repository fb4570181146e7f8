#include "native/ir/routine.h"

#include <array>

#include "ski/messages.h"

namespace ski::native {
namespace {

std::string describe(Operand operand) {
  constexpr std::array kPrefixes = {"a", "c", "self", "n", "g"};
  const char* prefix = kPrefixes[static_cast<std::size_t>(operand.kind)];
  return operand.kind == Operand::Kind::Self ? prefix : concat(prefix, operand.index);
}

std::string list(const std::vector<Operand>& operands) {
  std::string text;
  for (const Operand operand : operands) text += concat(' ', describe(operand));
  return text;
}

std::string row(Operand::Kind kind, std::uint32_t count) {
  std::string text;
  for (std::uint32_t i = 0; i < count; ++i) text += concat(' ', describe(Operand{kind, i}));
  return text;
}

}  // namespace

std::string describe(const Routine& routine) {
  std::string text = concat(routine.arity == 0 ? "thunk" : "function", " #", routine.slot, " {",
                            row(Operand::Kind::Capture, routine.captures), " }",
                            row(Operand::Kind::Argument, routine.arguments), '\n');
  for (std::size_t i = 0; i < routine.allocations.size(); ++i) {
    const Allocation& allocation = routine.allocations[i];
    text += concat("  n", i, " = #", allocation.slot, " {", list(allocation.captures), " }\n");
  }
  return concat(text, routine.known_entry != 0 ? "  jump " : "  enter ", describe(routine.callee),
                list(routine.call_arguments), '\n');
}

}  // namespace ski::native
