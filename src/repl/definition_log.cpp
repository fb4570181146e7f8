#include "repl/definition_log.h"

#include <algorithm>

#include "ski/messages.h"

namespace ski::cli {
namespace {

/// Literals are made of these, whatever the names mean.
bool is_part_of_literals(const std::string& name) {
  return name == "cons" || name == "nil" ||
         name.find_first_not_of("0123456789") == std::string::npos;
}

/// Such a file is read by the rules of its day.
bool is_saved_version_1(const std::string& text, const std::string& heading) {
  const std::size_t second_line = heading.find('\n') + 1;
  return text.starts_with(heading.substr(0, second_line)) &&
         !text.substr(second_line).starts_with("# ski: version");
}

}  // namespace

std::size_t DefinitionLog::add(const Document& document, const InputText& input,
                               bool is_self_contained) {
  has_new_declarations_ |=
      !session_->imports().empty() && (input.is_file || document.statements.empty());
  const std::size_t count = session_->adopt(document).value();
  const std::string all = count != 0 && is_self_contained ? text_of(input).value() : "";
  const bool is_old = is_saved_version_1(all, session_->saved_heading());
  ++time_;
  for (const Statement& statement : document.statements) {
    if (statement.role != Statement::Role::Definition) continue;
    const std::string name = session_->name(statement.term).value();
    std::string text =
        all.empty() ? "" : all.substr(statement.begin, statement.end - statement.begin);
    if (!text.empty() && !statement.declaration.empty())
      text = statement.is_constructor ? statement.declaration
                                      : concat(statement.declaration, '\n', text);
    has_new_declarations_ |= statement.is_constructor && !entries_.empty();
    const bool has_changed_meaning =
        is_old && (text.find('[') != std::string::npos || text.find("lambda") != std::string::npos);
    const bool is_rereadable = !text.empty() && !has_changed_meaning;
    const std::size_t number = find(name) != nullptr ? find(name)->number : ++count_;
    record(statement, {statement.term,
                       std::move(text),
                       input.is_file ? input.name : "",
                       number,
                       {},
                       is_rereadable,
                       false,
                       statement.is_constructor,
                       !statement.declaration.empty()});
    changed_[name] = time_;
  }
  return count;
}

void DefinitionLog::record(const Statement& statement, Entry entry) {
  const std::string name = session_->name(statement.term).value();
  entry.definition = statement.term;
  entry.words.clear();
  entry.had_prelude = session_->has_prelude();
  std::set<Term> otherwise_named;
  for (const std::string& used :
       std::set(statement.other_names.begin(), statement.other_names.end())) {
    const std::optional<Term> meaning = session_->definition(used);
    if (!meaning) continue;
    otherwise_named.insert(*meaning);
    users_[used].insert(name);
    entry.words.emplace_back(used, *meaning);
  }
  for (const Term word : session_->words_of(entry.definition).value()) {
    std::string used = session_->name(word).value();
    if (otherwise_named.contains(word) && session_->definition(used) != word) continue;
    // The last result is a value, and no name that could change.
    if (used == name || (used == "it" && entry.text.empty())) continue;
    users_[used].insert(name);
    entry.words.emplace_back(std::move(used), word);
  }
  entries_.insert_or_assign(name, std::move(entry));
}

bool DefinitionLog::remove(const std::string& name) {
  if (entries_.erase(name) == 0) return false;
  session_->undefine(name).value();
  changed_[name] = ++time_;
  return true;
}

void DefinitionLog::remove_file(const std::string& file) {
  for (const std::string& name : names()) {
    if (find(name)->file == file) remove(name);
  }
}

void DefinitionLog::follow_declarations(const std::map<std::string, std::size_t>& changed,
                                        Aftermath& aftermath) {
  std::vector<std::string> entered = names();
  std::erase_if(entered, [&](const std::string& name) {
    const Entry& entry = *find(name);
    return changed.contains(name) || !entry.file.empty() || !can_reread(entry) ||
           (!is_function(entry) && leads_back(name));
  });
  const Result<std::vector<std::string>> updated = reread(entered);
  if (!updated) return void(aftermath.obstacle = updated.error().message());
  for (const std::string& name : *updated) {
    if (std::ranges::count(aftermath.updated, name) == 0) aftermath.updated.push_back(name);
  }
}

DefinitionLog::Aftermath DefinitionLog::update() {
  const std::map<std::string, std::size_t> changed = std::exchange(changed_, {});
  std::set<std::string> touched;
  std::vector<std::string> pending;
  const auto touch = [&](const std::string& user) {
    if (touched.insert(user).second && can_reread(*find(user))) pending.push_back(user);
  };
  for (const auto& change : changed) {
    const std::string& name = change.first;
    for (const std::string& user : users_of(name)) {
      // What came in the same text, or later, has the meaning that the rules for files give it.
      const bool is_newer = changed.contains(user) && changed.at(user) >= change.second;
      const auto is_outdated = [&](const auto& word) {
        return word.first == name && session_->definition(name) != word.second;
      };
      if (!is_newer && std::ranges::any_of(find(user)->words, is_outdated)) touch(user);
    }
  }
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows as it is read.
  for (std::size_t i = 0; i < pending.size(); ++i) {
    for (const std::string& user : users_of(pending[i])) touch(user);
  }
  const auto is_newest = [&](const std::string& name) {
    return changed.contains(name) && changed.at(name) == time_;
  };
  // `b = c c`, where `c = b`, means the earlier b. Only a function is likely to be meant as
  // recursion.
  const bool would_loop = std::ranges::any_of(pending, [&](const std::string& name) {
    return is_newest(name) && !is_function(*find(name)) && leads_back(name);
  });
  const Result<std::vector<std::string>> updated =
      reread(would_loop ? std::vector<std::string>() : in_order({pending.begin(), pending.end()}));
  Aftermath aftermath{updated ? *updated : std::vector<std::string>(), {}};
  if (std::exchange(has_new_declarations_, false)) follow_declarations(changed, aftermath);
  std::erase_if(aftermath.updated, [&](const std::string& name) {
    aftermath.is_recursive |= is_newest(name) && leads_back(name);
    return is_newest(name);
  });
  for (const std::string& name : in_order(touched)) {
    if (!outdated_word(*find(name)).empty()) aftermath.stale.push_back(name);
  }
  return aftermath;
}

bool DefinitionLog::is_function(const Entry& entry) const {
  return session_->kind(session_->body(entry.definition).value()).value() == TermKind::Lambda;
}

bool DefinitionLog::leads_back(const std::string& name) const {
  std::set<std::string> seen;
  for (std::vector<std::string> pending = users_of(name); !pending.empty();) {
    const std::string user = std::move(pending.back());
    pending.pop_back();
    if (user == name) return true;
    if (!seen.insert(user).second) continue;
    for (std::string& next : users_of(user)) pending.push_back(std::move(next));
  }
  return false;
}

bool DefinitionLog::can_reread(const Entry& entry) const {
  const auto must_stay = [&](const auto& word) {
    const TermKind kind = session_->kind(word.second).value();
    const bool is_defined = session_->definition(word.first).has_value();
    if (kind == TermKind::Variable) return is_defined && !binds_late_;
    return kind >= TermKind::Abbreviation && !is_part_of_literals(word.first) && !is_defined;
  };
  // The prelude gives digits and square brackets another meaning.
  const auto is_digits = [](const auto& word) { return is_part_of_literals(word.first); };
  const bool may_differ =
      entry.had_prelude != session_->has_prelude() &&
      (entry.text.find('[') != std::string::npos || std::ranges::any_of(entry.words, is_digits));
  return entry.is_rereadable && !entry.is_constructor && !may_differ &&
         std::ranges::none_of(entry.words, must_stay);
}

/// As one text, so that they can refer to each other. Returns those that have changed.
Result<std::vector<std::string>> DefinitionLog::reread(const std::vector<std::string>& names) {
  std::vector<std::string> updated;
  if (names.empty()) return updated;
  InputText input{.name = "<input>", .bytes = "", .is_entered = true};
  for (const std::string& name : names) input.bytes += find(name)->text + '\n';
  const Result<Document> document = session_->read(input, {.hides_earlier_meanings = true});
  if (!document) return document.error();
  if (document->statements.size() != names.size()) return updated;
  session_->adopt(*document).value();
  for (std::size_t i = 0; i < names.size(); ++i) {
    Entry entry = *find(names[i]);
    if (entry.definition != document->statements[i].term) updated.push_back(names[i]);
    record(document->statements[i], std::move(entry));
  }
  return updated;
}

const DefinitionLog::Entry* DefinitionLog::find(const std::string& name) const {
  const auto found = entries_.find(name);
  return found != entries_.end() ? &found->second : nullptr;
}

std::vector<std::string> DefinitionLog::in_order(const std::set<std::string>& names) const {
  std::vector<std::string> ordered(names.begin(), names.end());
  std::ranges::sort(ordered, {}, [&](const std::string& name) { return find(name)->number; });
  return ordered;
}

std::vector<std::string> DefinitionLog::names() const {
  std::set<std::string> all;
  for (const auto& [name, entry] : entries_) all.insert(name);
  return in_order(all);
}

std::vector<std::string> DefinitionLog::users_of(const std::string& name) const {
  if (!users_.contains(name)) return {};
  // Nothing is ever taken out of `users_`.
  std::set<std::string> users = users_.at(name);
  std::erase_if(users, [&](const std::string& user) {
    return find(user) == nullptr || std::ranges::none_of(find(user)->words, [&](const auto& word) {
             return word.first == name;
           });
  });
  return in_order(users);
}

std::string DefinitionLog::outdated_word(const Entry& entry) const {
  for (const auto& [name, meaning] : entry.words) {
    const std::optional<Term> present = session_->definition(name);
    const bool was_defined = session_->kind(meaning).value() >= TermKind::Abbreviation;
    if (was_defined ? present != meaning && !is_part_of_literals(name) : present.has_value())
      return name;
  }
  return "";
}

std::string DefinitionLog::listed(const Entry& entry) const {
  const std::string text =
      entry.text.empty() ? session_->standalone_text(entry.definition).value() : entry.text;
  const std::string word = entry.text.empty() ? "" : outdated_word(entry);
  return word.empty() ? text : concat(text, "    # stale: it has an earlier meaning of ", word);
}

}  // namespace ski::cli
