// The types and the tests of programs.
#include "evaluate/typed_values.h"
#include "programs/testing.h"
#include "session/guarded.h"

namespace ski {

Result<MlTyping> Session::ml_type(Term term) { return ml_type({Statement::Role::Term, term}); }

Result<MlTyping> Session::ml_type(const Statement& statement) {
  return guarded(*workspace_, {statement.term}, [&] {
    const InferredType inferred = type_or_fail(workspace_->loader(), statement);
    const TypeScheme type = inferred.type.value_or(TypeScheme());
    const Budget& budget = workspace_->budget();
    std::uint64_t length = 0;
    const auto printed = [&](std::uint32_t node) {
      const std::uint64_t limit = budget.limits().max_output;
      std::string text = print_type(type, node, limit != 0 ? limit : budget.memory_left());
      budget.check_output(length += text.size());
      if (text.size() > budget.memory_left()) budget.fail_memory();
      return text;
    };
    MlTyping typing{printed(type.root())};
    for (const auto& [variable, node] : inferred.assumptions)
      typing.assumptions.push_back({variable, printed(node)});
    if (inferred.fault) typing.untyped = inferred.fault->as_note();
    return typing;
  });
}

Result<std::string> Session::as_data(Term term, Engine engine) {
  return as_data({Statement::Role::Term, term}, engine);
}

Result<std::string> Session::as_data(const Statement& statement, Engine engine) {
  return guarded(*workspace_, {statement.term, engine},
                 [&] { return value_text(workspace_->loader(), statement, engine); });
}

Result<std::string> Session::describe_value(const Statement& statement) {
  return guarded(*workspace_, {statement.term},
                 [&] { return short_value_text(workspace_->loader(), statement); });
}

Result<TestOutcome> Session::run_test(const ProgramTest& test, Engine engine) {
  return guarded(*workspace_, {test.left.term, test.right.value_or(test.left).term, engine},
                 [&] { return ski::run_test(workspace_->loader(), test, engine); });
}

}  // namespace ski
