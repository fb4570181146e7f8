// Marking an answer that is a derivation, from the exercise's term to its end.
#pragma once

#include "marking/exercise_sheet.h"

namespace ski {

Marking mark_derivation(Loader& loader, const ExerciseSheet& sheet, const InputText& answer);

}  // namespace ski
