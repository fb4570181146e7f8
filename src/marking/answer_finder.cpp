#include "marking/answer_finder.h"

#include <algorithm>

#include "marking/answer_file.h"
#include "ski/choices.h"
#include "ski/messages.h"
#include "syntax/names/letters.h"

namespace ski {
namespace {

std::string_view trimmed(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t");
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(" \t") + 1 - first);
}

/// The name in a line `# exercise: NAME`.
std::optional<std::string_view> section_name(std::string_view line) {
  constexpr std::string_view kKey = "exercise:";
  line = trimmed(line);
  if (!line.starts_with('#')) return std::nullopt;
  line = trimmed(line.substr(1));
  if (to_lower_case(line.substr(0, kKey.size())) != kKey) return std::nullopt;
  return trimmed(line.substr(kKey.size()));
}

/// What stands under the last heading for an exercise, and above the first heading of all. The
/// other lines are empty.
struct Sections {
  bool has_any = false;
  std::string above;
  std::string own;
};

Sections sections_of(const InputText& file, const Wanted& wanted) {
  Sections sections;
  std::string* current = &sections.above;
  const std::string_view text = file.bytes;
  for (std::size_t at = 0, number = 1; at < text.size(); ++number) {
    const std::string_view line = text.substr(at, text.find('\n', at) - at);
    at += line.size() + 1;
    if (const std::optional<std::string_view> name = section_name(line)) {
      sections.has_any = true;
      current = *name == wanted.name || *name == wanted.stem ? &sections.own : nullptr;
      if (current != nullptr) sections.own.assign(number, '\n');
    } else if (current != nullptr) {
      current->append(line).push_back('\n');
    }
  }
  return sections;
}

std::optional<InputText> answer_in_section(Terms& terms, const InputText& file,
                                           const Wanted& wanted, const Environment& known) {
  const auto [has_any, above, own] = sections_of(file, wanted);
  if (own.find_first_not_of(" \t\n") == std::string::npos) return std::nullopt;
  const InputText with_helpers{file.name,
                               above + own.substr(std::count(above.begin(), above.end(), '\n'))};
  return AnswerFile(terms, with_helpers, known)
      .answer(terms.symbol(wanted.name), wanted.kind, [](Symbol) { return false; })
      .value_or(InputText{file.name, own, true});
}

/// In lower case, with one `-` between its words, as the playground names a download.
std::string as_file_name(std::string_view title) {
  std::string name;
  for (const char byte : to_lower_case(title)) {
    const bool is_in_word = !is_ascii_byte(byte) || std::isalnum(byte) != 0;
    if (is_in_word || (!name.empty() && name.back() != '-')) name += is_in_word ? byte : '-';
  }
  return name.ends_with('-') ? name.substr(0, name.size() - 1) : name;
}

/// Course systems put the student's name before a file's own, and the playground puts it after.
bool is_called_after(const InputText& file, const Wanted& wanted) {
  const std::string stem = to_lower_case(stem_of(file.name));
  const std::string own = as_file_name(stem.substr(stem.rfind('_') + 1));
  const auto is_or_ends_with = [&](const std::string& name) {
    return stem == to_lower_case(name) || stem.ends_with('_' + to_lower_case(name));
  };
  return is_or_ends_with(wanted.name) || is_or_ends_with(wanted.stem) ||
         (!wanted.title.empty() && (own + '-').starts_with(as_file_name(wanted.title) + '-'));
}

}  // namespace

std::string stem_of(std::string_view path) {
  path.remove_prefix(path.rfind('/') + 1);
  return std::string(path.substr(0, path.size() - extension_of(path).size()));
}

std::optional<FoundAnswer> find_answer(Terms& terms, std::span<const InputText> files,
                                       const Wanted& wanted, const Environment& known) {
  const auto rank = [&](const InputText* file) {
    return is_called_after(*file, wanted) ? 0 : extension_of(file->name) == ".ski" ? 1 : 2;
  };
  std::vector<const InputText*> ranked;
  for (const int next : {0, 1, 2}) {
    for (auto file = files.rbegin(); file != files.rend(); ++file) {
      if (rank(&*file) == next) ranked.push_back(&*file);
    }
  }
  std::optional<FoundAnswer> found;
  const auto look = [&](auto answer_in) {
    for (const InputText* file : found ? std::vector<const InputText*>() : ranked) {
      std::optional<InputText> answer = answer_in(*file);
      if (answer && found) return void(found->rival = file->name);
      if (answer) found = {std::move(*answer)};
    }
  };
  look([&](const InputText& file) { return answer_in_section(terms, file, wanted, known); });
  look([&](const InputText& file) {
    // The student's own definition may have been meant for another exercise.
    const auto prefers_given = [&](Symbol name) {
      return wanted.kind == Exercise::Kind::Derivation ||
             std::count(wanted.others.begin(), wanted.others.end(), terms.spelling(name)) != 0;
    };
    return AnswerFile(terms, {file.name, sections_of(file, wanted).above}, known)
        .answer(terms.symbol(wanted.name), wanted.kind, prefers_given);
  });
  look([&](const InputText& file) {
    const bool is_only_one = wanted.others.empty() && (files.size() == 1 || rank(&file) == 1);
    const bool is_whole = (rank(&file) == 0 || is_only_one) && !sections_of(file, wanted).has_any;
    return is_whole ? std::optional(file) : std::nullopt;
  });
  return found;
}

}  // namespace ski
