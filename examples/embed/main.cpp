// Compiles a λ-term to combinators and evaluates it, through the library's public interface.
#include <ski/ski.h>

#include <iostream>

namespace {

bool show(ski::Session& session, const ski::Result<ski::Term>& term) {
  const ski::Result<std::string> text = term ? session.print(*term) : term.error();
  (text ? std::cout : std::cerr) << (text ? *text : text.error().message()) << '\n';
  return static_cast<bool>(text);
}

}  // namespace

// NOLINTNEXTLINE(bugprone-exception-escape): each result is tested before it is read.
int main(int count, char** arguments) {
  ski::Session session;
  session.set_limits({.max_steps = 1'000'000});

  const ski::Result<ski::Term> source = session.parse(count > 1 ? arguments[1] : "(\\x y.y x) a f");
  const ski::Result<ski::Term> compiled = source ? session.compile(*source) : source;
  return show(session, compiled) && show(session, session.evaluate(*compiled)) ? 0 : 1;
}
