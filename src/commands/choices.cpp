#include "commands/choices.h"

#include <array>

#include "core/failure.h"
#include "core/text.h"
#include "syntax/letters.h"

namespace ski {
namespace {

using NameList = std::span<const std::string_view>;

template <class... Texts>
constexpr auto list(Texts... texts) {
  return std::array<std::string_view, sizeof...(Texts)>{texts...};
}

constexpr auto kFormats =
    list("auto", "lazyk", "iota", "jot", "bcl", "blc", "blc8", "debruijn", "skb", "metamath");
constexpr auto kNotations =
    list("spaced", "compact", "parens", "unlambda", "wolfram", "iota", "jot", "bcl", "blc",
         "lambda", "debruijn", "shared", "latex", "metamath");
constexpr auto kNames = list("auto", "letters", "words");
constexpr auto kStrategies = list("normal", "applicative", "parallel", "head");
constexpr auto kAlgorithms = list("naive", "eta", "tromp", "turner", "kiselyov", "bulk", "best");
constexpr auto kBases = list("", "ski", "sk", "bckw");
constexpr auto kConventions = list("lazyk", "bytes", "bits");
constexpr auto kEngines = list("auto", "graph", "native");
constexpr auto kDecodings = list("term", "number", "bool", "list", "text");
constexpr auto kListings = list("unknown", "diverging", "halting", "normal", "typable");
constexpr auto kErrorKinds = list("no", "bad_input", "no_normal_form", "step_limit", "memory_limit",
                                  "output_limit", "time_limit", "interrupted");

}  // namespace

NameList choice_names(Format /*tag*/) { return kFormats; }
NameList choice_names(Notation /*tag*/) { return kNotations; }
NameList choice_names(Names /*tag*/) { return kNames; }
NameList choice_names(Strategy /*tag*/) { return kStrategies; }
NameList choice_names(Algorithm /*tag*/) { return kAlgorithms; }
NameList choice_names(Basis /*tag*/) { return kBases; }
NameList choice_names(Convention /*tag*/) { return kConventions; }
NameList choice_names(Engine /*tag*/) { return kEngines; }
NameList choice_names(Decoding /*tag*/) { return kDecodings; }
NameList choice_names(Listing /*tag*/) { return kListings; }
NameList choice_names(ErrorKind /*tag*/) { return kErrorKinds; }

std::string join_choices(NameList names, std::string_view separator) {
  std::string text;
  for (const std::string_view name : names) {
    if (!name.empty()) text += concat(text.empty() ? "" : separator, name);
  }
  return text;
}

std::size_t find_choice(NameList names, std::string_view name) {
  const auto found = std::find(names.begin(), names.end(), to_lower_case(name));
  if (name.empty() || found == names.end()) {
    fail(ErrorKind::BadInput,
         concat(quote_word(name), " is not one of ", join_choices(names, ", ")));
  }
  return static_cast<std::size_t>(found - names.begin());
}

std::string extension_of(std::string_view file_name) {
  const std::size_t dot = file_name.find_last_of("./");
  const bool has_one = dot != std::string_view::npos && file_name[dot] == '.';
  return has_one ? to_lower_case(file_name.substr(dot)) : "";
}

std::optional<Format> format_of_file(std::string_view file_name) {
  const std::string extension = extension_of(file_name);
  if (extension == ".lazy") return Format::LazyK;
  if (extension == ".blc") return Format::Blc;
  if (extension == ".blc8") return Format::Blc8;
  if (extension == ".skb") return Format::Packed;
  for (const std::string_view statements : {".ski", ".sk", ".ld", ".lam", ".cl"}) {
    if (extension == statements) return Format::Auto;
  }
  return std::nullopt;
}

}  // namespace ski
