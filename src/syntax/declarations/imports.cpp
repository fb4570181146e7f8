#include "syntax/declarations/imports.h"

namespace ski {
namespace {

// import = "import" (text | path) ("as" word)?
Import read_import(Terms& terms, const TokenisedText& text, Tokens tokens) {
  const Source& source = text.source();
  const bool is_quoted = tokens[1].is(TokenKind::Text);
  std::size_t end = 2;
  while (!is_quoted && end < tokens.size() && tokens[end].is_glued()) ++end;
  const TextSpan span(tokens[1].offset(), text.span(tokens[end - 1]).end);
  Import import{is_quoted ? terms.spelling(tokens[1].symbol())
                          : source.text().substr(span.begin, span.end - span.begin),
                "", end != tokens.size(), span};
  if (import.path.empty() || import.path.starts_with('/') || import.path.ends_with('/') ||
      import.path.find('\0') != std::string::npos) {
    source.fail_at(span,
                   message("bad_import", "expected a path from this file, such as lib/parser"));
  }
  if (!import.is_qualified_only) {
    import.prefix = import.path.substr(import.path.rfind('/') + 1);
    if (import.prefix.ends_with(".ski")) import.prefix.resize(import.prefix.size() - 4);
    return import;
  }
  const Tokens rest = tokens.subspan(end);
  if (rest.size() != 2 || !rest[0].is(TokenKind::Word) ||
      terms.spelling(rest[0].symbol()) != "as" || !rest[1].is(TokenKind::Word) ||
      is_qualified(terms.spelling(rest[1].symbol()))) {
    source.fail_at({rest[0].offset(), text.span(rest.back()).end},
                   message("bad_import", "an import has one path, and then only 'as' and a name"));
  }
  import.prefix = terms.spelling(rest[1].symbol());
  return import;
}

}  // namespace

std::vector<Import> imports_of(Terms& terms, const TokenisedText& text) {
  std::vector<Import> imports;
  for (const Declaration& declaration : text.declarations()) {
    if (declaration.kind == Declaration::Kind::Import)
      imports.push_back(read_import(terms, text, declaration.tokens()));
  }
  return imports;
}

}  // namespace ski
