#include "syntax/reading/origins.h"

namespace ski {

Diagnostic TypeFault::as_note() const {
  return placed_at(reason,
                   message("untyped", "'{}' has no type, so it is taken to fit anything: {}", name,
                           reason.message));
}

void Origins::start() {
  operands_.clear();
  rows_begin_ = static_cast<std::uint32_t>(expressions_.rows.size());
  is_recording_ = true;
}

void Origins::add(Form form, TextSpan span, std::uint32_t value) {
  // With a row for every part, reading megabytes of generated text would take half as much memory
  // again.
  constexpr std::size_t kMaxRows = 1 << 16;
  constexpr std::size_t kMaxRowsOfProgram = 1 << 24;
  std::vector<Expression>& rows = expressions_.rows;
  is_recording_ &= rows.size() < (is_program_ ? kMaxRowsOfProgram : kMaxRows);
  if (!is_recording_) return;
  std::size_t parts = form >= Form::Apply ? 2 : form >= Form::Lambda ? 1 : 0;
  const std::uint32_t first = parts == 0 ? 0 : operands_[operands_.size() - parts].row;
  for (; parts != 0; --parts, operands_.pop_back()) {
    const TextSpan part = operands_.back().with_brackets;
    span = span.end == 0 ? part
                         : TextSpan(std::min(span.begin, part.begin), std::max(span.end, part.end));
  }
  operands_.push_back({static_cast<std::uint32_t>(rows.size()), span});
  rows.push_back({span, first, value, form});
}

void Origins::leaf(TextSpan span, Term term, Origin use) {
  add(Form::Leaf, span, index_of(term));
  if (!is_recording_ || use.text == nullptr) return;
  expressions_.uses.push_back(use);
  expressions_.rows.back().first = static_cast<std::uint32_t>(expressions_.uses.size());
}

void Origins::lambda(TextSpan head, Symbol binder, std::optional<TypeScheme> binder_type) {
  std::vector<TypeScheme>& types = expressions_.binder_types;
  if (binder_type) types.push_back(std::move(*binder_type));
  add(Form::Lambda, head, binder_type ? static_cast<std::uint32_t>(types.size()) : 0);
  if (is_recording_) expressions_.rows.back().binder = binder;
}

void Origins::case_of(TextSpan keyword, const DataType& type) {
  add(Form::Case, keyword, static_cast<std::uint32_t>(expressions_.data_types.size()));
  expressions_.data_types.push_back(&type);
}

void Origins::bracket(TextSpan span) {
  if (is_recording_) operands_.back().with_brackets = span;
}

void Origins::bracket_list(TextSpan span) {
  if (is_recording_) expressions_.rows.back().span = operands_.back().with_brackets = span;
}

Origin Origins::finish(TextSpan statement, Symbol name) {
  if (!is_recording_) expressions_.rows.resize(rows_begin_);
  entries_.push_back({kNoTerm, statement, name, rows_begin_,
                      static_cast<std::uint32_t>(expressions_.rows.size())});
  return {this, static_cast<std::uint32_t>(entries_.size() - 1)};
}

void Origins::set_terms(const std::vector<Statement>& statements) {
  for (std::size_t i = 0; i < entries_.size(); ++i) entries_[i].term = statements[i].term;
}

Origin Origins::first_definition(Symbol name) const {
  if (by_name_.empty()) {
    for (std::uint32_t i = 0; i < entries_.size(); ++i) by_name_.try_emplace(entries_[i].name, i);
  }
  return {this, by_name_.at(name)};
}

Origin Origins::origin_of(Term term) const {
  if (by_term_.empty()) {
    for (std::uint32_t i = 0; i < entries_.size(); ++i) {
      std::uint32_t& best = by_term_.try_emplace(entries_[i].term, i).first->second;
      if (entries_[i].name != kNoName || entries_[best].name == kNoName) best = i;
    }
  }
  const auto found = by_term_.find(term);
  return found != by_term_.end() ? Origin{this, found->second} : Origin();
}

Origin Origins::origin_of(const Statement& statement) const {
  // The constructors are in the order of the text, and so are the other statements after them.
  const auto others = entries_.begin() + static_cast<std::ptrdiff_t>(constructors.size());
  for (const auto& [first, last] :
       {std::pair(entries_.begin(), others), std::pair(others, entries_.end())}) {
    const auto found = std::partition_point(
        first, last, [&](const Entry& entry) { return entry.span.begin < statement.begin; });
    if (found != last && found->term == statement.term && found->span.begin < statement.end)
      return {this, static_cast<std::uint32_t>(found - entries_.begin())};
  }
  return origin_of(statement.term);
}

std::optional<Origins::Place> Origins::find(Term term, const Path* path) const {
  const Origin origin = origin_of(term);
  if (origin.text == nullptr) return std::nullopt;
  const Entry& entry = entries_[origin.statement];
  const bool is_definition = entry.name != kNoName;
  if (path == nullptr || entry.rows_end == entry.rows_begin)
    return Place{source_.at(entry.span), false, is_definition, entries_.size() == 1, {}};

  const std::vector<Expression>& rows = expressions_.rows;
  std::vector<std::size_t> lets;
  std::size_t row = entry.rows_end - 1;
  std::size_t depth = 0;
  for (;; ++depth) {
    while (rows[row].form == Form::Condition) --row;
    const Form form = rows[row].form;
    if (form == Form::Let) lets.push_back(depth);
    const bool has_shape_of_term = form == Form::Apply || form == Form::Lambda || form == Form::Let;
    if (!has_shape_of_term || depth == path->size()) break;
    const bool is_last_part = form == Form::Lambda || (*path)[depth] != (form == Form::Let);
    row = is_last_part ? row - 1 : rows[row].first;
  }
  return Place{source_.at(rows[row].span), depth == path->size(), is_definition,
               entries_.size() == 1, std::move(lets)};
}

void check_unambiguous(const Source& source, std::size_t offset, std::string_view name,
                       const Meaning& meaning) {
  if (meaning.rival == nullptr) return;
  source.fail_at(offset, ambiguous_name(name, meaning.origin.text->source().name(),
                                        meaning.rival->source().name()));
}

ConstructorOf constructor_at(Origin origin) {
  if (origin.text == nullptr) return {};
  const auto found = origin.text->constructors.find(origin.statement);
  return found != origin.text->constructors.end() ? found->second : ConstructorOf();
}

}  // namespace ski
