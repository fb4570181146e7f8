#include "cli/dialogue.h"

#include <algorithm>

#include "cli/system.h"
#include "commands/cures.h"
#include "commands/idle_options.h"
#include "commands/subjects.h"
#include "core/failure.h"
#include "core/text.h"
#include "syntax/statements.h"
#include "syntax/tokenised_text.h"

namespace ski::cli {

Dialogue::Dialogue(Workspace& workspace, Settings settings, Console& console, bool is_interactive)
    : workspace_(workspace),
      settings_(std::move(settings)),
      console_(console),
      is_interactive_(is_interactive),
      notebook_(workspace) {
  // The REPL's own options are for whichever commands they suit.
  settings_.request.given.clear();
  settings_.given_values.clear();
  settings_.overruled.clear();
  if (settings_.prelude) workspace.load_prelude();
  for (const std::string& path : std::exchange(settings_.libraries, {})) load(path);
}

void Dialogue::enter(const std::string& text, std::size_t line) {
  line_ = line;
  guarded([&] {
    const std::size_t start = text.find_first_not_of(" \t");
    if (start != std::string::npos && text[start] == ':') {
      directive(text.substr(start + 1));
    } else {
      statements(text);
    }
  });
}

bool Dialogue::is_unfinished(const std::string& text) {
  const Result<bool> unfinished = attempt([&] {
    workspace_.budget().restart();
    const Source source("", text);
    const TokenisedText read(workspace_.terms(), source, Dialect::Terms, workspace_.environment());
    return read.has_open_comment() || split_statements(source, read.tokens()).is_unfinished;
  });
  return unfinished && *unfinished && settings_.request.from == Format::Auto;
}

void Dialogue::guarded(const std::function<void()>& work) {
  workspace_.budget().set_limits(settings_.limits({}));
  workspace_.budget().restart();
  const std::size_t mark = workspace_.terms().size();
  const Result<bool> done = attempt([&] {
    work();
    console_.finish();
    return true;
  });
  if (!done) error(done.error());
  if (std::exchange(it_is_provided_, false))
    workspace_.define(workspace_.terms().symbol("it"), kNoTerm);
  workspace_.reclaim(mark);
}

void Dialogue::statements(const std::string& text) {
  const CommandInfo& eval = *command_named("eval");
  if (settings_.request.from != Format::Auto) {
    if (text.find_first_not_of(" \t\r\n") != std::string::npos) call(eval, text, settings_.request);
    return;
  }
  const Source source(input("").name, text, line_);
  TokenisedText whole(workspace_.terms(), source, Dialect::Terms, workspace_.environment());
  // These are about what lies between the statements.
  for (const Diagnostic& remark : whole.remarks().take_notes()) note(remark);
  const std::string_view all = source.text();
  std::size_t counted = 0;
  for (const Tokens statement : split_statements(source, whole.tokens()).statements) {
    if (interrupted()) return;
    const auto [begin, end] = whole.extent(statement);
    const std::string_view skipped = all.substr(counted, begin - counted);
    line_ += static_cast<std::size_t>(std::count(skipped.begin(), skipped.end(), '\n'));
    counted = begin;
    // Blanks in place of what comes before it on its line keep the columns of errors right.
    constexpr std::size_t kWidestIndent = 1000;
    const std::string_view before =
        all.substr(0, begin).substr(begin - std::min(begin, kWidestIndent));
    const std::string piece = concat(std::string(before.size() - (before.rfind('\n') + 1), ' '),
                                     all.substr(begin, end - begin));
    const std::size_t skip = statement.front().is(TokenKind::LoneLet) ? 1 : 0;
    guarded([&] {
      if (definition_head(statement.subspan(skip)) == 0) {
        call(eval, piece, settings_.request);
      } else {
        define(input(piece));
      }
    });
  }
}

void Dialogue::define(const InputText& input) {
  provide_last_result(input.bytes);
  Request request;
  request.names = settings_.request.names;
  const Document document = read_with_cure(workspace_, request, input);
  for (const Diagnostic& remark : document.notes) note(remark);
  notebook_.add(document, input, !it_is_provided_ && settings_.request.names == Names::Auto);
  has_unsaved_ = true;
}

void Dialogue::call(const CommandInfo& info, const std::string& text, Request request) {
  provide_last_result(text);
  request.inputs = {input(text)};
  request.columns = terminal_columns(request.columns);
  workspace_.budget().set_limits(settings_.limits(info.limits));
  Settings settings = settings_;
  settings.request = request;
  note_idle_options(info.name, settings, *this);
  worst_ = std::max(worst_, execute(info.command, workspace_, request, *this));
}

void Dialogue::provide_last_result(const std::string& text) {
  Terms& terms = workspace_.terms();
  const Symbol it = terms.symbol("it");
  if (last_result_ == kNoTerm || workspace_.environment().find(it) != kNoTerm) return;
  const Source source("", text);
  const TokenisedText read(terms, source, Dialect::Terms);
  const Tokens tokens = read.tokens();
  const auto is_it = [&](Token token) { return token.is(TokenKind::Word) && token.symbol() == it; };
  if (std::none_of(tokens.begin(), tokens.end(), is_it)) return;
  const bool defines_it = is_it(tokens[tokens[0].is(TokenKind::LoneLet) ? 1 : 0]) &&
                          std::any_of(tokens.begin(), tokens.end(),
                                      [](Token token) { return token.is(TokenKind::Equals); });
  if (defines_it) return;
  workspace_.define(it, terms.named(it, copy_term(*last_terms_, last_result_, terms)));
  it_is_provided_ = true;
}

void Dialogue::keep_result(Term term) {
  last_result_ = kNoTerm;
  last_terms_.reset();
  last_terms_ = std::make_unique<Terms>(workspace_.budget());
  last_result_ = copy_term(workspace_.terms(), term, *last_terms_);
}

void Dialogue::result(const Record& record) {
  console_.result(record);
  if (record.term == kNoTerm) return;
  // The result has been printed, so it is no failure if it is too large to keep.
  (void)attempt([&] { return keep_result(record.term), true; });
  if (!is_interactive_ || record.text_field != "result" || !record.fields.empty()) return;
  const std::string gloss = glossary_.gloss(workspace_, record.term);
  if (!gloss.empty()) console_.tell("  = " + gloss, true);
}

void Dialogue::error(const Error& error) {
  worst_ = std::max(worst_, verdict_for(error.kind));
  console_.error(error);
}

InputText Dialogue::input(std::string text) const {
  return {is_interactive_ ? "<input>" : "<stdin>", std::move(text), false, line_, true};
}

}  // namespace ski::cli
