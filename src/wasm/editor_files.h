// The playground has one text, so that a link holds a whole program. In a text that has an import,
// each line `# file: lib/name.ski` starts a module.
#pragma once

#include <map>
#include <string>

#include "ski/document.h"

namespace ski {

class EditorFiles {
 public:
  explicit EditorFiles(const std::string& text);

  /// What comes before the first module.
  [[nodiscard]] const InputText& main() const { return main_; }
  [[nodiscard]] bool has(const std::string& path) const { return modules_.count(path) != 0; }
  /// Its lines have their numbers in the editor.
  [[nodiscard]] Result<InputText> module(const std::string& path) const;

 private:
  InputText main_{"<editor>", "", false, 1, true};
  std::map<std::string, InputText> modules_;
};

}  // namespace ski
