// Compiling programs, and running them.
#include "compile/compile.h"
#include "core/rules.h"
#include "native/native.h"
#include "programs/building.h"
#include "programs/conventions.h"
#include "programs/executable.h"
#include "programs/program_file.h"
#include "programs/reading.h"
#include "programs/running.h"
#include "programs/translation.h"
#include "session/guarded.h"

namespace ski {
namespace {

/// Gives a variable a value for as long as this lives.
template <class T>
class Setting {
 public:
  Setting(T& variable, T value) : variable_(variable), before_(std::exchange(variable, value)) {}
  Setting(const Setting&) = delete;
  Setting& operator=(const Setting&) = delete;
  ~Setting() { variable_ = before_; }

 private:
  T& variable_;
  T before_;
};

}  // namespace

Result<Term> Session::compile(Term term, Algorithm algorithm, Basis basis) {
  return guarded(*workspace_, {term, algorithm, basis}, [&] {
    Terms& terms = workspace_->terms();
    return ski::compile(terms, expand_definitions(terms, term), {algorithm, basis});
  });
}

Result<Done> Session::translate(const Document& document, const TranslateOptions& options,
                                const std::function<void(const Translated&)>& take) {
  return guarded(*workspace_, {options.algorithm, options.basis, options.notation}, [&] {
    check_document(*workspace_, document);
    if (!take)
      fail(ErrorKind::BadInput,
           message("bad_argument", "there is no function to take the results"));
    return ski::translate(workspace_->loader(), document, options, take), Done();
  });
}

Result<Translated> Session::translate_to_file(const Document& document,
                                              const TranslateOptions& options,
                                              const ProgramFileOptions& file) {
  return guarded(
      *workspace_,
      {options.algorithm, options.basis, options.notation, file.notation, file.convention}, [&] {
        check_document(*workspace_, document);
        return ski::translate_to_file(workspace_->loader(), document, options, file);
      });
}

Result<std::string> Session::program_file(const Document& document,
                                          const ProgramFileOptions& options) {
  return guarded(*workspace_, {options.notation, options.convention}, [&] {
    check_document(*workspace_, document);
    std::string bytes = write_program_file(workspace_->loader(), document, options);
    note_convention(workspace_->loader(), document, options);
    return bytes;
  });
}

Result<Done> Session::check_convention(const Document& document,
                                       const ProgramFileOptions& options) {
  return guarded(*workspace_, {options.notation, options.convention}, [&] {
    check_document(*workspace_, document);
    return note_convention(workspace_->loader(), document, options), Done();
  });
}

Result<Program> Session::read_program(std::span<const InputText> inputs, ReadOptions options,
                                      std::optional<Convention> convention) {
  return guarded(*workspace_, {options.format, options.names, convention},
                 [&] { return read_pipeline(workspace_->loader(), inputs, options, convention); });
}

Result<Program> Session::program(const Document& document, std::optional<Convention> convention) {
  return guarded(*workspace_, {convention}, [&] {
    check_document(*workspace_, document);
    return program_in(workspace_->loader(), document, convention);
  });
}

Result<int> Session::run(Term program, Io& io, Convention convention, Engine engine) {
  return run_program({program, convention}, io, engine);
}

Result<int> Session::run_program(const Program& program, Io& io, Engine engine) {
  return guarded(*workspace_, {program.term, program.convention, engine}, [&] {
    const Job job(*this);
    const Setting running(workspace_->is_running_program, true);
    return run_watched(workspace_->loader(), program, engine, io, nullptr);
  });
}

Result<int> Session::profile_program(const Program& program, Io& io, RunProfile& profile,
                                     Engine engine) {
  profile = {};
  return guarded(*workspace_, {program.term, program.convention, engine}, [&] {
    const Job job(*this);
    const Setting running(workspace_->is_running_program, true);
    return run_watched(workspace_->loader(), program, engine, io, &profile);
  });
}

Result<std::string> Session::build(const Program& program, const BuildOptions& options) {
  return guarded(*workspace_, {program.term, program.convention}, [&] {
    const Job job(*this);
    return build_program(workspace_->loader(), program, options);
  });
}

Result<Program> Session::program_of_executable(std::string_view executable) {
  return guarded(*workspace_, {},
                 [&] { return ski::program_of_executable(workspace_->terms(), executable); });
}

Result<Done> Session::run_unlambda(const InputText& program, Io& io) {
  return guarded(*workspace_, {}, [&] {
    const Setting running(workspace_->is_running_program, true);
    return run_unlambda_with_io(workspace_->budget(), program, io), Done();
  });
}

Result<std::string> Session::dump_after(Term term, Pass pass) {
  return guarded(*workspace_, {term, pass},
                 [&] { return native::dump_after(workspace_->terms(), term, pass); });
}

Result<std::string> Session::dump(Term term) {
  return guarded(*workspace_, {term}, [&] { return native::dump(workspace_->terms(), term); });
}

}  // namespace ski
