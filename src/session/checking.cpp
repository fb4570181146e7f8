// Checking what others have written: derivations, proofs and answers.
#include "marking/assignment.h"
#include "marking/certificates.h"
#include "marking/elsa.h"
#include "marking/exercise_sheet.h"
#include "marking/marking.h"
#include "marking/metamath.h"
#include "marking/verification.h"
#include "search/coordinator.h"
#include "session/guarded.h"
#include "ski/host.h"

namespace ski {

Result<Verification> Session::verify(const InputText& input, VerifyOptions options) {
  const bool had_prelude = has_prelude();
  Result<Verification> result =
      guarded(*workspace_, {options.names, options.strategy, options.format},
              [&] { return ski::verify(workspace_->loader(), input, options); });
  // One submission's request for the prelude must not change how the next is read.
  if (!had_prelude) workspace_->loader().unload_prelude();
  return result;
}

Result<std::vector<ElsaCheck>> Session::check_elsa(const InputText& input) {
  return guarded(*workspace_, {}, [&] { return ski::check_elsa(workspace_->terms(), input); });
}

Result<std::vector<MetamathCheck>> Session::check_metamath(const InputText& input) {
  return guarded(*workspace_, {}, [&] {
    return ski::check_metamath(workspace_->terms(), workspace_->notes(), input);
  });
}

Result<std::vector<CertificateCheck>> Session::check_certificates(const InputText& input) {
  return guarded(*workspace_, {},
                 [&] { return ski::check_certificates(workspace_->budget(), input); });
}

Result<Exercise> Session::read_exercise(const InputText& exercise) {
  return guarded(*workspace_, {},
                 [&] { return ExerciseSheet(workspace_->loader(), exercise).shown; });
}

Result<Marking> Session::mark_answer(const InputText& exercise, const InputText& answer) {
  return guarded(*workspace_, {},
                 [&] { return ski::mark_answer(workspace_->loader(), exercise, answer); });
}

Result<Gradebook> Session::mark_assignment(std::span<const InputText> exercises,
                                           std::span<const Submission> submissions,
                                           const AssignmentOptions& options) {
  Result<Gradebook> book = guarded(*workspace_, {}, [&] {
    AssignmentOptions fitted = options;
    fitted.threads = search::thread_count({options.threads});
    // Fewer threads are slower, where less memory for each would change the marks.
    if (const std::uint64_t each = options.limits.max_memory; each != 0) {
      fitted.threads = static_cast<std::size_t>(
          std::clamp<std::uint64_t>(usable_memory() / 2 / each, 1, fitted.threads));
    }
    return ski::mark_assignment(
        workspace_->loader(), exercises, submissions, fitted,
        [&](std::size_t done) { workspace_->marked = {done, submissions.size()}; });
  });
  workspace_->marked.reset();
  return book;
}

}  // namespace ski
