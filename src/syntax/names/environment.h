#pragma once

#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "core/terms.h"
#include "ski/result.h"

namespace ski {

struct DataType;
class Origins;

/// A statement of a text. Equal terms are one term, so only this tells apart two constructors of
/// the same name and shape, or two equal definitions with different signatures.
struct Origin {
  /// Null for what was not read from a text.
  const Origins* text = nullptr;
  std::uint32_t statement = 0;

  bool operator==(const Origin&) const = default;
};

struct Meaning {
  /// A Named or a Rule.
  Term term;
  Origin origin = {};
  /// Another module that the name is imported from. It is then an error to use it.
  const Origins* rival = nullptr;
};

struct TypeMeaning {
  const DataType* type;
  const DataType* rival = nullptr;
};

/// The definitions that a text can refer to, over those of an outer environment.
class Environment {
 public:
  explicit Environment(const Environment* outer = nullptr) : outer_(outer) {}

  /// `definition` is a Named or a Rule; kNoTerm removes the name.
  void define(Symbol name, Term definition, Origin origin = {}) {
    with_numerals_.erase(name);
    if (definition == kNoTerm) {
      definitions_.erase(name);
    } else {
      definitions_.insert_or_assign(name, Meaning{definition, origin});
    }
  }
  void define_type(Symbol name, const DataType& type) {
    types_.insert_or_assign(name, TypeMeaning{&type});
  }
  /// Adds the public names and types that `module` defines itself, each after `prefix`.
  void import(Terms& terms, const Environment& module, std::string_view prefix);
  /// Records that the name's definition was written with a numeral, or uses one that was.
  void mark_numeral_in(Symbol name) { with_numerals_.insert(name); }
  /// Makes digits Church numerals rather than variables.
  void enable_numerals() { numerals_ = true; }

  /// These give null for an unknown name.
  [[nodiscard]] const Meaning* meaning(Symbol name) const {
    return look_up(&Environment::definitions_, name);
  }
  [[nodiscard]] const TypeMeaning* find_type(Symbol name) const {
    return look_up(&Environment::types_, name);
  }
  [[nodiscard]] Term find(Symbol name) const {
    const Meaning* found = meaning(name);
    return found != nullptr ? found->term : kNoTerm;
  }

  [[nodiscard]] bool has_numeral_in(Symbol name) const {
    const Environment* at = this;
    while (at != nullptr && !at->defines_itself(name)) at = at->outer_;
    return at != nullptr && at->with_numerals_.contains(name);
  }

  [[nodiscard]] bool defines_itself(Symbol name) const { return definitions_.contains(name); }

  [[nodiscard]] bool empty() const {
    return !any([](const Environment& at) { return !at.definitions_.empty(); });
  }
  [[nodiscard]] bool has_numerals() const {
    return any([](const Environment& at) { return at.numerals_; });
  }

  [[nodiscard]] std::vector<std::string_view> names(const Terms& terms) const {
    return keys(&Environment::definitions_, terms);
  }
  [[nodiscard]] std::vector<std::string_view> type_names(const Terms& terms) const {
    return keys(&Environment::types_, terms);
  }

 private:
  template <class T>
  using Table = std::unordered_map<Symbol, T>;

  template <class T>
  [[nodiscard]] const T* look_up(Table<T> Environment::* table, Symbol name) const {
    for (const Environment* at = this; at != nullptr; at = at->outer_) {
      if ((at->*table).empty()) continue;
      const auto found = (at->*table).find(name);
      if (found != (at->*table).end()) return &found->second;
    }
    return nullptr;
  }

  template <class T>
  [[nodiscard]] std::vector<std::string_view> keys(Table<T> Environment::* table,
                                                   const Terms& terms) const {
    std::vector<std::string_view> names;
    for (const Environment* at = this; at != nullptr; at = at->outer_) {
      for (const auto& entry : at->*table) names.emplace_back(terms.spelling(entry.first));
    }
    return names;
  }

  template <class Test>
  [[nodiscard]] bool any(Test test) const {
    for (const Environment* at = this; at != nullptr; at = at->outer_) {
      if (test(*at)) return true;
    }
    return false;
  }

  const Environment* outer_;
  Table<Meaning> definitions_;
  Table<TypeMeaning> types_;
  std::unordered_set<Symbol> with_numerals_;
  bool numerals_ = false;
};

/// Between a module's name and one of its own, as in `list::sort`.
inline constexpr std::string_view kQualifier = "::";
inline bool is_qualified(std::string_view word) {
  return word.find(kQualifier) != std::string_view::npos;
}

/// For the use of a name that is imported from two files.
Diagnostic ambiguous_name(std::string_view name, std::string_view file, std::string_view other);

}  // namespace ski
