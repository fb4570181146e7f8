#include <array>

#include "commands/catalogue.h"
#include "commands/typings.h"

namespace ski::commands {
namespace {

enum class TypeSystem : std::uint8_t { Simple, Ml };
constexpr std::array<std::string_view, 2> kTypeSystems = {"simple", "ml"};

struct TypeFlags {
  std::optional<TypeSystem> system;
  bool steps = false;

  void declare(OptionTable& table) {
    table.file();
    table.definitions();
    table.from();
    table.output();
    table.choice("system", "SYSTEM", system, "ml knows data, recursion and signatures",
                 kTypeSystems);
    table.flag("steps", steps, "Show the Hilbert proof");
  }
};

Status run_type(Context& context, const TypeFlags& flags) {
  context.note_idle_reading();
  context.check_output_file({});
  context.note_idle(true, {"max-steps"}, "typing takes no steps of reduction");
  if (flags.system != TypeSystem::Ml)
    return report_typings(context, flags.steps, OtherSystem::Suggested);
  if (flags.steps) {
    fail(ErrorKind::BadInput, message("no_proof", "only a simple type has a Hilbert proof")
                                  .with({Advice::Action::Unset, "steps"}));
  }
  return report_ml_typings(context);
}

}  // namespace

}  // namespace ski::commands

ski::commands::CommandInfo ski::commands::type_command() {
  return {"type",
          make_action<TypeFlags, run_type>,
          Purpose::Checking,
          Operands::Term,
          "TERM",
          "Print the principal type",
          "ski type 'S (K S) K'\n"
          "ski type --steps 'S K K'\n"
          "ski type -p --system ml map"};
}
