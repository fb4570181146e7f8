// The library's results as plain Python values. A structure becomes a tuple, whose fields
// _native.pyi lists, and a term or formula becomes its number in the session.
#pragma once

#include <pybind11/pybind11.h>

#include <optional>
#include <string>
#include <tuple>
#include <type_traits>
#include <vector>

#include "ski/ski.h"

namespace ski::python {

namespace py = pybind11;

/// Becomes `bytes`, where a std::string becomes `str`.
struct Bytes {
  std::string data;
};

/// What the library keeps of a document's text, in a capsule, or None.
struct KeptText {
  static constexpr const char* kCapsuleName = "ski.KeptText";
  std::shared_ptr<const Origins> origins;
};

py::object to_python(Done done);
py::object to_python(const KeptText& text);
py::object to_python(const Bytes& bytes);
/// A message may quote any input, so what is not UTF-8 is replaced.
py::object to_python(const std::string& text);
py::object to_python(Term term);
py::object to_python(Formula formula);

py::object to_python(const Advice& advice);
py::object to_python(const Diagnostic& diagnostic);
py::object to_python(const Error& error);
py::object to_python(const Limits& limits);
py::object to_python(const Usage& usage);
py::object to_python(const Usage::Search& search);

py::object to_python(TermKind kind);
py::object to_python(const Contents& contents);
py::object to_python(const Span& span);
py::object to_python(const MarkedText& marked);
py::object to_python(const ListPart& part);
py::object to_python(const Picture& picture);

py::object to_python(Convention convention);
py::object to_python(const Statement& statement);
py::object to_python(const Document& document);
py::object to_python(const Program& program);
py::object to_python(const TermPair& pair);
py::object to_python(const MlTyping::Assumption& assumption);
py::object to_python(const MlTyping& typing);
py::object to_python(const TestOutcome& outcome);
py::object to_python(const RunProfile::Row& row);
py::object to_python(const RunProfile& profile);

py::object to_python(Stop stop);
py::object to_python(const DerivationTree::Node& node);
py::object to_python(const DerivationTree& tree);
py::object to_python(const Step::Renaming& renaming);
py::object to_python(const Step& step);
py::object to_python(const Redex& redex);
py::object to_python(const TranslationStep& step);
py::object to_python(const Candidate& candidate);
py::object to_python(const Translated& translated);

py::object to_python(Answer answer);
py::object to_python(const Implication& implication);
py::object to_python(const Typing::Assumption& assumption);
py::object to_python(const Typing& typing);
py::object to_python(const ProofLine& line);
py::object to_python(const Proof::Search& search);
py::object to_python(const Proof& proof);
py::object to_python(const Contraction::Copy& copy);
py::object to_python(const Contraction& contraction);
py::object to_python(const Exercise& exercise);
py::object to_python(const Marking::Counterexample& example);
py::object to_python(const Marking& marking);
py::object to_python(const Mark& mark);
py::object to_python(const Gradebook& book);
py::object to_python(const FormulaPair& sides);
py::object to_python(const MetamathCheck& check);
py::object to_python(const ElsaCheck& check);
py::object to_python(const Countermodel::World& world);
py::object to_python(const Countermodel::Truth& truth);
py::object to_python(const Countermodel& model);
py::object to_python(const Decision& decision);
py::object to_python(const Comparison::Observation& observation);
py::object to_python(const Comparison& comparison);
py::object to_python(const Verification::Alternative& alternative);
py::object to_python(const Verification::Fault& fault);
py::object to_python(const Verification& verification);

py::object to_python(const Divergence& divergence);
py::object to_python(const CertificateCheck& check);

py::object to_python(const Found::Equation& equation);
py::object to_python(const Found& found);
py::object to_python(const Solution::Value& value);
py::object to_python(const Solution& solution);
py::object to_python(const CensusRow::Champion& champion);
py::object to_python(const CensusRow& row);

template <class Number>
  requires std::is_arithmetic_v<Number>
py::object to_python(Number number) {
  return py::cast(number);
}

template <class T>
py::object to_python(const std::optional<T>& value);
template <class T>
py::object to_python(const std::vector<T>& items);
template <class... Fields>
py::object to_python(const std::tuple<Fields...>& fields);

py::object tuple_of(std::initializer_list<py::object> items);

template <class... Fields>
py::object record(const Fields&... fields) {
  return tuple_of({to_python(fields)...});
}

template <class T>
py::object to_python(const std::optional<T>& value) {
  return value ? to_python(*value) : py::none();
}

template <class T>
py::object to_python(const std::vector<T>& items) {
  py::list list;
  for (const T& item : items) list.append(to_python(item));
  return list;
}

template <class... Fields>
py::object to_python(const std::tuple<Fields...>& fields) {
  return std::apply(record<Fields...>, fields);
}

}  // namespace ski::python
