#include "terminal/console.h"

#include <unistd.h>

#include <cmath>

#include "commands/json.h"
#include "ski/failure.h"
#include "ski/host.h"
#include "ski/messages.h"
#include "terminal/advice.h"
#include "terminal/files.h"
#include "terminal/graphviz.h"
#include "terminal/render.h"
#include "terminal/system.h"

namespace ski::cli {
namespace {

constexpr std::size_t kBufferSize = 1 << 16;
/// Work that ends sooner than this needs no progress line.
constexpr double kQuietSeconds = 0.5;

void write_to_stdout(std::string_view text) {
  if (!write_all(STDOUT_FILENO, text, "standard output")) throw PipeClosed();
}

}  // namespace

Console::Console(Session& session, bool json, std::string output_path)
    : session_(session),
      json_(json),
      output_path_(std::move(output_path)),
      colours_results_(output_path_.empty() && wants_colour(STDOUT_FILENO)),
      colours_messages_(wants_colour(STDERR_FILENO)),
      is_interactive_(isatty(STDOUT_FILENO) != 0) {
  session.on_progress([this, has_terminal = isatty(STDERR_FILENO) != 0](const Usage& usage) {
    flush();
    if (has_terminal && usage.seconds > kQuietSeconds && !usage.is_running_program)
      show_progress(usage);
  });
}

Console::~Console() { session_.on_progress({}); }

void Console::redirect(std::string output_path) {
  flush();
  pending_.clear();
  output_path_ = std::move(output_path);
  colours_results_ = output_path_.empty() && wants_colour(STDOUT_FILENO);
  has_failed_ = false;
}

void Console::result(const Record& record) {
  erase_progress();
  is_executable_ = record.is_executable;
  const bool is_file_content = record.is_verbatim && !output_path_.empty();
  if (json_ && !is_file_content) {
    // A heading has no fields.
    if (const Fields fields = fields_of(record); !fields.empty()) write(to_json(fields) + '\n');
  } else {
    const std::string_view text = record.text;
    std::size_t done = 0;
    for (const Span span : record.highlights) {
      write(text.substr(done, span.begin - done));
      const auto style =
          static_cast<Style>(static_cast<std::uint8_t>(Style::Highlight) + span.tone);
      write(styled(text.substr(span.begin, span.end - span.begin), style, colours_results_));
      done = span.end;
    }
    write(text.substr(done));
    if (!record.is_verbatim) write("\n");
  }
  if (is_interactive_) flush();
}

void Console::note(const Diagnostic& note) { say(rendered(note, Style::Note)); }

void Console::error(const Error& error) {
  has_failed_ = true;
  erase_progress();
  // Results and errors stay in order, and an error never goes into the output file.
  const Result<bool> written = attempt([&] {
    flush();
    if (json_) write_to_stdout(to_json({{"error", fields_of(error, *this)}}) + '\n');
    return true;
  });
  std::vector<Diagnostic> diagnostics = error.diagnostics;
  if (!written && written.error().message() != error.message()) {
    diagnostics.push_back(written.error().diagnostics.front());
  }
  for (const Diagnostic& diagnostic : diagnostics) {
    write_to_stderr(rendered(diagnostic, Style::Error));
  }
}

void Console::explain(const Error& error) {
  for (const Diagnostic& diagnostic : error.diagnostics) say(rendered(diagnostic, Style::Error));
}

void Console::statistics(const Fields& fields) {
  Fields all = fields;
  // The engine comes last, so that a script finds the older lines where they were.
  const auto is_engine = [](const Field& field) { return field.name == "engine"; };
  all.insert(std::find_if(all.begin(), all.end(), is_engine), {"peak_memory", peak_memory()});
  say(json_ ? to_json({{"stats", all}}) + '\n' : render_statistics(all));
}

void Console::aside(const Record& record) {
  say((json_ ? to_json(record.fields) : record.text) + '\n');
}

std::string Console::phrase(const Advice& advice) const {
  std::string text = is_for_repl_ ? as_directive(advice) : as_flag(advice);
  // Raising the limit does not help if the machine has no more.
  if (advice.name == "max_memory" && usable_memory() / 2 < session_.limits().max_memory)
    text += concat(", up to the ", describe_bytes(usable_memory()), " that this process may use");
  return text;
}

std::string Console::rendered(Diagnostic diagnostic, Style style) const {
  diagnostic.message = worded(diagnostic);
  return render(diagnostic, style, colours_messages_);
}

void Console::tell(std::string_view line, bool dim) {
  const std::string text = styled(line, Style::Dim, dim && colours_results_);
  if (json_) {
    say(text + '\n');
  } else {
    result({text});
  }
}

void Console::finish() {
  erase_progress();
  flush();
  if (output_path_.empty() || has_failed_) return;
  const std::optional<std::string> format = image_format(output_path_);
  write_file(output_path_, format ? render_with_graphviz(pending_, *format, session_) : pending_,
             is_executable_ ? FileKind::Executable : FileKind::Plain);
}

void Console::write(std::string_view text) {
  if (output_path_.empty() && pending_.size() + text.size() > kBufferSize) {
    flush();
    write_to_stdout(text);
  } else {
    pending_ += text;
  }
}

void Console::flush() {
  if (output_path_.empty() && !pending_.empty()) write_to_stdout(std::exchange(pending_, {}));
}

void Console::say(std::string_view text) {
  erase_progress();
  flush();
  write_to_stderr(text);
}

void Console::show_progress(const Usage& usage) {
  shows_progress_ = true;
  std::string line = concat(static_cast<std::uint64_t>(usage.seconds), " s, ");
  if (const std::optional<Usage::Search>& progress = usage.search) {
    line += concat(static_cast<int>(100 * progress->fraction), "% of ", progress->leaves,
                   progress->is_in_bits ? " bits" : " leaves", ", about ",
                   describe_number(std::ceil(progress->seconds_left)), " s left");
  } else if (usage.marked) {
    line +=
        concat(usage.marked->done, " of ", count_of(usage.marked->total, "submission"), " marked");
  } else {
    line += concat(count_of(usage.steps, "step"), ", ", describe_bytes(usage.memory));
  }
  line += " (Ctrl-C stops)";
  write_to_stderr(concat('\r', styled(line, Style::Dim, colours_messages_), "\x1B[K"));
}

void Console::erase_progress() {
  if (std::exchange(shows_progress_, false)) write_to_stderr("\r\x1B[K");
}

}  // namespace ski::cli
