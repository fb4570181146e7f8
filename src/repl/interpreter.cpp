#include "repl/interpreter.h"

#include <algorithm>
#include <unordered_map>

#include "terminal/system.h"

namespace ski::cli {

namespace {

/// What people type before they know of the colon.
bool is_word_for_directive(std::string_view line) {
  line = line.substr(0, line.find_last_not_of(" \t\r\n") + 1);
  if (line.ends_with("()")) line.remove_suffix(2);
  if (line.starts_with("help "))
    return std::ranges::count(directives(), line.substr(5), &Directive::name) != 0;
  return line == "help" || line == "quit" || line == "exit";
}

/// Finds the definitions further down a text that a statement cannot be read without.
class Lookahead {
 public:
  Lookahead(Session& session, const std::vector<Outline::Piece>& pieces)
      : session_(session), pieces_(pieces), is_taken_(pieces.size()) {
    for (std::size_t i = 0; i < pieces.size(); ++i) first_.try_emplace(pieces[i].name, i);
  }

  /// Returns false if the piece has been taken already.
  bool take(std::size_t index) {
    const bool was_taken = is_taken_[index];
    is_taken_[index] = true;
    return !was_taken;
  }

  [[nodiscard]] bool is_wanted_by(std::size_t index) const {
    return std::ranges::any_of(pieces_[index].words,
                               [&](const std::string& word) { return is_missing(word); });
  }

  /// Takes those that the piece needs, and gives them as one text, with the piece if it is a
  /// definition.
  InputText take_definitions_for(std::size_t index) {
    std::vector<std::size_t> group = {index};
    for (std::size_t i = 0; i < group.size(); ++i) {
      for (const std::string& word : pieces_[group[i]].words) {
        if (is_missing(word) && take(first_.at(word))) group.push_back(first_.at(word));
      }
    }
    if (pieces_[index].name.empty()) group.erase(group.begin());
    std::ranges::sort(group);
    InputText text = group.empty() ? InputText() : pieces_[group.front()].text;
    auto line = text.first_line + static_cast<std::size_t>(std::ranges::count(text.bytes, '\n'));
    for (std::size_t i = 1; i < group.size(); ++i) {
      const InputText& next = pieces_[group[i]].text;
      const std::size_t gap = std::max(next.first_line, line + 1) - line;
      text.bytes += std::string(gap, '\n') + next.bytes;
      line += gap + static_cast<std::size_t>(std::ranges::count(next.bytes, '\n'));
    }
    return text;
  }

 private:
  /// A built-in can be no variable, and keeps its meaning.
  [[nodiscard]] bool is_missing(const std::string& word) const {
    return first_.contains(word) && !session_.definition(word) && session_.variable(word);
  }

  Session& session_;
  const std::vector<Outline::Piece>& pieces_;
  std::vector<bool> is_taken_;
  std::unordered_map<std::string, std::size_t> first_;
};

}  // namespace

bool is_directive(std::string_view line) {
  const std::size_t start = line.find_first_not_of(" \t");
  return start != std::string_view::npos && line[start] == ':';
}

Interpreter::Interpreter(Session& session, Settings settings, Console& console, Person* person)
    : session_(session),
      settings_(std::move(settings)),
      console_(console),
      person_(person),
      is_interactive_(person != nullptr),
      definitions_(session, is_interactive_) {
  console.word_for_repl();
  session.on_note([&console](const Diagnostic& remark) { console.note(remark); });
  load_requested(settings_.shared());
}

void Interpreter::enter(const std::string& text, std::size_t line) {
  std::string gathered;
  const auto enter_gathered = [&] {
    if (!gathered.empty()) guarded([&] { statements(std::exchange(gathered, "")); });
  };
  for (std::string_view rest = text; !rest.empty() && !has_quit_; ++line) {
    const std::string_view one = rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
    rest.remove_prefix(one.size());
    const bool is_word = is_word_for_directive(one) && !is_unfinished(gathered);
    if (is_word || is_directive(one)) enter_gathered();
    const std::string wanted(is_word ? one.substr(0, one.starts_with("help ") ? one.size() : 4)
                                     : one.substr(one.find(':') + 1));
    if (is_word ? definitions_.find(wanted.substr(0, 4)) != nullptr : !is_directive(one)) {
      if (gathered.empty()) line_ = line;
      gathered += one;
      continue;
    }
    if (interrupted()) return;
    line_ = line;
    guarded([&] { directive(wanted); });
  }
  enter_gathered();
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
      call(*settings_.command("eval"), {input(text)});
    return;
  }
  const Outline outline = session_.outline(input(text)).value();
  for (const Diagnostic& remark : outline.notes) note(remark);
  const std::unique_ptr<Command> eval = settings_.command("eval");
  Lookahead lookahead(session_, outline.pieces);
  for (std::size_t i = 0; i < outline.pieces.size() && !interrupted(); ++i) {
    const Outline::Piece& piece = outline.pieces[i];
    if (!lookahead.take(i)) continue;
    if (piece.kind == Outline::Piece::Kind::Declarations) {
      guarded([&] { define(piece.text); });
      continue;
    }
    // What is piped must not depend on how much of it has arrived, so only an error looks ahead.
    const bool looks_ahead = is_interactive_ || (!piece.name.empty() && lookahead.is_wanted_by(i) &&
                                                 !is_readable(piece.text));
    if (looks_ahead || !piece.name.empty()) {
      const InputText definitions = looks_ahead ? lookahead.take_definitions_for(i) : piece.text;
      if (!definitions.bytes.empty()) guarded([&] { define(definitions); });
    }
    if (piece.kind == Outline::Piece::Kind::Test) {
      guarded([&] { call(*settings_.command("test"), {piece.text}); });
    } else if (piece.name.empty()) {
      guarded([&] { call(*eval, {piece.text}); });
    }
  }
}

bool Interpreter::is_readable(const InputText& text) {
  const Result<Done> done =
      attempt([&] { return provide_last_result(text), session_.read(text).value(), Done(); });
  if (std::exchange(it_is_provided_, false)) (void)session_.undefine("it");
  return static_cast<bool>(done);
}

void Interpreter::define(const InputText& input) {
  provide_last_result(input);
  const Names names = settings_.shared().reading().names;
  const Document document = session_.read(input, {Format::Auto, names}).value();
  for (const Diagnostic& remark : document.notes) note(remark);
  definitions_.add(document, input, !it_is_provided_ && names == Names::Auto);
  has_unsaved_ = true;
  update_definitions();
}

void Interpreter::update_definitions() {
  const auto listed = [](const std::vector<std::string>& names) {
    constexpr std::size_t kMaxListed = 12;
    std::string text;
    for (std::size_t i = 0; i < std::min(names.size(), kMaxListed); ++i)
      text += concat(i == 0 ? "" : ", ", names[i]);
    return names.size() > kMaxListed ? concat(text, " and ", names.size() - kMaxListed, " more")
                                     : text;
  };
  const DefinitionLog::Aftermath aftermath = definitions_.update();
  if (!aftermath.updated.empty())
    note({concat("this also changes ", listed(aftermath.updated),
                 aftermath.is_recursive ? ", and the names now refer to each other" : "")});
  if (!aftermath.obstacle.empty())
    note({concat("what was entered before keeps the earlier declarations, since ",
                 aftermath.obstacle)});
  if (!aftermath.stale.empty())
    note({concat(listed(aftermath.stale), aftermath.stale.size() == 1 ? " keeps" : " keep",
                 " the earlier meaning; :defs shows what is stale")});
}

Status Interpreter::call(Command& command, const std::vector<InputText>& inputs, Io* io) {
  for (const InputText& text : inputs) {
    if (!text.is_file) provide_last_result(text);
  }
  FrontEnd front_end{session_, *this, inputs, io};
  front_end.shows_colour = command.shared().output.empty() && console_.colours_results();
  front_end.columns = terminal_columns(front_end.columns);
  const Status status = command.execute(std::move(front_end));
  // A program's own status is no verdict on the session.
  if (io == nullptr) worst_ = std::max(worst_, status);
  return status;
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
  if (!is_interactive_ || is_redirected_ || record.text_field != "result" || !record.fields.empty())
    return;
  std::string gloss =
      record.statement != nullptr ? session_.describe_value(*record.statement).value() : "";
  if (gloss.empty()) gloss = session_.describe_data(*record.term).value();
  if (gloss == record.text || gloss.ends_with(", " + record.text))
    gloss.resize(gloss.size() - std::min(gloss.size(), record.text.size() + 2));
  if (!gloss.empty()) gloss.insert(0, "  = ");
  for (const std::string& name : session_.other_names(*record.term).value())
    if (gloss != "  = " + name) gloss += concat(gloss.empty() ? "  = " : ", ", name);
  if (!gloss.empty()) console_.tell(gloss, true);
}

void Interpreter::error(const Error& error) {
  has_failed_ = true;
  worst_ = std::max(worst_, status_for(error.kind));
  console_.error(error);
}

void Interpreter::note(const Diagnostic& note) { console_.note(note); }

InputText Interpreter::input(std::string text) const {
  return {is_interactive_ ? "<input>" : "<stdin>", std::move(text), false, line_, true};
}

}  // namespace ski::cli
