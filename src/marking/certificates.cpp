#include "marking/certificates.h"

#include "certificate/checker.h"
#include "equational/checker.h"
#include "ski/failure.h"
#include "syntax/names/letters.h"
#include "syntax/text/source.h"

namespace ski {
namespace {

/// Such as `x`, `a1` or `f'`. Any other word could be taken for a combinator, a numeral or a name
/// of the prelude.
bool is_plainly_variable(std::string_view name) {
  return name[0] >= 'a' && name[0] <= 'z' && !is_lower_case_combinator(name) &&
         name.find_first_not_of("0123456789'", 1) == std::string_view::npos;
}

/// The lines of a certificate that a reader needs in order to know what its term means.
std::vector<std::string> meanings_in(const certificate::Verdict& verdict) {
  std::vector<std::string> lines;
  for (const std::string& name : verdict.variables) {
    if (!is_plainly_variable(name)) lines.push_back("variable " + name);
  }
  lines.insert(lines.end(), verdict.definitions.begin(), verdict.definitions.end());
  return lines;
}

bool has_heading(const InputText& input, std::string_view heading) {
  const Result<bool> starts = attempt([&] {
    const Source source(input.name, input.bytes);
    const std::string& text = source.text();
    std::size_t start = text.find_first_not_of(" \t\n");
    while (start < text.size() && text[start] == '#')
      start = text.find_first_not_of(" \t\n", text.find('\n', start));
    return start < text.size() && std::string_view(text).substr(start).starts_with(heading);
  });
  return starts && *starts;
}

}  // namespace

bool is_certificate(const InputText& input) {
  return has_heading(input, certificate::kHeading) || has_heading(input, equational::kHeading);
}

std::vector<CertificateCheck> check_certificates(Budget& budget, const InputText& input) {
  if (has_heading(input, equational::kHeading)) {
    const equational::Verdict verdict =
        equational::check(budget, input.name, Source(input.name, input.bytes).text());
    return {{verdict.goal, verdict.assumptions, false, verdict.fault,
             verdict.fault.empty() ? 0 : verdict.line, verdict.is_proof}};
  }
  std::vector<CertificateCheck> checks;
  const auto take = [&](const certificate::Verdict& verdict) {
    checks.push_back({verdict.term, meanings_in(verdict), verdict.is_about_beta, verdict.fault,
                      verdict.fault.empty() ? 0 : verdict.line});
    // Each certificate is an operation of its own.
    budget.restart();
  };
  certificate::check(budget, input.name, Source(input.name, input.bytes).text(), take);
  return checks;
}

}  // namespace ski
