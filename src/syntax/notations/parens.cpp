// ((S(KS))K)
#include "syntax/notation.h"

namespace ski {

template <>
NotationRow define_notation<Notation::Parens>() {
  return {{.vocabulary = Vocabulary::Everything, .is_lazy_k = true, .has_digits = true},
          TextStyle{.application = TextStyle::Application::Bracketed,
                    .has_blanks = false,
                    .glues_letters = true}};
}

}  // namespace ski
