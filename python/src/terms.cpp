// Making terms, taking them apart, showing them and reading them as data.
#include "bindings.h"

namespace ski::python {
namespace {

Term text_term(Session& session, const std::string& bytes) { return session.text(bytes).value(); }

Term numeral_term(Session& session, const std::string& digits) {
  return session.numeral_from_digits(digits).value();
}

Term list_term(Session& session, const std::vector<Term>& items) {
  return session.list(items).value();
}

Term variable_term(Session& session, const std::string& name) {
  return session.variable(name).value();
}

Bytes snapshot(Session& session, Term term) { return {session.snapshot(term).value()}; }

Term restore(Session& session, const std::string& bytes) { return session.restore(bytes).value(); }

std::string print_term(Session& session, Term term, const std::string& notation) {
  return session.print(term, choice<Notation>(notation)).value();
}

MarkedText mark(Session& session, Term term, const std::vector<Path>& paths,
                const std::string& notation) {
  return session.mark(term, paths, choice<Notation>(notation)).value();
}

Picture draw(Session& session, Term term, const std::string& view, bool as_dot,
             const std::string& strategy, bool beta, std::optional<std::uint64_t> max_nodes,
             std::optional<std::uint64_t> max_steps, std::uint16_t columns) {
  const DrawOptions options{choice<View>(view), as_dot, choice<Strategy>(strategy), beta, max_nodes,
                            max_steps,          columns};
  return session.draw(term, options).value();
}

auto variables(Session& session, Term term) {
  Variables found = session.variables(term).value();
  return std::tuple(std::move(found.free), std::move(found.bound));
}

std::string beginning(Session& session, Term term) { return session.beginning(term).value().text; }

template <auto kRead>
auto read_as(Session& session, Term term, const std::string& engine) {
  return (session.*kRead)(term, choice<Engine>(engine)).value();
}

Bytes read_as_bytes(Session& session, Term term, const std::string& engine) {
  return {read_as<&Session::as_text>(session, term, engine)};
}

}  // namespace

void bind_terms(py::module_& module) {
  expose(module, "apply", Mode::Instant, &Session::apply);
  expose(module, "variable", Mode::Instant, variable_term);
  expose(module, "abstract", Mode::Long, &Session::abstract);
  expose(module, "substitute", Mode::Long, &Session::substitute);
  expose(module, "variables", Mode::Transient, variables);
  expose(module, "beginning", Mode::Transient, beginning);
  expose(module, "describe_data", Mode::Transient, &Session::describe_data);
  expose(module, "numeral", Mode::Instant, &Session::numeral);
  expose(module, "numeral_from_digits", Mode::Long, numeral_term);
  expose(module, "boolean", Mode::Instant, &Session::boolean);
  expose(module, "text", Mode::Long, text_term);
  expose(module, "list_of", Mode::Long, list_term);
  expose(module, "snapshot", Mode::Long, snapshot);
  expose(module, "restore", Mode::Long, restore);

  expose(module, "kind", Mode::Instant, &Session::kind);
  expose(module, "function", Mode::Instant, &Session::function);
  expose(module, "argument", Mode::Instant, &Session::argument);
  expose(module, "contents", Mode::Instant, &Session::contents);
  expose(module, "name", Mode::Long, &Session::name);
  expose(module, "body", Mode::Long, &Session::body);
  expose(module, "size", Mode::Long, &Session::size);

  expose(module, "print_term", Mode::Transient, print_term);
  expose(module, "mark", Mode::Transient, mark);
  expose(module, "draw", Mode::Transient, draw);
  expose(module, "other_names", Mode::Transient, &Session::other_names);

  expose(module, "as_digits", Mode::Transient, read_as<&Session::as_digits>);
  expose(module, "as_evident_digits", Mode::Transient, read_as<&Session::as_evident_digits>);
  expose(module, "as_bool", Mode::Transient, read_as<&Session::as_bool>);
  expose(module, "as_bytes", Mode::Transient, read_as_bytes);
  expose(module, "as_list", Mode::Long, read_as<&Session::as_list>);
}

}  // namespace ski::python
