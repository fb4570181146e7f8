// The playground's way into the commands: one function from JSON to JSON.
#include <emscripten.h>

#include <nlohmann/json.hpp>

#include "commands/catalogue.h"
#include "commands/json.h"
#include "ski/failure.h"
#include "wasm/editor_files.h"

// clang-format off
EM_JS(void, send_output, (const char* bytes, int count), {
  Module.onOutput(HEAPU8.slice(bytes, bytes + count));
})
// clang-format on

namespace ski {
namespace {

using namespace commands;

/// The advice stays data, for the page to make buttons of.
Fields described(const Diagnostic& diagnostic, const EditorFiles& files) {
  Value::List advice;
  for (const Advice& each : diagnostic.advice) {
    advice.emplace_back(
        Fields{{"action", name_of(each.action)}, {"name", each.name}, {"value", each.value}});
  }
  return {{"message", diagnostic.message},
          {"code", diagnostic.code},
          {"advice", std::move(advice)},
          {"file", files.has(diagnostic.file) ? files.main().name : diagnostic.file},
          {"line", diagnostic.line},
          {"column", diagnostic.column},
          {"at", diagnostic.excerpt.substr(diagnostic.caret, diagnostic.caret_length)}};
}

class Collector final : public Reporter, public Io {
 public:
  Collector(std::string input, const EditorFiles& files)
      : input_(std::move(input)), files_(files) {}

  void result(const Record& record) override {
    Fields fields = fields_of(record);
    fields.push_back({"text", record.text});
    results_.emplace_back(std::move(fields));
  }
  void note(const Diagnostic& note) override { notes_.emplace_back(described(note, files_)); }
  void error(const Error& error) override {
    for (const Diagnostic& diagnostic : error.diagnostics) {
      Fields fields = described(diagnostic, files_);
      fields.push_back({"is_bad_input", error.kind == ErrorKind::BadInput});
      errors_.emplace_back(std::move(fields));
    }
  }
  void statistics(const Fields& fields) override { statistics_.emplace_back(fields); }
  /// For advice inside a result, which can only point to a box on the same tab.
  [[nodiscard]] std::string phrase(const Advice& advice) const override {
    return advice.name == "loose" ? "allow several steps at a time" : "";
  }

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = input_.copy(buffer.data(), buffer.size(), read_);
    read_ += count;
    return count;
  }
  bool write(std::string_view bytes) override {
    send_output(bytes.data(), static_cast<int>(bytes.size()));
    return true;
  }

  [[nodiscard]] std::string reply(int status) const {
    return to_json({{"status", status},
                    {"results", results_},
                    {"notes", notes_},
                    {"errors", errors_},
                    {"stats", statistics_}});
  }

 private:
  std::string input_;
  const EditorFiles& files_;
  std::size_t read_ = 0;
  Value::List results_;
  Value::List notes_;
  Value::List errors_;
  Value::List statistics_;
};

int carry_out(const nlohmann::json& call, const EditorFiles& files, Collector& collector) {
  const CommandInfo* info = command_named(call.at("command").get<std::string>(), kPage);
  if (info == nullptr) fail(ErrorKind::BadInput, "there is no such command");
  Command command(*info);
  for (const auto& option : call.at("options").items())
    command.set(option.key(), option.value().get<std::string>());

  Session session;
  session.set_escapes_lower_case(false);
  session.on_import([&](const std::string& path) { return files.module(path); });
  if (command.shared().prelude) session.load_prelude().value();
  std::vector<InputText> inputs;
  if (call.contains("exercise"))
    inputs.push_back({"<exercise>", call.at("exercise").get<std::string>()});
  if (call.contains("text")) inputs.push_back(files.main());
  if (call.contains("program")) {
    const auto bytes = call.at("program").get<std::vector<std::uint8_t>>();
    inputs.push_back({"program.skb", {bytes.begin(), bytes.end()}, true});
  }
  FrontEnd page{session, collector, std::move(inputs), &collector};
  page.shows_questions = true;
  return static_cast<int>(command.execute(std::move(page)));
}

}  // namespace
}  // namespace ski

/// The reply lasts until the next call.
extern "C" EMSCRIPTEN_KEEPALIVE const char* ski_call(const char* request, int length) {
  static std::string reply;
  const auto call = nlohmann::json::parse(request, request + length);
  const ski::EditorFiles files(call.value("text", ""));
  ski::Collector collector(call.value("input", ""), files);
  const ski::Result<int> status =
      ski::attempt([&] { return ski::carry_out(call, files, collector); });
  if (!status) collector.error(status.error());
  reply = collector.reply(
      status ? *status : static_cast<int>(ski::commands::status_for(status.error().kind)));
  return reply.c_str();
}
