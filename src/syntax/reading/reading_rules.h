#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "ski/options.h"
#include "ski/result.h"
#include "syntax/names/agreement.h"

namespace ski {

struct Import;
struct ImportedModule;
class Origins;
class Source;

/// What a reader cannot do for itself. Each throws Failure.
class ReadingHost {
 public:
  virtual ~ReadingHost() = default;
  /// One for each import. The notes on the modules' texts are added to `notes`.
  virtual std::vector<ImportedModule> import(const Source& importer,
                                             std::span<const Import> imports,
                                             std::vector<Diagnostic>& notes) = 0;
  virtual void check_signatures(const Origins& text) = 0;
};

struct ReadingRules {
  Names names = Names::Auto;
  /// The text was entered by hand or pasted, as an argument or at a prompt. Its terms are compact
  /// whether or not definitions are in force.
  bool is_entered = false;
  /// Whether the prelude defines a name, loaded or not.
  bool (*is_in_prelude)(std::string_view) = [](std::string_view) { return false; };
  /// Null if the text's terms have nothing to do with one another.
  Agreement* agreement = nullptr;
  /// A name that the text defines has no other meaning, even above its definition.
  bool hides_earlier_meanings = false;
  /// Without one, an import or a signature is an error.
  ReadingHost* host = nullptr;
  /// It is being imported, so its tests are not read.
  bool is_module = false;
  /// See Origins.
  bool is_library = false;
  /// Such as `std/list` for `sort`, or an empty string.
  std::string (*standard_module_with)(std::string_view) = [](std::string_view) {
    return std::string();
  };
};

}  // namespace ski
