#include "programs/building.h"

#include "optimise/optimise.h"
#include "programs/adapters.h"
#include "programs/executable.h"
#include "programs/linking.h"
#include "programs/program_file.h"
#include "programs/running.h"
#include "ski/failure.h"
#include "ski/messages.h"

namespace ski {
namespace {

std::string file_of(Loader& loader, const Program& program, const std::string& name) {
  Document document = Document::of(program.term);
  document.convention = program.convention;
  document.embedded_input = program.embedded_input;
  return write_program_file(loader, document, {name});
}

std::string hexadecimal(std::string_view bytes) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string text;
  for (const unsigned char byte : bytes) text += {kDigits[byte / 16], kDigits[byte % 16]};
  return text;
}

/// What the user has named goes in as digits, so that it cannot be markup.
std::string page_of(Loader& loader, const Program& program, const BuildOptions& options) {
  constexpr std::string_view kGap = "<!-- program -->";
  std::string page(options.runtime);
  const std::size_t gap = page.find(kGap);
  if (gap == std::string::npos)
    fail(ErrorKind::BadInput,
         message("bad_argument", "the runtime is not the playground's player.html"));
  std::string title = options.name.substr(options.name.rfind('/') + 1);
  title.resize(title.size() - extension_of(title).size());
  return page.replace(
      gap, kGap.size(),
      concat(R"(<div id="program" hidden data-title=")", hexadecimal(title), R"(" data-bytes=")",
             hexadecimal(file_of(loader, program, "program.skb")), R"("></div>)"));
}

std::string for_other_machines(Loader& loader, Program program, const BuildOptions& options) {
  Terms& terms = loader.terms();
  const Format format = format_of_file(options.name).value_or(Format::Auto);
  const Convention wanted = default_convention(format);
  if (wanted == Convention::Bits && program.convention != wanted) {
    fail(ErrorKind::BadInput,
         message("wrong_convention",
                 "a .blc program reads and writes bits; for bytes, name a .blc8 file")
             .in(options.name));
  }
  const bool is_lambda = format != Format::LazyK;
  if (program.convention != wanted || (!is_lambda && !program.embedded_input.empty()))
    program = adapted(loader, program, wanted);
  program.term = options.optimise
                     ? optimise::smallest_found(terms, program.term, {is_lambda, Basis::Ski})
                 : is_lambda ? linked_lambda_term(terms, program.term)
                             : linked_combinators(terms, program.term);
  return file_of(loader, program, options.name);
}

}  // namespace

std::optional<BuildTarget> build_target(std::string_view file_name) {
  const std::string extension = extension_of(file_name);
  if (extension.empty()) return BuildTarget::Executable;
  if (extension == ".html") return BuildTarget::Page;
  const Format format = format_of_file(file_name).value_or(Format::Auto);
  if (format == Format::Auto) return std::nullopt;
  return format == Format::Packed ? BuildTarget::Packed : BuildTarget::OtherMachines;
}

std::string build_program(Loader& loader, const Program& program, const BuildOptions& options) {
  const std::optional<BuildTarget> target = build_target(options.name);
  if (!target) {
    fail(
        ErrorKind::BadInput,
        message(
            "bad_file_name",
            "an executable has no extension, and the others are .html, .lazy, .blc8, .blc and .skb")
            .in(options.name));
  }
  check_closed(loader.terms(), program);
  if (*target == BuildTarget::OtherMachines) return for_other_machines(loader, program, options);
  if (*target == BuildTarget::Packed) return file_of(loader, program, options.name);
  if (options.runtime.empty()) {
    fail(ErrorKind::BadInput, message("no_runtime", "there is no runtime here to make this with")
                                  .in(options.name)
                                  .with(use_command("build")));
  }
  return *target == BuildTarget::Page ? page_of(loader, program, options)
                                      : executable_of(loader.terms(), program, options.runtime);
}

}  // namespace ski
