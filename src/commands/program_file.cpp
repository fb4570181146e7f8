#include "commands/program_file.h"

#include "commands/choices.h"
#include "core/binders.h"
#include "core/failure.h"
#include "core/rules.h"
#include "core/text.h"
#include "pack/skb.h"
#include "syntax/bit_printer.h"

namespace ski {
namespace {

std::string lazy_k_text(Workspace& workspace, const Request& request, Term term) {
  Terms& terms = workspace.terms();
  const Notation notation = request.to.value_or(Notation::Unlambda);
  if (notation > Notation::Jot || notation == Notation::Wolfram) {
    fail(ErrorKind::BadInput, concat("a .lazy file cannot be in the notation ", name_of(notation)));
  }
  if (const Term variable = first_variable(terms, term); variable != kNoTerm) {
    fail(ErrorKind::BadInput,
         concat("Lazy K has no way to write the free variable '", terms.label(variable), "'"));
  }
  term = to_basis(terms, workspace.writable(term, Notation::Unlambda), Basis::Ski);
  return workspace.show(term, notation) + '\n';
}

std::string packed(Terms& terms, const Request& request, const Document& source,
                   const std::vector<Statement>& statements) {
  pack::Archive archive{{},
                        request.io.value_or(source.convention.value_or(Convention::LazyK)),
                        source.embedded_input};
  for (const Statement& statement : statements) {
    archive.entries.push_back({statement.term, statement.role == Statement::Role::Definition});
  }
  return pack::write_skb(terms, archive);
}

}  // namespace

bool writes_program_file(const Request& request) {
  return format_of_file(request.output_name).value_or(Format::Auto) != Format::Auto;
}

Record program_file(Workspace& workspace, const Request& request, const Document& source) {
  const Format format = format_of_file(request.output_name).value_or(Format::Auto);
  const Term term = program_of(workspace.terms(), source);
  Record record;
  record.is_verbatim = true;
  if (format == Format::Packed && !request.strip) {
    record.text = packed(workspace.terms(), request, source, source.statements);
    return record;
  }
  if (term == kNoTerm) fail(ErrorKind::BadInput, "there is no main to compile");
  if (format == Format::Packed) {
    const Term bare =
        erase_binder_names(workspace.terms(), expand_definitions(workspace.terms(), term));
    record.text = packed(workspace.terms(), request, source, {{Statement::Role::Term, bare}});
    return record;
  }
  if (format == Format::LazyK) {
    if (!source.embedded_input.empty()) {
      fail(ErrorKind::BadInput, "a .lazy file cannot hold the program's embedded input");
    }
    record.text = lazy_k_text(workspace, request, term);
    return record;
  }
  if (request.to.value_or(Notation::Blc) != Notation::Blc) {
    fail(ErrorKind::BadInput, concat("a ", extension_of(request.output_name),
                                     " file cannot be in the notation ", name_of(*request.to)));
  }
  // Other machines would read a final newline as input, so there is none.
  const std::string bits = workspace.show(term, Notation::Blc);
  record.text = (format == Format::Blc8 ? pack_bits(bits) : bits) + source.embedded_input;
  return record;
}

}  // namespace ski
