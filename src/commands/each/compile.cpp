#include "commands/catalogue.h"

namespace ski::commands {
namespace {

struct CompileFlags {
  std::optional<Algorithm> algorithm;
  std::optional<Basis> basis;
  /// In its place, a basis that has no translation of its own.
  std::optional<std::string> other_basis;
  bool optimise = false;
  bool steps = false;
  bool strip = false;
  std::optional<Convention> io;

  void declare(OptionTable& table) {
    table.file();
    table.definitions();
    table.from();
    table.to();
    table.output();
    table.stats();
    table.choice("algorithm", "NAME", algorithm, "How λs become combinators");
    table.choice("basis", "BASIS", basis, "The combinators to use; or any others, such as B,C,I")
        .set = [this](std::string_view text) {
      const auto own = find_choice(choice_names(Basis{}), text);
      basis = own ? std::optional(static_cast<Basis>(*own)) : std::nullopt;
      other_basis = basis ? std::nullopt : std::optional<std::string>(text);
    };
    table.flag("optimise", optimise, "Search for a smaller term that behaves the same").alias =
        "optimize";
    table.flag("steps", steps, "Show each step of the translation");
    table.flag("strip", strip, "Leave names out of a .skb file").is_for_shell = true;
    table.choice("io", "CONVENTION", io, "How input and output are encoded").is_for_shell = true;
  }
};

void note_idle_flags(Context& context, const CompileFlags& flags) {
  const Notation notation = context.options.notation();
  const Format format = context.options.output_format();
  context.note_idle_reading();
  context.check_output_file({.is_one_term = true, .is_program = true});
  context.note_idle(is_lambda_notation(notation), {"algorithm", "basis", "steps"},
                    "the output is a λ-term, so nothing is translated to combinators");
  context.note_idle(has_only_s_and_k(notation) && flags.basis != Basis::Sk, {"basis"},
                    "this notation has only S and K");
  const bool has_only_ski =
      format == Format::LazyK || traits_of(notation).vocabulary == Vocabulary::SkiAndIota;
  context.note_idle(has_only_ski && flags.basis == Basis::Bckw, {"basis"},
                    "this output has no B, C or W, so they are spelt with S and K");
  context.note_idle(format != Format::Packed, {"strip"}, "only a .skb file has names to leave out");
  context.note_idle(!format_of_file(context.options.output), {"io"},
                    "only a .skb file records a convention");
  context.note_idle(flags.optimise, {"algorithm", "steps", "strip"},
                    "--optimise tries every algorithm, and gives one term without names");
  context.note_idle(!flags.optimise, {"max-steps"}, "compiling takes no steps of reduction");
}

Record record_of_step(Context& context, const TranslationStep& step) {
  Session& session = context.session;
  const Notation wanted = context.options.notation();
  const Notation notation =
      keeps_names(wanted) && wanted != Notation::Shared ? wanted : Notation::Spaced;
  const auto show = [&](Term term) { return session.print(term, notation).value(); };
  std::string subject = show(step.subject);
  if (step.variable) {
    if (session.kind(step.subject).value() == TermKind::Application)
      subject = concat('(', subject, ')');
    subject = concat('[', show(*step.variable), ']', subject);
  }
  const std::string result = show(step.result);
  return {concat(subject, " = ", result, "    # ", step.rule),
          {{"from", subject}, {"to", result}, {"rule", step.rule}}};
}

void report_size(Context& context, const Translated& translated) {
  if (!context.options.stats || translated.leaves == 0) return;
  Fields fields = {{"leaves", translated.leaves}, {"bits", translated.bits}};
  for (const Candidate& candidate : translated.candidates) {
    fields.push_back({name_of(candidate.algorithm),
                      candidate.leaves ? Value(*candidate.leaves) : Value("far larger")});
  }
  context.reporter.statistics(fields);
}

void compile_input(Context& context, const CompileFlags& flags, const InputText& input) {
  const Job job(context.session, Job::Count::Afresh);
  const SharedOptions& shared = context.options;
  const Document document =
      context.read(input, shared.writes_program_file() &&
                              (shared.output_format() != Format::Packed || flags.strip));
  TranslateOptions options{flags.algorithm.value_or(Algorithm::Eta),
                           flags.basis.value_or(Basis::Own), shared.notation(), shared.stats};
  options.optimise = flags.optimise;
  if (shared.writes_program_file()) {
    Translated file =
        context.session
            .translate_to_file(document, options, {shared.output, shared.to, flags.io, flags.strip})
            .value();
    Record record{std::move(file.text)};
    record.is_verbatim = true;
    context.reporter.result(record);
    report_size(context, file);
    return;
  }
  std::uint64_t written = 0;
  const auto show_step = [&](const TranslationStep& step) {
    const Record record = record_of_step(context, step);
    context.session.check_output(written += record.text.size()).value();
    context.reporter.result(record);
  };
  if (flags.steps) options.on_step = show_step;
  const auto show = [&](const Translated& translated) {
    const std::string& name = translated.name;
    context.reporter.result(name.empty() ? Record{translated.text, {}, "result"}
                                         : Record{concat(name, " = ", translated.text, ';'),
                                                  {{"name", name}, {"result", translated.text}}});
    report_size(context, translated);
  };
  context.session.translate(document, options, show).value();
  context.note_losses(document, flags.io);
}

Status compile_to_other_basis(Context& context, const std::string& basis) {
  context.note_idle(true, {"algorithm", "steps", "optimise", "strip", "io", "stats"},
                    "this basis has one way to translate");
  context.check_output_file({});
  return context.for_each_subject([&](const Subject& subject, const Document&) {
    const Term term = context.session.express(subject.statement.term, basis).value();
    Record record{context.show(term), {}, "result"};
    if (!subject.name.empty()) {
      record.replace_text(concat(subject.name, " = ", record.text, ';'));
      record.fields.push_back({"name", subject.name});
    }
    context.reporter.result(record);
    return Status::Yes;
  });
}

Status run_compile(Context& context, const CompileFlags& flags) {
  if (flags.other_basis) return compile_to_other_basis(context, *flags.other_basis);
  if (context.options.writes_program_file() && (context.inputs.size() > 1 || flags.steps)) {
    fail(ErrorKind::BadInput, concat(context.options.output, " can hold only one term"));
  }
  note_idle_flags(context, flags);
  for (const InputText& input : context.inputs) compile_input(context, flags, input);
  return Status::Yes;
}

}  // namespace

}  // namespace ski::commands

ski::commands::CommandInfo ski::commands::compile_command() {
  return {"compile",
          make_action<CompileFlags, run_compile>,
          Purpose::Programs,
          Operands::Term,
          "TERM",
          "Translate λ to combinators, or one notation to another",
          "ski compile --steps '\\x y.y x'\n"
          "ski compile --algorithm best --basis sk '\\f g x.f (g x)'\n"
          "ski compile -p 'K (print \"hi\\n\")' --optimise -o hi.lazy"};
}
