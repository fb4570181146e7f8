#include "load/modules.h"

#include <algorithm>
#include <set>

#include "load/loader.h"
#include "ski/failure.h"
#include "syntax/reading/reader.h"

namespace ski {
namespace {

constexpr std::string_view kStandardFolder = "std/";
constexpr std::string_view kModuleExtension = ".ski";

/// Without `.`, and without `..` after a folder's name.
std::string tidied_path(std::string_view path) {
  std::vector<std::string_view> parts;
  for (std::size_t at = 0; at < path.size();) {
    const std::string_view part = path.substr(at, path.find('/', at) - at);
    at += part.size() + 1;
    if (part == ".." && !parts.empty() && parts.back() != "..") {
      parts.pop_back();
    } else if (!part.empty() && part != ".") {
      parts.push_back(part);
    }
  }
  std::string tidied = path.starts_with('/') ? "/" : "";
  for (std::size_t i = 0; i < parts.size(); ++i) tidied += concat(i == 0 ? "" : "/", parts[i]);
  return tidied;
}

Result<InputText> standard_module(const std::string& name) {
  std::string names;
  for (const BuiltInFile& file : standard_library()) {
    if (file.name == name) return InputText{name, std::string(file.text), true};
    names += concat(names.empty() ? "" : ", ",
                    file.name.substr(0, file.name.size() - kModuleExtension.size()));
  }
  return Error{ErrorKind::BadInput, {message("no_module", "the standard library has {}", names)}};
}

}  // namespace

std::string standard_module_with(std::string_view name) {
  for (const auto [file, text] : standard_library()) {
    // Each of its definitions has a signature, and each `data` is one line.
    bool has_name =
        !name.starts_with('_') && text.find(concat('\n', name, " : ")) != std::string_view::npos;
    for (std::size_t at = 0; (at = text.find("\ndata ", at + 1)) != std::string_view::npos;) {
      const std::string line = concat(text.substr(at, text.find('\n', at + 1) - at), ' ');
      for (const char sign : {'=', '|'})
        has_name |= line.find(concat(sign, ' ', name, ' ')) != std::string::npos;
    }
    if (has_name) return std::string(file.substr(0, file.size() - kModuleExtension.size()));
  }
  return "";
}

/// Goes through the imports depth first. Each module is read once all that it imports have been.
class Modules::Search final : ReadingHost {
 public:
  Search(Modules& modules, std::vector<Diagnostic>& notes)
      : modules_(modules), loader_(modules.loader_), notes_(notes) {}

  std::vector<ImportedModule> run(const Source& importer, std::span<const Import> imports) {
    path_.push_back(
        {{tidied_path(importer.name()), false}, importer, {imports.begin(), imports.end()}});
    on_path_.insert(path_.back().id);
    while (true) {
      loader_.terms().budget().poll();
      Frame& frame = path_.back();
      if (frame.found.size() < frame.imports.size()) {
        follow(frame.imports[frame.found.size()]);
      } else if (path_.size() == 1) {
        return imported_by(frame);
      } else {
        const Module* module = done_[frame.id] = &finish(frame);
        notes_.insert(notes_.end(), module->notes.begin(), module->notes.end());
        on_path_.erase(frame.id);
        path_.pop_back();
        path_.back().found.push_back(module);
      }
    }
  }

 private:
  struct Frame {
    Id id;
    Source source;
    std::vector<Import> imports = {};
    /// One for each of the imports so far.
    std::vector<const Module*> found = {};
    std::string bytes = {};
    bool has_prelude = false;
    std::unique_ptr<TokenisedText> text = {};
  };

  // For the module that is being read, which is the last on the path.
  std::vector<ImportedModule> import(const Source& /*importer*/,
                                     std::span<const Import> /*imports*/,
                                     std::vector<Diagnostic>& /*notes*/) override {
    return imported_by(path_.back());
  }
  void check_signatures(const Origins& text) override {
    // The standard library has been checked by its tests.
    if (!text.is_library) loader_.check_signatures(text);
  }

  static std::vector<ImportedModule> imported_by(const Frame& frame) {
    std::vector<ImportedModule> imported;
    imported.reserve(frame.imports.size());
    for (std::size_t i = 0; i < frame.imports.size(); ++i) {
      imported.push_back({frame.found[i]->id.first, &frame.found[i]->names, frame.imports[i].prefix,
                          frame.imports[i].is_qualified_only, frame.found[i]->id.second});
    }
    return imported;
  }

  void follow(const Import& import) {
    const std::string& importer = path_.back().source.name();
    const bool is_standard = import.path.starts_with(kStandardFolder);
    const std::string name = tidied_path(
        concat(is_standard ? "" : importer.substr(0, importer.rfind('/') + 1), import.path,
               import.path.ends_with(kModuleExtension) ? "" : kModuleExtension));
    if (reuse({name, is_standard}, import)) return;
    InputText input = fetch({name, is_standard}, import);
    // The host may know the file by another name.
    const Id id{is_standard ? name : tidied_path(input.name), is_standard};
    if (reuse(id, import)) return;

    Frame& frame = path_.emplace_back(Frame{id, Source(id.first, input.bytes, input.first_line)});
    on_path_.insert(id);
    frame.bytes = std::move(input.bytes);
    frame.has_prelude = loader_.has_prelude() || requests_prelude(frame.source.text());
    frame.text = std::make_unique<TokenisedText>(loader_.terms(), frame.source, Expected::Terms,
                                                 surroundings_of(frame));
    frame.imports = imports_of(loader_.terms(), *frame.text);
  }

  bool reuse(const Id& id, const Import& import) {
    if (on_path_.contains(id)) {
      const auto first = std::find_if(path_.begin(), path_.end(),
                                      [&](const Frame& frame) { return frame.id == id; });
      path_.back().source.fail_at(
          import.span, message("import_cycle", "these imports go round in a circle: {}",
                               concat(chain(static_cast<std::size_t>(first - path_.begin())),
                                      " -> ", id.first)));
    }
    const auto found = done_.find(id);
    if (found != done_.end()) path_.back().found.push_back(found->second);
    return found != done_.end();
  }

  InputText fetch(const Id& id, const Import& import) {
    Result<InputText> input =
        id.second ? standard_module(id.first)
        : modules_.find
            ? attempt([&] { return modules_.find(id.first).value(); })
            : Error{ErrorKind::BadInput, {{"only the standard library is at hand here"}}};
    if (input || input.error().kind != ErrorKind::BadInput) return std::move(input).value();
    Diagnostic error =
        message("no_module", "cannot import {}: {}", id.first, input.error().message());
    if (!id.second && standard_module(concat(kStandardFolder, import.path, kModuleExtension)))
      error.advice = {write_instead(concat(kStandardFolder, import.path))};
    if (path_.size() > 1) error.message += concat("; the imports that lead here are ", chain(0));
    path_.back().source.fail_at(import.span, std::move(error));
  }

  [[nodiscard]] std::string chain(std::size_t first) const {
    constexpr std::size_t kShownAtEachEnd = 8;
    std::string text = path_[first].source.name();
    for (std::size_t i = first + 1; i < path_.size(); ++i) {
      const bool is_shown = i - first < kShownAtEachEnd || path_.size() - i <= kShownAtEachEnd;
      if (is_shown || i - first == kShownAtEachEnd)
        text += concat(" -> ", is_shown ? path_[i].source.name() : "…");
    }
    return text;
  }

  const Environment& surroundings_of(const Frame& frame) {
    return frame.has_prelude ? loader_.stored_prelude() : nothing_;
  }

  const Module& finish(Frame& frame) {
    const Module*& latest = modules_.latest_[frame.id];
    if (latest != nullptr && latest->bytes == frame.bytes &&
        latest->has_prelude == frame.has_prelude && latest->imports == frame.found)
      return *latest;
    ReadingRules rules = reading_rules({}, Names::Auto);
    rules.host = this;
    rules.is_module = true;
    rules.is_library = frame.id.second;
    Document document =
        read_statements(loader_.terms(), *frame.text, surroundings_of(frame), rules);
    Module module{frame.id,    std::move(frame.bytes), frame.has_prelude,
                  frame.found, Environment(),          std::move(document.notes)};
    const std::size_t terms =
        document.statements.size() - loader_.define_all(document, module.names);
    if (terms != 0) {
      module.notes.push_back(message("skipped_terms", "only definitions are imported; skipped {}",
                                     count_of(terms, "term"))
                                 .in(module.id.first));
    }
    return *(latest = &modules_.modules_.emplace_back(std::move(module)));
  }

  Modules& modules_;
  Loader& loader_;
  std::vector<Diagnostic>& notes_;
  const Environment nothing_;
  /// A frame never moves, since its text refers to its source.
  std::deque<Frame> path_;
  std::set<Id> on_path_;
  std::map<Id, const Module*> done_;
};

std::vector<ImportedModule> Modules::import(const Source& importer, std::span<const Import> imports,
                                            std::vector<Diagnostic>& notes) {
  return Search(*this, notes).run(importer, imports);
}

}  // namespace ski
