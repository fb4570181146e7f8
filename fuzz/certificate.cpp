// Any text as a certificate. What the checker accepts must not have a normal form.
#include "support.h"

using namespace ski;

void fuzz(const std::string& bytes) {
  Session session;
  session.set_limits(
      {.max_steps = 20'000, .max_memory = 32 << 20, .max_output = 20'000, .timeout_seconds = 2});
  const Result<std::vector<CertificateCheck>> checks = session.check_certificates({"", bytes});
  if (!checks) return require_no_bug(checks.error());
  for (const CertificateCheck& check : *checks) {
    if (!check.fault.empty() || check.term.find_first_not_of("SKI() ") != std::string::npos ||
        !check.definitions.empty() || check.is_proof)
      continue;
    const Term term = session.parse(check.term).value();
    require(!(check.beta ? session.beta_normal_form(term) : session.evaluate(term)),
            "a term with a normal form was certified");
  }
}
