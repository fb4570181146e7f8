#include "commands/trees.h"

#include "commands/json.h"

namespace ski::commands {

Status report_tree(Context& context, const Subject& subject, const DerivationTree& tree) {
  Value::List nodes;
  for (const DerivationTree::Node& node : tree.nodes) {
    nodes.emplace_back(Fields{{"judgement", node.judgement},
                              {"rule", node.rule},
                              {"premises", Value::List(node.premises.begin(), node.premises.end())},
                              {"fails", node.is_failure}});
  }
  Record record{tree.text, {{"nodes", std::move(nodes)}}, "tree"};
  if (!subject.name.empty()) {
    const bool is_latex = context.options.notation() == Notation::Latex;
    record.replace_text(concat(is_latex ? "% " : "", subject.name, ":\n", tree.text));
    record.fields.insert(record.fields.begin(), {"name", subject.name});
  }
  if (tree.failure) record.fields.push_back({"error", fields_of(*tree.failure, context.reporter)});
  context.reporter.result(record);
  if (tree.is_too_wide)
    context.reporter.note(
        message("too_wide",
                "this tree may be too wide for TeX; show a part of the term, or name its parts"));
  // The tree is the result that was asked for, so an output file still gets it.
  if (tree.failure) context.reporter.explain(*tree.failure);
  return tree.failure ? Status::No : Status::Yes;
}

}  // namespace ski::commands
