// Arguments from Python, the reverse of results.h. They are converted while the GIL is held, and
// checked during the call.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "results.h"
#include "ski/ski.h"

namespace ski::python {

/// Throws Failure, which lists the names, for any other.
template <class Choice>
Choice choice(const std::string& name) {
  return parse_choice<Choice>(name).value();
}

template <class Choice>
std::optional<Choice> optional_choice(const std::optional<std::string>& name) {
  return name ? std::optional(choice<Choice>(*name)) : std::nullopt;
}

/// Text from Python is read as an argument of a command is: `Lxy` is letters whatever is defined.
inline InputText entered(const std::string& text) {
  return {.name = "<input>", .bytes = text, .is_entered = true};
}

inline std::vector<InputText> all_entered(const std::vector<std::string>& texts) {
  std::vector<InputText> inputs;
  inputs.reserve(texts.size());
  for (const std::string& text : texts) inputs.push_back(entered(text));
  return inputs;
}

/// Statements, each with whether it is a definition; convention; the two embedded inputs; name;
/// and what is kept of its text.
using DocumentFields = std::tuple<std::vector<std::tuple<bool, Term>>, std::optional<std::string>,
                                  std::string, std::string, std::string, KeptText>;

inline Document document_of(const DocumentFields& fields) {
  const auto& [statements, convention, embedded_input, embedded_bytes, name, text] = fields;
  Document document{.statements = {},
                    .convention = optional_choice<Convention>(convention),
                    .embedded_input = embedded_input,
                    .embedded_bytes = embedded_bytes,
                    .name = name,
                    .origins = text.origins};
  for (const auto& [is_definition, term] : statements) {
    document.statements.push_back(
        {is_definition ? Statement::Role::Definition : Statement::Role::Term, term});
  }
  return document;
}

/// Takes a term or formula by its number. The library refuses one that the session does not have.
template <class Handle>
struct HandleCaster {
  PYBIND11_TYPE_CASTER(Handle, pybind11::detail::const_name("int"));

  bool load(pybind11::handle source, bool /*may_convert*/) {
    pybind11::detail::make_caster<std::uint32_t> number;
    if (!number.load(source, false)) return false;
    value = static_cast<Handle>(static_cast<std::uint32_t>(number));
    return true;
  }
};

}  // namespace ski::python

template <>
struct pybind11::detail::type_caster<ski::python::KeptText> {
  PYBIND11_TYPE_CASTER(ski::python::KeptText, const_name("object"));

  bool load(handle source, bool /*may_convert*/) {
    const char* kind = ski::python::KeptText::kCapsuleName;
    if (PyCapsule_IsValid(source.ptr(), kind) == 0) return source.is_none();
    value = *static_cast<ski::python::KeptText*>(PyCapsule_GetPointer(source.ptr(), kind));
    return true;
  }
};
template <>
struct pybind11::detail::type_caster<ski::Term> : ski::python::HandleCaster<ski::Term> {};
template <>
struct pybind11::detail::type_caster<ski::Formula> : ski::python::HandleCaster<ski::Formula> {};
