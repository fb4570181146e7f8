// Marking a class: each exercise against each submission, on several threads.
#pragma once

#include <functional>

#include "load/loader.h"

namespace ski {

/// `progress` hears how many submissions are done, on the calling thread.
Gradebook mark_assignment(Loader& loader, std::span<const InputText> exercises,
                          std::span<const Submission> submissions, const AssignmentOptions& options,
                          const std::function<void(std::size_t)>& progress);

}  // namespace ski
