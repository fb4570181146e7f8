// Marking a student's answer to an exercise.
#pragma once

#include "marking/exercise_sheet.h"

namespace ski {

/// Loads the prelude.
Marking mark_answer(Loader& loader, const InputText& exercise, const InputText& answer);
Marking mark_answer(Loader& loader, const ExerciseSheet& sheet, const InputText& answer);

}  // namespace ski
