#pragma once

#include <string>
#include <vector>

#include "ski/ski.h"

namespace ski::cli {

/// The definitions of an interactive session, in order, kept so that they can be listed and saved.
class DefinitionLog {
 public:
  explicit DefinitionLog(Session& session) : session_(session) {}

  /// Puts the definitions of `document` in force. They keep the text they were written with if
  /// `is_self_contained`: if reading it again with the default options would give the same term.
  std::size_t add(const Document& document, const InputText& input, bool is_self_contained);
  /// Removes what came from this file, before it is loaded again.
  void remove_file(const std::string& name);

  /// The definitions in force, as written.
  std::vector<std::string> listing();
  /// A file of statements that brings back every definition.
  std::string saved_text();

 private:
  struct Entry {
    Term definition;
    /// Empty if it has to be printed from the term.
    std::string text;
    std::string file;
    bool is_stale = false;
  };

  Session& session_;
  std::vector<Entry> entries_;
};

}  // namespace ski::cli
