#include "commands/catalogue.h"
#include "commands/trees.h"
#include "commands/typings.h"

namespace ski::commands {
namespace {

struct TypeFlags {
  std::optional<TypeSystem> system;
  bool steps = false;
  bool tree = false;

  void declare(OptionTable& table) {
    table.file();
    table.definitions();
    table.from();
    table.to();
    table.output();
    table.choice("system", "SYSTEM", system, "ml knows data, recursion and signatures");
    table.flag("steps", steps, "Show the Hilbert proof");
    table.flag("tree", tree, "Show the typing derivation; with --to latex, for bussproofs");
  }
};

Status report_typing_trees(Context& context, const TypeFlags& flags) {
  if (flags.steps) fail(ErrorKind::BadInput, "choose one of --steps and --tree");
  const TypeSystem system = flags.system.value_or(TypeSystem::Simple);
  TreeOptions options = tree_options(context);
  if (options.notation != Notation::Latex) options.notation = Notation::Spaced;
  const auto report = [&](const Subject& subject, const Document& /*document*/) {
    DerivationTree tree = context.session.typing_tree(subject.statement, system, options).value();
    if (tree.failure && system == TypeSystem::Simple)
      tree.failure = with_ml_type(context.session, subject.statement, *tree.failure);
    return report_tree(context, subject, tree);
  };
  return context.for_each_subject(report, Main::OneOfAll);
}

Status run_type(Context& context, const TypeFlags& flags) {
  context.note_idle_reading();
  context.check_output_file({});
  context.note_idle(true, {"max-steps"}, "typing takes no steps of reduction");
  const Notation notation = context.options.notation();
  if (context.options.to && notation != Notation::Spaced && notation != Notation::Latex)
    fail(ErrorKind::BadInput, message("bad_argument", "a type is written as spaced or latex"));
  if (flags.tree) return report_typing_trees(context, flags);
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
          "ski type --tree '\\f x.f x'\n"
          "ski type -p --system ml map"};
}
