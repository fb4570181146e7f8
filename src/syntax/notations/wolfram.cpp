// s[k[s]][k]
#include "syntax/notation.h"

namespace ski {

template <>
NotationRow define_notation<Notation::Wolfram>() {
  return {{Vocabulary::Combinators},
          TextStyle{.application = TextStyle::Application::Square,
                    .has_blanks = false,
                    .has_lower_case_combinators = true}};
}

}  // namespace ski
