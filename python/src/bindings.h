#pragma once

#include "arguments.h"
#include "call.h"

namespace ski::python {

/// Adds `function(session, arguments…)` to the module as `name(context, arguments…)`.
template <class Value, class... Arguments>
void expose(py::module_& module, const char* name, Mode mode,
            Value (*function)(Session&, Arguments...)) {
  module.def(name, [mode, function](const py::tuple& context, Arguments... arguments) {
    return Call(context).run(mode,
                             [&](Session& session) { return function(session, arguments...); });
  });
}

/// The same for a method of Session whose arguments need no conversion.
template <class Value, class... Arguments>
void expose(py::module_& module, const char* name, Mode mode,
            Result<Value> (Session::*method)(Arguments...)) {
  module.def(name, [mode, method](const py::tuple& context, Arguments... arguments) {
    return Call(context).run(
        mode, [&](Session& session) { return (session.*method)(arguments...).value(); });
  });
}

/// Passes notes that came in a result to the session's handler, where all the others go.
inline void send_notes(Session& session, const std::vector<Diagnostic>& notes) {
  const Session::NoteHandler handler = session.on_note({});
  session.on_note(handler);
  for (const Diagnostic& note : notes) handler(note);
}

void bind_terms(py::module_& module);
void bind_documents(py::module_& module);
void bind_reduction(py::module_& module);
void bind_programs(py::module_& module);
void bind_typed_programs(py::module_& module);
void bind_logic(py::module_& module);
void bind_searches(py::module_& module);

}  // namespace ski::python
