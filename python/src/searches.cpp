#include "bindings.h"

namespace ski::python {
namespace {

/// Threads, and the checkpoint's name and present content.
using ResourceFields = std::tuple<std::size_t, std::string, std::optional<std::string>>;

SearchResources resources_of(Call& call, const ResourceFields& fields, py::handle save) {
  const auto& [threads, name, checkpoint] = fields;
  return {threads, nullptr, name, checkpoint, call.checkpoints_to(save)};
}

py::object find(const py::tuple& context, const std::vector<std::string>& equations,
                const std::string& basis, std::optional<std::uint32_t> max_leaves, bool all,
                const std::string& names, const std::vector<std::string>& unknowns,
                const ResourceFields& fields, const py::object& save) {
  Call call(context);
  const SearchResources resources = resources_of(call, fields, save);
  return call.run(Mode::Search, [&](Session& session) {
    const FindOptions options{
        basis,     max_leaves, all, session.limits().max_steps, choice<Names>(names),
        resources, unknowns};
    return session.find(all_entered(equations), options).value();
  });
}

Solution solve(Session& session, const std::string& problem, const std::string& basis,
               const std::string& names, const std::string& tptp_folder) {
  return session.solve(entered(problem), {basis, choice<Names>(names), tptp_folder}).value();
}

Term express(Session& session, Term term, const std::string& basis) {
  return session.express(term, basis).value();
}

py::object census(const py::tuple& context, std::uint32_t min_leaves, std::uint32_t max_leaves,
                  bool is_in_bits, const std::string& basis,
                  const std::optional<std::string>& listed, bool certifies,
                  const ResourceFields& fields, const py::object& save) {
  Call call(context);
  const SearchResources resources = resources_of(call, fields, save);
  return call.run(Mode::Search, [&](Session& session) {
    CensusOptions options{min_leaves,
                          max_leaves,
                          basis,
                          session.limits().max_steps,
                          optional_choice<TermClass>(listed),
                          resources};
    options.is_in_bits = is_in_bits;
    std::vector<std::string> certificates;
    if (certifies)
      options.on_certificate = [&](const std::string& text) { certificates.push_back(text); };
    std::vector<Term> terms;
    if (listed) {
      options.on_term = [&](Term term, std::uint32_t) { return terms.push_back(term), true; };
    }
    std::vector<CensusRow> rows = session.census(options).value();
    return std::tuple(std::move(rows), std::move(terms), std::move(certificates));
  });
}

/// Each row is its sizes of normal forms, and its counts of diverging and unknown terms.
Picture draw_census(
    Session& session,
    const std::vector<std::tuple<std::vector<std::uint64_t>, std::uint64_t, std::uint64_t>>& all,
    bool is_in_bits) {
  std::vector<CensusRow> rows;
  for (const auto& fields : all) {
    CensusRow& row = rows.emplace_back();
    std::tie(row.normal_form_sizes, row.diverging, row.unknown) = fields;
    row.is_in_bits = is_in_bits;
  }
  return session.draw_census(rows).value();
}

}  // namespace

void bind_searches(py::module_& module) {
  module.def("find", find);
  module.def("census", census);
  expose(module, "solve", Mode::Transient, solve);
  expose(module, "express", Mode::Long, express);
  expose(module, "draw_census", Mode::Transient, draw_census);
}

}  // namespace ski::python
