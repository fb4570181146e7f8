#include "wasm/editor_files.h"

#include <algorithm>

#include "ski/messages.h"

namespace ski {
namespace {

constexpr std::string_view kFileHeading = "# file: ";

}  // namespace

EditorFiles::EditorFiles(const std::string& text) {
  InputText* file = &main_;
  bool has_import = false;
  std::size_t number = 1;
  for (std::size_t at = 0; at < text.size(); ++number) {
    const std::string line = text.substr(at, std::min(text.find('\n', at), text.size()) + 1 - at);
    at += line.size();
    const std::string bare = line.substr(0, line.find_last_not_of(" \t\r\n") + 1);
    has_import |= bare.starts_with("import ");
    if (has_import && bare.starts_with(kFileHeading) && bare.ends_with(".ski")) {
      const std::string path = bare.substr(kFileHeading.size());
      file = &modules_.try_emplace(path, InputText{path, "", true, number}).first->second;
    }
    file->bytes += line;
  }
}

Result<InputText> EditorFiles::module(const std::string& path) const {
  if (has(path)) return modules_.at(path);
  return Error{ErrorKind::BadInput,
               {message("no_module", "start it below, with the line {}{}", kFileHeading, path)}};
}

}  // namespace ski
