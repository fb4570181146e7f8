// Any bytes as a program with modules: no command may crash, and a value behaves as its type says.
// Each `@` starts a module, and those are m1.ski, m2.ski and so on.
#include <array>

#include "ski/messages.h"
#include "support.h"

using namespace ski;

namespace {

/// The prelude is left out, since it has partial functions such as `head`.
void check_values(Session& session, const Document& document) {
  for (const Statement& statement : document.statements) {
    const Result<MlTyping> typing = session.ml_type(statement);
    if (!typing || typing->untyped || session.contents(statement.term).value().has_free_variable)
      continue;
    const Result<std::string> value = session.as_data(statement, Engine::Graph);
    require(value || value.error().kind != ErrorKind::No, "a value is not of type " + typing->type);
  }
}

}  // namespace

void fuzz(const std::string& bytes) {
  std::vector<std::string> texts(1);
  for (const char byte : bytes)
    byte == '@' ? void(texts.emplace_back()) : texts.back().push_back(byte);
  Session session;
  session.set_limits(kFuzzLimits);
  session.on_import([&](const std::string& path) -> Result<InputText> {
    for (std::size_t i = 1; i < texts.size(); ++i) {
      if (path == concat('m', i, ".ski")) return InputText{path, texts[i], true};
    }
    return Error{ErrorKind::BadInput, {{"there is no such module"}}};
  });
  (void)session.outline({"", texts[0]});
  if (const Result<Document> document = session.read({"main.ski", texts[0], true})) {
    // A signature is trusted even where its definition uses one that has no type.
    const bool is_all_inferred = bytes.find(':') == std::string::npos;
    if (session.adopt(*document) && is_all_inferred && bytes.find("prelude") == std::string::npos &&
        bytes.find("std/") == std::string::npos && texts.size() == 1)
      (void)attempt([&] { return check_values(session, *document), Done(); });
  }
  constexpr std::array kCommands = {"eval", "type", "test", "equiv", "compile"};
  const std::string request = bytes.size() % 2 == 0 ? std::string(kPreludeRequest) + '\n' : "";
  run_fuzzed(kCommands[bytes.size() % kCommands.size()], {{"as", "data"}, {"system", "ml"}},
             {"", request + texts[0]});
}
