// ``s`ksk
#include "syntax/notation.h"

namespace ski {

template <>
NotationRow define_notation<Notation::Unlambda>() {
  return {{.vocabulary = Vocabulary::Combinators, .is_lazy_k = true},
          TextStyle{.application = TextStyle::Application::Backtick,
                    .has_blanks = false,
                    .glues_letters = true,
                    .has_lower_case_combinators = true}};
}

}  // namespace ski
