#include "repl/saving.h"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <sstream>

#include "ski/failure.h"
#include "ski/messages.h"
#include "terminal/imports.h"

namespace ski::cli {
namespace {

/// Writes the file and reads it back, until every definition comes back as it is.
class Saver {
 public:
  Saver(Session& session, const DefinitionLog& log, const std::string& path)
      : session_(session), log_(log), path_(path), names_(log.names()) {
    for (const std::string& name : names_) {
      const DefinitionLog::Entry& entry = *log.find(name);
      if (!entry.is_rereadable || !log.outdated_word(entry).empty()) written_out_.insert(name);
    }
  }

  std::string run() {
    while (true) {
      const std::size_t before = written_out_.size();
      std::string text = draft();
      check(text);
      if (written_out_.size() == before) return text;
    }
  }

 private:
  std::string draft() {
    std::string text = session_.saved_heading();
    for (const std::string& import : import_lines(session_, path_)) text += import + '\n';
    std::set<std::string> types;
    first_lines_.clear();
    auto line = static_cast<std::size_t>(1 + std::ranges::count(text, '\n'));
    for (const std::string& name : names_) {
      const DefinitionLog::Entry& entry = *log_.find(name);
      std::string part = entry.text;
      if (written_out_.contains(name)) {
        part = entry.text.empty() ? "" : "# Written as: ";
        for (const char byte : entry.text) part += byte == '\n' ? "\n# " : std::string(1, byte);
        part += concat(part.empty() ? "" : "\n",
                       session_.standalone_text(entry.definition, true).value());
      } else if (entry.is_constructor && !types.insert(part).second) {
        first_lines_.push_back(line);
        continue;
      }
      first_lines_.push_back(line);
      line += static_cast<std::size_t>(1 + std::ranges::count(part, '\n'));
      text += part + '\n';
    }
    return text;
  }

  void check(const std::string& text) {
    Session other;
    other.set_limits(session_.limits());
    other.on_import(file_importer());
    const Result<std::size_t> read = other.define(text, path_);
    if (!read && read.error().kind != ErrorKind::BadInput) throw Failure(read.error());
    if (!read) {
      for (const Diagnostic& error : read.error().diagnostics) {
        const auto after = std::ranges::upper_bound(first_lines_, error.line);
        if (after != first_lines_.begin())
          written_out_.insert(names_[static_cast<std::size_t>(after - first_lines_.begin() - 1)]);
      }
    } else if (meaning(session_, names_) != meaning(other, names_)) {
      for (const std::string& name : names_) {
        if (meaning(session_, {name}) != meaning(other, {name})) written_out_.insert(name);
      }
    }
  }

  /// Without any name but those of free variables.
  static std::string meaning(Session& session, const std::vector<std::string>& names) {
    const Job job(session);
    std::vector<Term> terms;
    for (const std::string& name : names) {
      if (const std::optional<Term> definition = session.definition(name))
        terms.push_back(*definition);
    }
    return session.snapshot(session.compile(session.list(terms).value(), Algorithm::Bulk).value())
        .value();
  }

  Session& session_;
  const DefinitionLog& log_;
  const std::string& path_;
  std::vector<std::string> names_;
  std::vector<std::size_t> first_lines_;
  /// Those that are printed from their terms.
  std::set<std::string> written_out_;
};

}  // namespace

std::string saved_text(Session& session, const DefinitionLog& definitions,
                       const std::string& path) {
  return Saver(session, definitions, path).run();
}

std::vector<std::string> import_lines(const Session& session, const std::string& path,
                                      Imports which) {
  namespace fs = std::filesystem;
  std::vector<std::string> lines;
  for (const ImportedFile& file : session.imports()) {
    if (which == Imports::Entered && !file.importer.empty()) continue;
    std::error_code error;
    std::string module =
        file.is_standard ? file.name
                         : fs::absolute(file.name, error)
                               .lexically_normal()
                               .lexically_relative(fs::absolute(path.empty() ? "here" : path, error)
                                                       .lexically_normal()
                                                       .parent_path())
                               .string();
    if (!file.is_standard && module.starts_with("std/")) module.insert(0, "./");
    if (module.ends_with(".ski")) module.resize(module.size() - 4);
    const bool is_plain = std::ranges::all_of(module, [](unsigned char byte) {
      return std::isalnum(byte) != 0 || byte == '/' || byte == '_' || byte == '.';
    });
    std::ostringstream quoted;
    quoted << std::quoted(module);
    lines.push_back(concat("import ", is_plain ? module : quoted.str(),
                           file.prefix.empty() ? "" : " as ", file.prefix));
  }
  return lines;
}

bool is_someone_elses(const Session& session, const std::string& path) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error) || path.starts_with("/dev/") ||
      std::filesystem::file_size(path, error) == 0) {
    return false;
  }
  const std::string heading = session.saved_heading();
  std::string start(heading.find('\n'), '\0');
  std::ifstream(path, std::ios::binary)
      .read(start.data(), static_cast<std::streamsize>(start.size()));
  return !heading.starts_with(start);
}

}  // namespace ski::cli
