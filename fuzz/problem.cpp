// Any text as a problem, in either language. Each verdict is checked by `solve` itself.
#include "support.h"

using namespace ski;

void fuzz(const std::string& bytes) {
  Session session;
  session.set_limits({.max_memory = 32 << 20, .max_output = 100'000, .timeout_seconds = 0.03});
  const Result<Solution> solution = session.solve({"", bytes});
  if (!solution) return require_no_bug(solution.error());
  if (solution->answer == Answer::Unknown) return;
  session.set_limits({.timeout_seconds = 0});
  require(session.check_certificates({"", solution->certificate}).value()[0].fault.empty(),
          "a certificate from solve was rejected");
}
