#include "terminal/imports.h"

#include <filesystem>
#include <map>

#include "ski/failure.h"
#include "terminal/files.h"

namespace ski::cli {

Session::ImportHandler file_importer() {
  return [names = std::map<std::string, std::string>()](const std::string& path) mutable {
    return attempt([&] {
      InputText input = read_file(path);
      std::error_code error;
      const std::string real = std::filesystem::canonical(path, error);
      if (!error) input.name = names.try_emplace(real, path).first->second;
      return input;
    });
  };
}

}  // namespace ski::cli
