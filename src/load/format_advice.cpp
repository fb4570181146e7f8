#include "load/format_advice.h"

#include <algorithm>

#include "ski/choices.h"
#include "ski/failure.h"
#include "ski/messages.h"
#include "syntax/notes/notes.h"
#include "unlambda/reader.h"

namespace ski {
namespace {

/// A hint is not worth reading a huge input several times.
constexpr std::size_t kLargestRetried = 8 << 20;

std::optional<Document> read_afresh(Loader& loader, const InputText& input, Format format,
                                    Names names, bool with_prelude) {
  Budget budget;
  Terms terms(budget);
  Loader scratch(terms);
  scratch.modules().find = loader.modules().find;
  const Result<Document> document = attempt([&] {
    if (with_prelude) scratch.load_prelude();
    return scratch.read(input, {format, names});
  });
  return document && !(document->statements.empty() && document->tests.empty())
             ? std::optional(*document)
             : std::nullopt;
}

/// Lazy K and Jot take an empty text, and BLC takes anything after a term, so that an input reads
/// in a format is not enough to suggest it.
bool is_plausible(const InputText& input, Format format, const Document& document) {
  const auto has_any = [&](std::string_view bytes) {
    return input.bytes.find_first_of(bytes) != std::string::npos;
  };
  const bool is_text = static_cast<bool>(attempt([&] { return Source("", input.bytes); }));
  switch (format) {
    case Format::Blc8: {
      const auto is_control = [](unsigned char byte) {
        return byte < '\t' || (byte > '\r' && byte < ' ');
      };
      return !is_text || extension_of(input.name) == ".blc" ||
             std::any_of(input.bytes.begin(), input.bytes.end(), is_control);
    }
    case Format::Blc: return document.embedded_input.empty() || input.is_file;
    case Format::DeBruijn: {
      const auto is_free_index = [](const Diagnostic& each) {
        return each.code == note::kFreeIndex.code;
      };
      const bool is_closed =
          std::none_of(document.notes.begin(), document.notes.end(), is_free_index);
      return has_any("0123456789") && has_any("\\λ") &&
             (is_closed || !has_any("abcdefghijklmnopqrstuvwxyz"));
    }
    case Format::Auto:
      if (document.notes.size() > 1) return false;
      return !input.is_file || format_of_file(input.name).value_or(Format::Auto) == Format::Auto;
    default: return has_any("SKIski012D");
  }
}

bool is_unlambda_with_effects(const InputText& input) {
  const Result<bool> has_effects = attempt([&] {
    Budget budget;
    const unlambda::ProgramText text(input);
    Buffer<unlambda::Word> words(budget);
    words.resize_for_overwrite(text.words_needed());
    unlambda::Word* next = words.data();
    return text.read(budget, next), !text.is_pure();
  });
  return input.bytes.find('`') != std::string::npos && has_effects && *has_effects;
}

std::optional<Advice> hint_for(Loader& loader, ReadOptions options, const InputText& input) {
  if (input.bytes.size() > kLargestRetried) return std::nullopt;
  const Format failed = format_of(input, options.format);
  if (failed == Format::Auto && !loader.has_prelude() &&
      read_afresh(loader, input, failed, options.names, true)) {
    return set_option("prelude", "", "as the prelude has it");
  }
  if (failed != Format::Unlambda && is_unlambda_with_effects(input)) {
    return options.expects_program ? set_option("format", "unl", "for a program in Unlambda")
                                   : use_command("run", "for a program in Unlambda");
  }
  for (const Format format : {Format::Packed, Format::Metamath, Format::DeBruijn, Format::Blc,
                              Format::Bcl, Format::LazyK, Format::Blc8, Format::Auto}) {
    if (format == failed) continue;
    const std::optional<Document> document =
        read_afresh(loader, input, format, options.names, false);
    if (!document || (format != Format::Packed && !is_plausible(input, format, *document)))
      continue;
    if (format == Format::Auto) return Advice{Advice::Action::Unset, "format", "", "to read it"};
    return set_option("format", name_of(format), "to read it");
  }
  return std::nullopt;
}

}  // namespace

Document read_with_hint(Loader& loader, ReadOptions options, const InputText& input,
                        Agreement* agreement) {
  try {
    return loader.read(input, options, agreement);
  } catch (const Failure& failure) {
    Error error = failure.error();
    std::vector<Advice>& advice = error.diagnostics.front().advice;
    const auto is_hint = [](const Advice& each) {
      return each.name == "format" || each.name == "prelude";
    };
    if (error.kind == ErrorKind::BadInput && std::none_of(advice.begin(), advice.end(), is_hint) &&
        options.format != Format::Polish && options.format != Format::Tptp) {
      if (const std::optional<Advice> hint = hint_for(loader, options, input))
        advice.push_back(*hint);
    }
    throw Failure(std::move(error));
  }
}

}  // namespace ski
