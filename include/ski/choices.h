// The names of the choices in <ski/options.h>, and what a front end needs to know about them.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "ski/options.h"
#include "ski/result.h"

namespace ski {

using ChoiceNames = std::span<const std::string_view>;

#define SKI_CHOICE_NAME(enumerator, name) std::string_view(name),
#define SKI_NAME_CHOICES(Type, TABLE)                              \
  inline ChoiceNames choice_names(Type /*any*/) {                  \
    static constexpr std::array kNames = {TABLE(SKI_CHOICE_NAME)}; \
    return kNames;                                                 \
  }

// `choice_names(Notation{})` gives the names of all notations, in the enumeration's order.
// A value without a name cannot be chosen by one.
// clang-format off
SKI_NAME_CHOICES(Format, SKI_FORMATS)
SKI_NAME_CHOICES(Notation, SKI_NOTATIONS)
SKI_NAME_CHOICES(Names, SKI_NAMES)
SKI_NAME_CHOICES(Strategy, SKI_STRATEGIES)
SKI_NAME_CHOICES(TypeSystem, SKI_TYPE_SYSTEMS)
SKI_NAME_CHOICES(Algorithm, SKI_ALGORITHMS)
SKI_NAME_CHOICES(Basis, SKI_BASES)
SKI_NAME_CHOICES(Convention, SKI_CONVENTIONS)
SKI_NAME_CHOICES(Engine, SKI_ENGINES)
SKI_NAME_CHOICES(Pass, SKI_PASSES)
SKI_NAME_CHOICES(View, SKI_VIEWS)
SKI_NAME_CHOICES(TermClass, SKI_TERM_CLASSES)
// clang-format on

#undef SKI_NAME_CHOICES
#undef SKI_CHOICE_NAME

template <class Choice>
std::string name_of(Choice choice) {
  const auto index = static_cast<std::size_t>(choice);
  return std::string(index < choice_names(choice).size() ? choice_names(choice)[index] : "");
}
std::string name_of(ErrorKind kind);

std::string join_choices(ChoiceNames names, std::string_view separator);
/// The index of `name`, in any case. The error lists the names.
Result<std::size_t> find_choice(ChoiceNames names, std::string_view name);

template <class Choice>
Result<Choice> parse_choice(std::string_view name) {
  const Result<std::size_t> index = find_choice(choice_names(Choice{}), name);
  if (!index) return index.error();
  return static_cast<Choice>(*index);
}

/// What a notation can write. Anything else is translated before it is printed.
enum class Vocabulary : std::uint8_t {
  Everything,   ///< Combinators, λs, and definitions by name.
  Combinators,  ///< Any that are built in.
  SkiAndIota,
  SAndK,
  Lambdas,
};

struct NotationTraits {
  Vocabulary vocabulary;
  /// A `.lazy` file can be in it.
  bool is_lazy_k = false;
  /// People read it, so a result that is a numeral can be shown as digits.
  bool has_digits = false;
};
NotationTraits traits_of(Notation notation);

inline bool is_lambda_notation(Notation notation) {
  return traits_of(notation).vocabulary == Vocabulary::Lambdas;
}
inline bool keeps_names(Notation notation) {
  return traits_of(notation).vocabulary == Vocabulary::Everything;
}
inline bool has_only_s_and_k(Notation notation) {
  return traits_of(notation).vocabulary == Vocabulary::SAndK;
}

/// Whether the strategy steps λs by β as they stand. For the others, λs are compiled to combinators
/// unless β-reduction is asked for.
bool steps_lambdas(Strategy strategy);
/// Such as "call by value".
std::string description_of(Strategy strategy);

/// Why a strategy has no more to do.
enum class Stop : std::uint8_t {
  NormalForm,
  Value,           ///< A function, which a weak strategy does not look into.
  HeadNormalForm,  ///< Only arguments have redexes.
  Stuck,           ///< A weak strategy has met a free variable at the head, and left a redex.
};
/// As in JSON: "normal_form", "value", "head_normal_form" or "stuck".
std::string name_of(Stop stop);
/// Such as "a value".
std::string description_of(Stop stop);

/// In lower case, with the dot; empty if there is none.
std::string extension_of(std::string_view file_name);
/// The format that a file's extension stands for, if it is one of ours.
std::optional<Format> format_of_file(std::string_view file_name);
/// Whether it ends in .p, .lc or .unl. Each of those is for one command, and is never written.
bool is_foreign_file(std::string_view file_name);
/// The notation in which to answer a text of this format: with its indices, or else Spaced.
constexpr Notation notation_for(Format format) {
  if (format == Format::DeBruijn) return Notation::DeBruijn;
  return format == Format::DeBruijn0 ? Notation::DeBruijn0 : Notation::Spaced;
}
/// The convention that a program in this format is run with, unless it records one.
Convention default_convention(Format format);

}  // namespace ski
