// The formats that have no names, and so need no definitions to be read.
#pragma once

#include "core/terms.h"
#include "ski/document.h"
#include "syntax/reading/reading_rules.h"

namespace ski {

/// Any format but Auto.
Document read_in_format(Terms& terms, const InputText& input, Format format, Agreement* agreement);

/// For an input that has `read_at`. Nothing if it has to be read whole, to decode it or to place an
/// error.
std::optional<Document> read_in_pieces(Terms& terms, const InputText& input, Format chosen);
InputText with_all_bytes(InputText input);

}  // namespace ski
