// ski._native: the library as functions over plain values. The package's classes are in Python.
#include "bindings.h"
#include "ski/host.h"

namespace ski::python {
namespace {

template <class Choice>
py::object names_of() {
  std::vector<std::string> names;
  for (const std::string_view name : choice_names(Choice{})) {
    if (!name.empty()) names.emplace_back(name);
  }
  return to_python(names);
}

py::dict all_choices() {
  py::dict choices;
  choices["format"] = names_of<Format>();
  choices["notation"] = names_of<Notation>();
  choices["names"] = names_of<Names>();
  choices["strategy"] = names_of<Strategy>();
  choices["system"] = names_of<TypeSystem>();
  choices["algorithm"] = names_of<Algorithm>();
  choices["basis"] = names_of<Basis>();
  choices["convention"] = names_of<Convention>();
  choices["engine"] = names_of<Engine>();
  choices["after"] = names_of<Pass>();
  choices["view"] = names_of<View>();
  choices["listed"] = names_of<TermClass>();
  return choices;
}

void bind_module(py::module_& module) {
  module.attr("VERSION") = std::string(version());
  module.attr("CHOICES") = all_choices();
  module.attr("MAX_INPUT_BYTES") = kMaxInputBytes;
  module.attr("USUAL_LIMITS") = to_python(fitted_to_host({}));
  module.attr("PROGRAM_LIMITS") = to_python(fitted_to_host(Limits::for_programs()));
  module.attr("MARKING_LIMITS") = to_python(AssignmentOptions().limits);
  module.attr("FIND_STEPS") = FindOptions().steps_per_term;
  module.attr("CENSUS_STEPS") = CensusOptions().steps_per_term;
  module.attr("Core") = py::handle(reinterpret_cast<PyObject*>(&PyCapsule_Type));
  module.def("new_core", new_core);
  module.def("usage", [](const py::object& core) { return to_python(core_in(core).last_usage); });
  bind_terms(module);
  bind_documents(module);
  bind_reduction(module);
  bind_programs(module);
  bind_typed_programs(module);
  bind_logic(module);
  bind_searches(module);
}

}  // namespace
}  // namespace ski::python

PYBIND11_MODULE(_native, module) { ski::python::bind_module(module); }
