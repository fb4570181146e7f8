#include "marking/answer_finder.h"

#include <algorithm>
#include <unordered_map>

#include "ski/choices.h"
#include "ski/messages.h"
#include "syntax/lexing/lexer.h"
#include "syntax/names/letters.h"
#include "syntax/tree/statements.h"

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

/// The last section for the exercise, if it has any text.
std::optional<InputText> section_in(const InputText& file, const Wanted& wanted) {
  std::optional<InputText> section;
  bool is_inside = false;
  const std::string_view text = file.bytes;
  for (std::size_t at = 0, number = 1; at < text.size(); ++number) {
    const std::string_view line = text.substr(at, text.find('\n', at) - at);
    at += line.size() + 1;
    if (const std::optional<std::string_view> name = section_name(line)) {
      is_inside = *name == wanted.name || *name == wanted.stem;
      if (is_inside) section = {file.name, "", true, number + 1};
    } else if (is_inside) {
      section->bytes.append(line).push_back('\n');
    }
  }
  const bool is_blank = section && section->bytes.find_first_not_of(" \t\n") == std::string::npos;
  return is_blank ? std::nullopt : section;
}

/// A file as its definitions, cut by its lines so that an open bracket goes no further.
class DefinitionsInFile {
 public:
  DefinitionsInFile(Terms& terms, const InputText& file)
      : terms_(terms),
        file_(file),
        source_(file.name, file.bytes),
        diagnostics_(source_, terms.budget()),
        lexed_(lex(terms, source_.text(), Expected::Terms, diagnostics_, true)),
        tokens_(lexed_.tokens) {
    cut();
  }

  /// The name's definition, with those that it needs.
  std::optional<InputText> answer(const Wanted& wanted) {
    const Symbol name = terms_.symbol(wanted.name);
    std::vector<bool> is_kept(parts_.size());
    std::vector<std::size_t> pending;
    const auto keep = [&](Symbol word, bool takes_types) {
      for (auto [at, end] = by_name_.equal_range(word); at != end; ++at) {
        if (is_kept[at->second] || (parts_[at->second].is_type && !takes_types)) continue;
        is_kept[at->second] = true;
        pending.push_back(at->second);
      }
    };
    keep(name, wanted.kind == Exercise::Kind::Type);
    if (pending.empty()) return std::nullopt;
    const std::vector<std::size_t> own = pending;
    while (!pending.empty() && wanted.kind != Exercise::Kind::Type) {
      const Part part = parts_[pending.back()];
      pending.pop_back();
      for (const Symbol word : free_words(part)) keep(word, false);
    }
    std::string text = source_.text();
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      if (!is_kept[i]) blank(text, parts_[i].first, parts_[i].end);
    }
    // A derivation or a type is read alone, without `name =` before it.
    for (const std::size_t i :
         wanted.kind != Exercise::Kind::Term ? own : std::vector<std::size_t>())
      blank(text, parts_[i].first, parts_[i].body);
    std::erase(text, '\0');
    return InputText{file_.name, std::move(text), true};
  }

 private:
  /// Places among the tokens. A line that defines nothing has its `body` at `first`.
  struct Part {
    std::size_t first;
    std::size_t body;
    std::size_t end;
    /// It is `name : type`.
    bool is_type;
  };

  /// The place after the `=` or `:` of a definition that starts here, or else `at` itself.
  [[nodiscard]] std::size_t body_of(std::size_t at) const {
    const Tokens rest = without_let(tokens_.subspan(at));
    const std::size_t first = tokens_.size() - rest.size();
    if (const std::size_t head = definition_head(rest); head != 0) return first + head + 1;
    return rest[0].is(TokenKind::Word) && rest[1].is(TokenKind::Colon) ? first + 2 : at;
  }

  void cut() {
    std::size_t margin = 0;
    int brackets = 0;
    int lets = 0;
    for (std::size_t at = 0; at + 1 < tokens_.size(); ++at) {
      terms_.budget().tick();
      const Token token = tokens_[at];
      const bool follows_semicolon =
          at != 0 && tokens_[at - 1].is(TokenKind::Semicolon) && lets == 0;
      const bool is_at_margin = token.starts_line() && indentation(source_.text(), token) <= margin;
      const bool may_start = at == 0 || follows_semicolon || is_at_margin;
      const std::size_t body = may_start ? body_of(at) : at;
      if (may_start && (at == 0 || body != at || (brackets <= 0 && starts_statement(at)))) {
        if (!parts_.empty()) parts_.back().end = at;
        if (body != at)
          by_name_.emplace(without_let(tokens_.subspan(at))[0].symbol(), parts_.size());
        parts_.push_back(
            {at, body, tokens_.size() - 1, body != at && tokens_[body - 1].is(TokenKind::Colon)});
        if (token.starts_line()) margin = indentation(source_.text(), token);
        brackets = lets = 0;
      }
      brackets += depth_change(token);
      lets += token.is(TokenKind::Let) ? 1 : token.is(TokenKind::In) && lets != 0 ? -1 : 0;
    }
  }

  /// A line that starts with an arrow, or follows one, goes on with a derivation.
  [[nodiscard]] bool starts_statement(std::size_t at) const {
    const Token token = tokens_[at];
    const bool joins =
        token.is(TokenKind::Arrow) || token.is(TokenKind::Equals) || token.is(TokenKind::Dot);
    return !joins && (tokens_[at - 1].is(TokenKind::Semicolon) ||
                      !needs_more(tokens_.subspan(parts_.back().first, at - parts_.back().first)));
  }

  /// The names that it may use. The letters of a word count, since `SKT` may be three.
  std::vector<Symbol> free_words(const Part& part) {
    struct Binder {
      Symbol name;
      int depth;
    };
    std::vector<Binder> binders;
    std::vector<Symbol> words;
    int depth = 0;
    bool is_binding = true;
    for (std::size_t at = part.first; at < part.end; ++at) {
      terms_.budget().tick();
      const Token token = tokens_[at];
      depth += depth_change(token);
      while (!binders.empty() && binders.back().depth > depth) binders.pop_back();
      const auto binds = [&](Binder binder) { return binder.name == token.symbol(); };
      if (!token.is(TokenKind::Word)) {
        is_binding = token.is(TokenKind::Lambda) || token.is(TokenKind::LoneLet);
      } else if (is_binding) {
        binders.push_back({token.symbol(), depth});
      } else if (std::none_of(binders.begin(), binders.end(), binds)) {
        add_word(token.symbol(), words);
      }
    }
    return words;
  }

  void add_word(Symbol name, std::vector<Symbol>& words) {
    words.push_back(name);
    if (by_name_.contains(name)) return;
    const std::string word = terms_.spelling(name);
    for_each_letter(word, [&](std::string_view letter) {
      if (is_capital(letter[0]) || word.size() <= 3) words.push_back(terms_.symbol(letter));
    });
  }

  /// From one token up to another. The further bytes of a character become 0.
  void blank(std::string& text, std::size_t first, std::size_t end) const {
    const std::size_t stop = end + 1 == tokens_.size() ? text.size() : tokens_[end].offset();
    for (std::size_t at = tokens_[first].offset(); at < stop; ++at) {
      const bool is_further_byte = (text[at] & 0xC0) == 0x80;
      if (text[at] != '\n') text[at] = is_further_byte ? '\0' : ' ';
    }
  }

  Terms& terms_;
  const InputText& file_;
  Source source_;
  Diagnostics diagnostics_;
  Lexed lexed_;
  Tokens tokens_;
  std::vector<Part> parts_;
  std::unordered_multimap<Symbol, std::size_t> by_name_;
};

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

bool has_sections(const InputText& file) {
  const std::string_view text = file.bytes;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view line = text.substr(at, text.find('\n', at) - at);
    if (section_name(line)) return true;
    at += line.size() + 1;
  }
  return false;
}

}  // namespace

std::string stem_of(std::string_view path) {
  path.remove_prefix(path.rfind('/') + 1);
  return std::string(path.substr(0, path.size() - extension_of(path).size()));
}

std::optional<FoundAnswer> find_answer(Terms& terms, std::span<const InputText> files,
                                       const Wanted& wanted) {
  const auto rank = [&](const InputText* file) {
    return is_called_after(*file, wanted) ? 0 : extension_of(file->name) == ".ski" ? 1 : 2;
  };
  std::vector<const InputText*> ranked;
  for (const int next : {0, 1, 2}) {
    for (const InputText& file : files) {
      if (rank(&file) == next) ranked.push_back(&file);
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
  look([&](const InputText& file) { return section_in(file, wanted); });
  look([&](const InputText& file) {
    return has_sections(file) ? std::nullopt : DefinitionsInFile(terms, file).answer(wanted);
  });
  look([&](const InputText& file) {
    const bool is_only_one = wanted.is_alone && (files.size() == 1 || rank(&file) == 1);
    return !has_sections(file) && (rank(&file) == 0 || is_only_one) ? std::optional(file)
                                                                    : std::nullopt;
  });
  return found;
}

}  // namespace ski
