#pragma once

#include <initializer_list>

#include "session/workspace.h"
#include "ski/failure.h"

namespace ski {

/// Every call of a Session goes through this. It checks the terms that the call was given, gives
/// `work` a fresh budget unless it is part of a Job, and frees the terms that it made if it fails.
template <class Work>
auto guarded(Workspace& workspace, std::initializer_list<Term> given, Work work) {
  struct Call {
    Workspace& of;
    explicit Call(Workspace& workspace_in_use) : of(workspace_in_use) {
      if (!of.is_in_call()) of.budget().restart();
      of.enter();
    }
    Call(const Call&) = delete;
    Call& operator=(const Call&) = delete;
    ~Call() { of.leave(); }
  };

  const std::size_t mark = workspace.terms().size();
  const Call call(workspace);
  auto result = attempt([&] {
    for (const Term term : given) workspace.check(term);
    return work();
  });
  if (!result) workspace.reclaim(mark);
  return result;
}

inline void check_document(const Workspace& workspace, const Document& document) {
  for (const Statement& statement : document.statements) {
    workspace.check(statement.term);
    if (statement.role == Statement::Role::Definition &&
        workspace.terms().kind(statement.term) < Kind::Named) {
      fail(ErrorKind::BadInput, "a definition has to be an abbreviation or a rule");
    }
  }
}

[[noreturn]] inline void fail_empty(const std::string& input_name) {
  fail(ErrorKind::BadInput, Diagnostic{"there is no term in the input", input_name});
}

}  // namespace ski
