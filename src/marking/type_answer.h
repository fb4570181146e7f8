// Marking an answer that is the principal type of the exercise's term, or `none`.
#pragma once

#include "marking/exercise_sheet.h"

namespace ski {

Marking mark_type(Loader& loader, const ExerciseSheet& sheet, const InputText& answer);

}  // namespace ski
