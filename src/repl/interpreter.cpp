#include "repl/interpreter.h"

#include <algorithm>

#include "terminal/system.h"

namespace ski::cli {

Interpreter::Interpreter(Session& session, Settings settings, Console& console, bool is_interactive)
    : session_(session),
      settings_(std::move(settings)),
      console_(console),
      is_interactive_(is_interactive),
      definitions_(session) {
  session.on_note([&console](const Diagnostic& remark) { console.note(remark); });
  load_requested(settings_.shared());
}

void Interpreter::enter(const std::string& text, std::size_t line) {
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

bool Interpreter::is_unfinished(const std::string& text) {
  const Result<Outline> outline = session_.outline(input(text));
  return outline && outline->is_unfinished && settings_.shared().reading().format == Format::Auto;
}

void Interpreter::guarded(const std::function<void()>& work) {
  session_.set_limits(settings_.shared().limits({}));
  const Job job(session_, Job::Count::Afresh);
  const Result<Done> done = attempt([&] {
    work();
    console_.finish();
    return Done();
  });
  if (!done) error(done.error());
  if (std::exchange(it_is_provided_, false)) (void)session_.undefine("it");
}

void Interpreter::statements(const std::string& text) {
  if (settings_.shared().reading().format != Format::Auto) {
    if (text.find_first_not_of(" \t\r\n") != std::string::npos)
      call(*settings_.command("eval"), input(text));
    return;
  }
  const Outline outline = session_.outline(input(text)).value();
  for (const Diagnostic& remark : outline.notes) note(remark);
  const std::unique_ptr<Command> eval = settings_.command("eval");
  for (const Outline::Piece& piece : outline.pieces) {
    if (interrupted()) return;
    guarded([&] { piece.is_definition ? define(piece.text) : call(*eval, piece.text); });
  }
}

void Interpreter::define(const InputText& input) {
  provide_last_result(input);
  const Names names = settings_.shared().reading().names;
  const Document document = session_.read(input, {Format::Auto, names}).value();
  for (const Diagnostic& remark : document.notes) note(remark);
  definitions_.add(document, input, !it_is_provided_ && names == Names::Auto);
  has_unsaved_ = true;
}

void Interpreter::call(Command& command, const InputText& text) {
  provide_last_result(text);
  FrontEnd front_end{session_, *this};
  if (command.info().operands != Operands::None) front_end.inputs = {text};
  front_end.columns = terminal_columns(front_end.columns);
  worst_ = std::max(worst_, command.execute(std::move(front_end)));
}

void Interpreter::provide_last_result(const InputText& text) {
  if (!last_result_ || session_.definition("it") || !session_.mentions(text, "it").value()) return;
  session_.abbreviate("it", session_.copy_from(*last_session_, *last_result_).value()).value();
  it_is_provided_ = true;
}

void Interpreter::keep_result(Term term) {
  last_result_.reset();
  last_session_.emplace().set_limits(session_.limits());
  last_session_->watch(&interrupted());
  // The result has been printed, so it is no failure if it is too large to keep.
  if (const Result<Term> copy = last_session_->copy_from(session_, term)) last_result_ = *copy;
}

void Interpreter::result(const Record& record) {
  console_.result(record);
  if (!record.term) return;
  keep_result(*record.term);
  if (!is_interactive_ || record.text_field != "result" || !record.fields.empty()) return;
  std::string gloss;
  for (const std::string& name : session_.other_names(*record.term).value())
    gloss += concat(gloss.empty() ? "  = " : ", ", name);
  if (!gloss.empty()) console_.tell(gloss, true);
}

void Interpreter::error(const Error& error) {
  worst_ = std::max(worst_, status_for(error.kind));
  console_.error(error);
}

InputText Interpreter::input(std::string text) const {
  return {is_interactive_ ? "<input>" : "<stdin>", std::move(text), false, line_, true};
}

}  // namespace ski::cli
