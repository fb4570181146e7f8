#include "syntax/notation.h"

#include <array>

namespace ski {

const NotationRow& row_of(Notation notation) {
#define SKI_NOTATION_ROW(enumerator, name) define_notation<Notation::enumerator>(),
  static const std::array rows = {SKI_NOTATIONS(SKI_NOTATION_ROW)};
#undef SKI_NOTATION_ROW
  return rows.at(static_cast<std::size_t>(notation));
}

NotationTraits traits_of(Notation notation) { return row_of(notation).traits; }

TextStyle style_of(Notation notation) {
  const auto* style = std::get_if<TextStyle>(&row_of(notation).form);
  return style != nullptr ? *style : TextStyle();
}

}  // namespace ski
