// Finds and reads the modules that a text imports, and those that they import in turn.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <memory>

#include "ski/ski.h"
#include "syntax/declarations/imports.h"
#include "syntax/reading/origins.h"
#include "syntax/reading/reading_rules.h"

namespace ski {

class Loader;

/// The text of a module of the standard library, such as `std/list.ski`.
struct BuiltInFile {
  std::string_view name;
  std::string_view text;
};
std::span<const BuiltInFile> standard_library();
/// As in ReadingRules. It is the first, if several have the name.
std::string standard_module_with(std::string_view name);

/// A module is read once, and again only if it or one that it imports has changed. So all who
/// import it see the same data types.
class Modules {
 public:
  explicit Modules(Loader& loader) : loader_(loader) {}

  /// Without one, only the standard library can be imported.
  Session::ImportHandler find;

  /// As in ReadingHost.
  std::vector<ImportedModule> import(const Source& importer, std::span<const Import> imports,
                                     std::vector<Diagnostic>& notes);

 private:
  /// Its name, and whether it is of the standard library, since a file may have the same name.
  using Id = std::pair<std::string, bool>;
  struct Module {
    Id id;
    std::string bytes;
    bool has_prelude;
    std::vector<const Module*> imports;
    Environment names;
    std::vector<Diagnostic> notes;
  };
  class Search;

  Loader& loader_;
  /// One that has been replaced stays, since definitions may still refer to it.
  std::deque<Module> modules_;
  std::map<Id, const Module*> latest_;
};

}  // namespace ski
