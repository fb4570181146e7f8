#include "programs/profiling.h"

#include <algorithm>
#include <map>

#include "core/recursion.h"
#include "core/walk.h"
#include "core/wording.h"
#include "native/native.h"

namespace ski {
namespace {

bool is_from_library(const Loader& loader, Term definition) {
  const Origins* text = loader.origin_of(definition).text;
  return text != nullptr && text->is_library;
}

bool refers_to_itself(Terms& terms, Term definition) {
  return terms.reach(terms.body(as_function_of_itself(terms, definition))) != 0;
}

RunProfile::Row row_for(Loader& loader, Term definition) {
  if (definition == kNoTerm) return {};
  Terms& terms = loader.terms();
  const std::string name = own_name(terms, definition);
  const Origin origin = name == terms.label(definition) ? loader.origin_of(definition)
                                                        : loader.origin_of_member(definition);
  if (origin.text == nullptr) return {name};
  const Source& source = origin.text->source();
  return {name, source.name(), source.line_of(origin.text->entries()[origin.statement].span.begin)};
}

}  // namespace

ProfiledProgram::ProfiledProgram(Loader& loader, Term program)
    : loader_(loader), terms_(loader.terms()), has_loop_(terms_.budget(), false) {
  // Each copy has to be compiled, and beyond this that would show in the profile.
  constexpr std::size_t kMaxNodesCopied = 200'000;
  last_size_ = terms_.size() + kMaxNodesCopied;
  const std::function<bool(Term)> is_arithmetic = native::make_arithmetic_test(terms_);
  for (const Term node : nodes_of(terms_, program, Definitions::Open)) {
    const bool is_definition = terms_.kind(node) >= Kind::Named;
    const bool is_apply = terms_.is_apply(node);
    const bool has_loop =
        (is_apply && has_loop_[terms_.function(node)]) ||
        ((is_apply || terms_.has_body(node)) && has_loop_[terms_.argument(node)]) ||
        (is_definition && refers_to_itself(terms_, node));
    has_loop_.set(node, has_loop && !(is_definition && is_arithmetic(node)));
    if (!is_definition) continue;
    const bool is_own = !is_from_library(loader, node);
    if (!is_own && !has_loop_[node]) helpers_.insert(node);
    if (!is_own || !has_loop_[node]) continue;
    const Term rewritten = terms_.with_body(node, with_own_copies(terms_.body(node), node));
    rewritten_.emplace(node, rewritten);
    calls_.emplace(rewritten, Call{node, kNoTerm});
  }
  term_ = with_own_copies(program, kNoTerm);
}

Term ProfiledProgram::with_own_copies(Term body, Term caller) {
  const auto enter = [&](Term node) {
    if (!has_loop_[node]) return node;
    if (terms_.kind(node) < Kind::Named) return kNoTerm;
    if (const auto own = rewritten_.find(node); own != rewritten_.end()) return own->second;
    return terms_.size() < last_size_ ? copy_of({caller, node}) : node;
  };
  return rewrite(terms_, body, enter, [](Term, Term rebuilt) { return rebuilt; });
}

Term ProfiledProgram::copy_of(Call call) {
  const auto enter = [&](Term node) { return has_loop_[node] ? kNoTerm : node; };
  return rewrite(terms_, call.library_function, enter, [&](Term node, Term rebuilt) {
    if (terms_.kind(node) < Kind::Named) return rebuilt;
    // Equal terms are one term, so only another name makes a copy.
    const Term copy =
        definition_from(terms_, terms_.symbol(concat(terms_.label(node), ' ', calls_.size())),
                        terms_.kind(node) == Kind::Rule ? terms_.missing(node) : 0,
                        as_function_of_itself(terms_, rebuilt));
    calls_.emplace(copy, call);
    return copy;
  });
}

Term ProfiledProgram::original_of(Term definition) const {
  const auto found = calls_.find(definition);
  if (found == calls_.end()) return definition;
  return found->second.caller != kNoTerm ? found->second.caller : found->second.library_function;
}

RunProfile ProfiledProgram::profile(const native::Costs& costs) const {
  using Overhead = native::Costs::Overhead;
  RunProfile profile{{},
                     costs.seconds_of(Overhead::Arithmetic),
                     costs.seconds_of(Overhead::Collecting),
                     costs.seconds_of(Overhead::Compiling),
                     costs.seconds_of(Overhead::Waiting)};
  std::map<std::tuple<std::string, std::size_t, std::string, std::string>, std::size_t> places;
  for (const auto& [definition, cost] : costs.by_definition()) {
    const auto found = calls_.find(definition);
    const Call call = found != calls_.end() ? found->second : Call{definition, kNoTerm};
    RunProfile::Row row = row_for(loader_, call.caller);
    if (call.library_function != kNoTerm)
      row.library_function = terms_.label(call.library_function);
    const auto [place, is_new] = places.try_emplace(
        {row.file, row.line, row.name, row.library_function}, profile.rows.size());
    if (is_new) profile.rows.push_back(std::move(row));
    profile.rows[place->second].seconds += cost.seconds;
    profile.rows[place->second].bytes_allocated += cost.bytes;
  }
  std::sort(
      profile.rows.begin(), profile.rows.end(),
      [](const RunProfile::Row& a, const RunProfile::Row& b) { return a.seconds > b.seconds; });
  return profile;
}

std::optional<Diagnostic> note_on_running(Loader& loader, const native::Costs& costs,
                                          const ProfiledProgram* profiled) {
  constexpr std::size_t kMaxNamed = 4;
  std::map<Term, std::size_t> counts;
  for (const Term definition : costs.recent()) {
    if (definition != kNoTerm)
      ++counts[profiled != nullptr ? profiled->original_of(definition) : definition];
  }
  if (counts.empty()) return std::nullopt;
  std::vector<std::pair<Term, std::size_t>> ranked(counts.begin(), counts.end());
  std::sort(ranked.begin(), ranked.end(), [](auto a, auto b) {
    return std::pair(b.second, a.first) < std::pair(a.second, b.first);
  });
  ranked.resize(std::min(ranked.size(), kMaxNamed));
  std::vector<std::string> names;
  bool has_library = false;
  for (const auto& [definition, count] : ranked) {
    const RunProfile::Row row = row_for(loader, definition);
    names.push_back(row.file.empty() ? row.name
                                     : concat(row.name, " (", row.file, ':', row.line, ')'));
    has_library |= is_from_library(loader, definition);
  }
  Diagnostic note = message("was_running", "the program was running {}", joined_with_and(names));
  if (has_library && profiled == nullptr)
    note.advice = {set_option("profile", "", "to see which of your definitions that was for")};
  return note;
}

}  // namespace ski
