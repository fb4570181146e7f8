#include "programs/reading.h"

#include "load/format_advice.h"
#include "load/formats.h"
#include "load/pasted_programs.h"
#include "load/subjects.h"
#include "programs/bare_output.h"
#include "ski/failure.h"
#include "ski/messages.h"

namespace ski {
namespace {

/// A program can have no free names, so one that has them must mean the prelude's.
Document read_closed(Loader& loader, const InputText& input, ReadOptions options) {
  options.expects_program = true;
  if (std::optional<Document> program = read_if_lazy_k(loader, input, options))
    return std::move(*program);
  if (!loader.has_prelude()) {
    try {
      Document document = loader.read(input, options);
      const Term program = program_of(loader.terms(), document);
      if (program == kNoTerm || !loader.terms().has_variable(program)) return document;
    } catch (const Failure& failure) {
      if (failure.kind() != ErrorKind::BadInput) throw;
    }
    loader.load_prelude();
  }
  return read_with_hint(loader, options, input);
}

Program read_one_program(Loader& loader, const InputText& input, ReadOptions options,
                         std::optional<Convention> chosen) {
  std::optional<Document> found =
      input.read_at ? read_in_pieces(loader.terms(), input, options.format) : std::nullopt;
  if (found) found->name = input.name;
  const Document document = found           ? std::move(*found)
                            : input.read_at ? read_closed(loader, with_all_bytes(input), options)
                                            : read_closed(loader, input, options);
  loader.notes().add_all(document.notes);
  return program_in(loader, document, chosen);
}

}  // namespace

Program program_in(Loader& loader, const Document& document, std::optional<Convention> chosen) {
  Term term = chosen_program(loader, document);
  if (term == kNoTerm)
    fail(ErrorKind::BadInput, message("no_main", "there is no main to run").in(document.name));
  const std::optional<Origins::Place> place =
      document.origins ? document.origins->find(term) : std::nullopt;
  const Convention convention = chosen.value_or(document.convention.value_or(Convention::LazyK));
  if (convention == Convention::LazyK) {
    const BareOutput kind = bare_output_kind(loader, term);
    if (kind == BareOutput::Unknown) note_unknown_output(loader, document);
    term = program_for(loader.terms(), term, kind);
  }
  Program program{term, convention, document.embedded_input_for(convention),
                  document.free_variables, place ? place->diagnostic : Diagnostic()};
  program.free_variables.insert(program.free_variables.end(), loader.free_variables().begin(),
                                loader.free_variables().end());
  return program;
}

Program read_pipeline(Loader& loader, std::span<const InputText> inputs, ReadOptions options,
                      std::optional<Convention> convention) {
  if (inputs.empty()) fail(ErrorKind::BadInput, message("bad_argument", "there is no program"));
  Program whole = read_one_program(loader, inputs.front(), options, convention);
  for (const InputText& input : inputs.subspan(1)) {
    const Program next = read_one_program(loader, input, options, convention);
    if (next.convention != whole.convention) {
      fail(ErrorKind::BadInput,
           message("mixed_conventions", "this program reads {}, but the one before it writes {}",
                   name_of(next.convention), name_of(whole.convention))
               .in(input.name)
               .with(set_option("convention", name_of(whole.convention),
                                "to give them all one convention")));
    }
    if (!next.embedded_input.empty()) {
      fail(ErrorKind::BadInput,
           message("embedded_input", "only the first program can have embedded input")
               .in(input.name));
    }
    whole.place = next.place;
    whole.term = loader.terms().apply(kB, next.term, whole.term);
    whole.free_variables.insert(whole.free_variables.begin(), next.free_variables.begin(),
                                next.free_variables.end());
  }
  return whole;
}

}  // namespace ski
