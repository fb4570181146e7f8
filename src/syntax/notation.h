// What each notation is. The printers know nothing else about one.
#pragma once

#include <string_view>
#include <variant>

#include "ski/choices.h"

namespace ski {

/// How a notation made of words and brackets looks.
struct TextStyle {
  enum class Application : std::uint8_t {
    SideBySide,  ///< `f x (g x)`
    Bracketed,   ///< `((f x)(g x))`
    Backtick,    ///< ``` ``fx`gx ```
    Square,      ///< `f[x][g[x]]`
  };

  Application application = Application::SideBySide;
  /// Between a function and its argument.
  bool has_blanks = true;
  /// Letters are run together where they still read back.
  bool glues_letters = false;
  bool has_lower_case_combinators = false;
  /// Bound variables are indices.
  bool is_nameless = false;
  /// That of the nearest binder.
  std::uint32_t first_index = 1;
  bool is_latex = false;
  /// Repeated subterms are defined first.
  bool names_repeats = false;

  /// Otherwise a `let` is printed as the redex that it is.
  [[nodiscard]] bool has_let() const {
    return application == Application::SideBySide && !is_nameless;
  }
};

/// A notation in which each node is a fixed string, and an application comes before its parts.
struct PrefixCode {
  /// For messages.
  std::string_view name;
  std::string_view apply;
  std::string_view s = {};
  std::string_view k = {};
  std::string_view i = {};
  std::string_view iota = {};
  /// Metamath's third axiom.
  std::string_view transpose = {};
};

struct NotationRow {
  NotationTraits traits;
  std::variant<TextStyle, PrefixCode> form;
};

/// Each row of SKI_NOTATIONS has a file in notations/ that defines this for it.
template <Notation>
NotationRow define_notation() = delete;
#define SKI_DECLARE_NOTATION(enumerator, name) \
  template <>                                  \
  NotationRow define_notation<Notation::enumerator>();
SKI_NOTATIONS(SKI_DECLARE_NOTATION)
#undef SKI_DECLARE_NOTATION

const NotationRow& row_of(Notation notation);
/// The plain style, for a prefix code.
TextStyle style_of(Notation notation);

}  // namespace ski
