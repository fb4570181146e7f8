#include "syntax/claims/exercise_text.h"

#include <algorithm>

#include "ski/messages.h"
#include "syntax/names/letters.h"
#include "syntax/text/cursor.h"

namespace ski {
namespace {

/// The offset of the first character that is no blank, at or after `at` on its line.
std::size_t after_indentation(std::string_view text, std::size_t at) {
  Cursor cursor(text, at);
  cursor.skip_blanks();
  return cursor.offset();
}

bool is_blank_from(std::string_view text, std::size_t at) {
  const char32_t next = Cursor(text, after_indentation(text, at)).peek();
  return next == '\n' || next == Cursor::kEnd;
}

std::size_t next_line(std::string_view text, std::size_t at) {
  return std::min(text.find('\n', at), text.size() - 1) + 1;
}

/// Each without the blanks around it.
std::vector<std::string_view> trimmed_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  for (std::size_t at = 0; at < text.size(); at = next_line(text, at)) {
    const std::size_t first = after_indentation(text, at);
    const std::string_view line = text.substr(first, next_line(text, at) - first);
    lines.push_back(line.substr(0, line.find_last_not_of(" \t\n") + 1));
  }
  while (!lines.empty() && lines.back().empty()) lines.pop_back();
  if (!lines.empty() && lines.front().empty()) lines.erase(lines.begin());
  return lines;
}

void check_key(const Source& source, std::size_t offset, const std::string& key,
               const std::vector<ExerciseEntry>& earlier) {
  const std::vector<std::string_view> keys = {"version", "id",     "title",    "task",   "hint",
                                              "name",    "allow",  "given",    "for",    "check",
                                              "prove",   "form",   "smallest", "derive", "strategy",
                                              "type",    "system", "points",   "hidden", "omitted"};
  if (std::find(keys.begin(), keys.end(), key) == keys.end()) {
    const std::string nearest = nearest_name(key, keys);
    Diagnostic error = message("unknown_key", "'{}' is no key of an exercise", key);
    if (nearest.empty()) error.message += "; to go on with the line above, indent this one";
    if (!nearest.empty()) error.advice = {write_instead(nearest)};
    source.fail_at(offset, std::move(error));
  }
  const auto is_same = [&](const ExerciseEntry& entry) { return entry.key == key; };
  if (!is_among(key, {"check", "hidden", "for"}) &&
      std::any_of(earlier.begin(), earlier.end(), is_same))
    source.fail_at(offset, message("repeated_key",
                                   "there is a {}: already; for several lines, indent them", key));
}

}  // namespace

std::string ExerciseEntry::prose() const {
  std::string text;
  for (const std::string_view line : trimmed_lines(value.text())) {
    const bool starts_paragraph = text.empty() || text.back() == '\n';
    if (!line.empty() || !starts_paragraph)
      text += concat(line.empty() ? "\n\n" : starts_paragraph ? "" : " ", line);
  }
  return text;
}

std::string ExerciseEntry::lines() const {
  std::string text;
  for (const std::string_view line : trimmed_lines(value.text()))
    text += concat(text.empty() ? "" : "\n", line);
  return text;
}

std::vector<std::string> ExerciseEntry::words() const {
  std::vector<std::string> found(1);
  for (Cursor cursor(value.text()); cursor.peek() != Cursor::kEnd;) {
    if (const char32_t code = cursor.take(); code == '#') {
      cursor.skip_line();
    } else if (!is_blank(code) && code != ',') {
      append_utf8(found.back(), code);
    } else if (!found.back().empty()) {
      found.emplace_back();
    }
  }
  if (found.back().empty()) found.pop_back();
  return found;
}

std::vector<ExerciseEntry> read_exercise_entries(const Source& source) {
  constexpr std::size_t kMaxEntries = 1000;
  const std::string_view text = source.text();
  std::vector<ExerciseEntry> entries;
  for (std::size_t at = 0; at < text.size();) {
    if (is_blank_from(text, at) || Cursor(text, after_indentation(text, at)).peek() == '#') {
      at = next_line(text, at);
      continue;
    }
    Cursor cursor(text, at);
    std::string key;
    while (is_letter(cursor.peek())) append_utf8(key, cursor.take());
    cursor.skip_blanks();
    if (key.empty() || !cursor.accept(':')) {
      source.fail_at(
          at,
          entries.empty() || key.empty()
              ? message("expected_key", "expected a key and a colon, such as task:")
              : message(
                    "expected_key",
                    "expected a key and a colon; to go on with the line above, indent this one"));
    }
    if (entries.size() == kMaxEntries)
      source.fail_at(at, message("too_large", "an exercise has up to {} keys", kMaxEntries));
    key = to_lower_case(key);
    check_key(source, at, key, entries);

    const std::size_t begin = cursor.offset();
    do at = next_line(text, at);
    while (at < text.size() && (is_blank(Cursor(text, at).peek()) || is_blank_from(text, at)));
    const Diagnostic place = source.at(begin);
    entries.push_back(
        {key, after_indentation(text, begin),
         Source(source.name(),
                std::string(place.column - 1, ' ').append(text.substr(begin, at - begin)),
                place.line)});
    if (entries.back().prose().empty())
      source.fail_at(begin, message("bad_value", "expected a value after this key"));
    if (key == "version" && entries.back().words() != std::vector<std::string>{"1"})
      source.fail_at(entries.back().offset,
                     message("unknown_version", "this release reads exercises of version 1"));
  }
  return entries;
}

}  // namespace ski
