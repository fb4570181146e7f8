#include "bindings.h"

namespace ski::python {
namespace {

/// `read(size)` gives at most that many bytes, and `write(bytes)` whether to go on.
class PythonIo : public Io {
 public:
  PythonIo(Call& call, py::handle read, py::handle write)
      : call_(call), read_(read), write_(write) {}

  std::size_t read(std::span<char> buffer) override {
    std::string bytes;
    call_.in_python([&] {
      bytes = py::bytes(call_python(read_, record(buffer.size())));
      if (bytes.size() > buffer.size())
        throw py::value_error("read() gave more than was asked for");
    });
    return bytes.copy(buffer.data(), buffer.size());
  }

  bool write(std::string_view bytes) override {
    bool is_listening = false;
    call_.in_python([&] {
      is_listening = call_python(write_, record(Bytes{std::string(bytes)})).ptr() == Py_True;
    });
    return is_listening;
  }

 private:
  Call& call_;
  py::handle read_;
  py::handle write_;
};

py::object run_program(const py::tuple& context, Term term, const std::string& convention,
                       const std::string& embedded_input, const std::string& engine,
                       const py::object& read, const py::object& write) {
  Call call(context);
  PythonIo io(call, read, write);
  return call.run(Mode::Long, [&](Session& session) {
    const Program program{term, choice<Convention>(convention), embedded_input};
    return session.run_program(program, io, choice<Engine>(engine)).value();
  });
}

py::object profile_program(const py::tuple& context, Term term, const std::string& convention,
                           const std::string& embedded_input, const std::string& engine,
                           const py::object& read, const py::object& write) {
  Call call(context);
  PythonIo io(call, read, write);
  return call.run(Mode::Long, [&](Session& session) {
    RunProfile profile;
    const int status = session
                           .profile_program({term, choice<Convention>(convention), embedded_input},
                                            io, profile, choice<Engine>(engine))
                           .value();
    return std::tuple(status, profile);
  });
}

Bytes build(Session& session, Term term, const std::string& convention,
            const std::string& embedded_input, const std::string& file_name, bool optimise) {
  return {
      session
          .build({term, choice<Convention>(convention), embedded_input}, {file_name, "", optimise})
          .value()};
}

py::object run_unlambda(const py::tuple& context, const std::string& program,
                        const py::object& read, const py::object& write) {
  Call call(context);
  PythonIo io(call, read, write);
  return call.run(Mode::Long, [&](Session& session) {
    return session.run_unlambda(entered(program), io).value();
  });
}

/// Each file is its name and its bytes.
Program read_program(Session& session,
                     const std::vector<std::tuple<std::string, std::string>>& files,
                     const std::string& format, const std::string& names,
                     const std::optional<std::string>& convention) {
  std::vector<InputText> inputs;
  inputs.reserve(files.size());
  for (const auto& [name, bytes] : files) inputs.push_back({name, bytes, true});
  const ReadOptions options{choice<Format>(format), choice<Names>(names)};
  return session.read_program(inputs, options, optional_choice<Convention>(convention)).value();
}

std::string dump(Session& session, Term term, const std::optional<std::string>& after) {
  return (after ? session.dump_after(term, choice<Pass>(*after)) : session.dump(term)).value();
}

Program program_in(Session& session, const DocumentFields& fields,
                   const std::optional<std::string>& chosen) {
  return session.program(document_of(fields), optional_choice<Convention>(chosen)).value();
}

}  // namespace

void bind_programs(py::module_& module) {
  module.def("run", run_program);
  module.def("profile", profile_program);
  expose(module, "build", Mode::Transient, build);
  module.def("run_unlambda", run_unlambda);
  expose(module, "read_program", Mode::Long, read_program);
  expose(module, "program_in", Mode::Long, program_in);
  expose(module, "dump", Mode::Transient, dump);
}

}  // namespace ski::python
