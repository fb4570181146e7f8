// The shape of a term, apart from what its words mean.
#pragma once

#include "core/terms.h"
#include "syntax/statements.h"

namespace ski {

/// Hears a term's structure from left to right. Every `open_` is matched by a `close`.
class Listener {
 public:
  virtual ~Listener() = default;
  /// A word that is `whole` was written `&word`, and is never split into letters.
  virtual void word(Token token, bool whole) = 0;
  virtual void text(Token token) = 0;
  /// A backtick or star, which applies the next term to the one after it.
  virtual void prefix(Token token) = 0;
  virtual void open_group(Token bracket) = 0;
  virtual void open_lambda(Token binder, bool whole) = 0;
  /// The value of a local definition follows, then `let_body`, then its scope.
  virtual void open_let(Token name) = 0;
  virtual void let_body(Token next) = 0;
  /// `next` is the token at which the construct ends.
  virtual void close(Token next) = 0;
};

/// Throws Failure at the first syntax error.
void parse_term(const Terms& terms, const Source& source, Tokens tokens, Listener& listener);

}  // namespace ski
