#include "commands/program_file.h"

#include "commands/choices.h"
#include "core/binders.h"
#include "core/failure.h"
#include "core/rules.h"
#include "core/text.h"
#include "pack/skb.h"
#include "syntax/bit_printer.h"
#include "syntax/nameless.h"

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
  const Convention convention = request.io.value_or(source.convention.value_or(Convention::LazyK));
  pack::Archive archive{{}, convention, source.embedded_input_for(convention)};
  for (const Statement& statement : statements) {
    archive.entries.push_back({statement.term, statement.role == Statement::Role::Definition});
  }
  return pack::write_skb(terms, archive);
}

}  // namespace

bool writes_program_file(const Request& request) {
  return format_of_file(request.output_name).value_or(Format::Auto) != Format::Auto;
}

void note_losses(const Request& request, const Document& source, Reporter& reporter) {
  const Format format = format_of_file(request.output_name).value_or(Format::Auto);
  if (format == Format::Packed) return;
  if (format == Format::Auto && !source.embedded_input.empty()) {
    reporter.note({"the input embedded after the term is not shown"});
  }
  const std::optional<Convention> convention = request.io ? request.io : source.convention;
  Convention assumed = format == Format::Blc ? Convention::Bits : Convention::LazyK;
  if (format == Format::Blc8) assumed = Convention::Bytes;
  if (!convention || *convention == assumed || !format_of_file(request.output_name)) return;
  reporter.note({concat("this format is run with --io ", name_of(assumed),
                        " by default, and cannot record another; run it with --io ",
                        name_of(*convention), ", or write a .skb file"),
                 request.output_name});
}

void note_written_as_text(const Request& request, Reporter& reporter) {
  reporter.note({concat("these results are written as plain text, and not as a ",
                        extension_of(request.output_name), " file"),
                 request.output_name});
}

Document with_statements(const Document& source, std::vector<Statement> statements) {
  return {
      std::move(statements), {}, source.convention, source.embedded_input, source.embedded_bytes};
}

Record program_file(Workspace& workspace, const Request& request, const Document& source,
                    Reporter& reporter) {
  note_losses(request, source, reporter);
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
  const Convention convention = request.io.value_or(source.convention.value_or(Convention::Bits));
  const std::string& input = source.embedded_input_for(convention);
  record.text = (format == Format::Blc8 ? pack_bits(bits) : bits) + input;
  if (format == Format::Blc && !input.empty() &&
      read_blc(workspace.terms(), "", record.text).embedded_input_for(convention) != input) {
    fail(ErrorKind::BadInput,
         "a .blc file cannot hold this embedded input, which would be taken for blanks or a "
         "comment; write a .blc8 or .skb file");
  }
  return record;
}

}  // namespace ski
