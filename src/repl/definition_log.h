#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "ski/ski.h"

namespace ski::cli {

/// The definitions of a REPL, one for each name, with the text that each was written with. When a
/// name changes, those that use it are read again from their text.
class DefinitionLog {
 public:
  struct Entry {
    Term definition;
    /// Empty if it has to be printed from the term.
    std::string text;
    /// Empty for one that was entered.
    std::string file;
    /// Entries are listed in this order.
    std::size_t number;
    /// The names that it is written with, and what they meant.
    std::vector<std::pair<std::string, Term>> words;
    /// Whether its text still reads the same, apart from those.
    bool is_rereadable;
    bool had_prelude;
    /// Then its text is the whole `data` declaration. Any other's includes its signature.
    bool is_constructor = false;
    bool has_declaration = false;
  };

  /// What came of a change for the other definitions.
  struct Aftermath {
    std::vector<std::string> updated;
    std::vector<std::string> stale;
    /// The new definition now refers to itself by way of those.
    bool is_recursive = false;
    /// Why the entered definitions could not follow a type or a module that has been replaced.
    std::string obstacle = {};
  };

  /// With `binds_late`, defining a name also updates those that had it as a free variable.
  DefinitionLog(Session& session, bool binds_late) : session_(&session), binds_late_(binds_late) {}

  /// Puts the definitions of `document` in force. They keep the text they were written with if
  /// `is_self_contained`: if reading it again with the default options would give the same term.
  std::size_t add(const Document& document, const InputText& input, bool is_self_contained);
  /// Returns false if there is no such entry.
  bool remove(const std::string& name);
  void remove_file(const std::string& file);
  /// Deals with what was added and removed since this was last called.
  Aftermath update();

  /// Null if there is none.
  [[nodiscard]] const Entry* find(const std::string& name) const;
  [[nodiscard]] std::vector<std::string> names() const;
  [[nodiscard]] std::vector<std::string> users_of(const std::string& name) const;
  /// A name that meant something else when the entry was read, or an empty string.
  [[nodiscard]] std::string outdated_word(const Entry& entry) const;
  /// As it was written, with a comment if it is stale.
  [[nodiscard]] std::string listed(const Entry& entry) const;

 private:
  void record(const Statement& statement, Entry entry);
  [[nodiscard]] bool is_function(const Entry& entry) const;
  /// Whether the name is among those that use it, however indirectly.
  [[nodiscard]] bool leads_back(const std::string& name) const;
  [[nodiscard]] bool can_reread(const Entry& entry) const;
  [[nodiscard]] std::vector<std::string> in_order(const std::set<std::string>& names) const;
  Result<std::vector<std::string>> reread(const std::vector<std::string>& names);
  /// A term does not show which types and modules it was read with.
  void follow_declarations(const std::map<std::string, std::size_t>& changed, Aftermath& aftermath);

  Session* session_;
  bool binds_late_;
  std::map<std::string, Entry> entries_;
  std::map<std::string, std::set<std::string>> users_;
  std::size_t count_ = 0;
  /// Since the last update. Each name has the time of its change, which each addition advances.
  std::map<std::string, std::size_t> changed_;
  std::size_t time_ = 0;
  /// Since the last update, a constructor or an import has taken the place of an earlier one.
  bool has_new_declarations_ = false;
};

}  // namespace ski::cli
