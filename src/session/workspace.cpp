#include "session/workspace.h"

#include "ski/failure.h"
#include "ski/messages.h"
#include "syntax/lexing/lexer.h"

namespace ski {

void Workspace::on_progress(std::function<void(const Usage&)> handler) {
  if (!handler) return void(budget_.set_heartbeat({}));
  budget_.set_heartbeat([this, heard = std::move(handler)] { heard(usage()); });
}

Usage Workspace::usage() const {
  return {budget_.steps(),
          budget_.seconds(),
          budget_.memory(),
          budget_.progress(),
          is_running_program,
          budget_.engine(),
          marked};
}

void Workspace::check(Term term) const {
  if (index_of(term) >= terms_.size() || terms_.reach(term) != 0) {
    fail(ErrorKind::BadInput,
         message("bad_argument", "this term is of another session, or of a Job that has ended"));
  }
}

Symbol Workspace::word(std::string_view name) {
  const Symbol symbol = terms_.symbol(name);
  if (!is_one_word(terms_, symbol))
    fail(ErrorKind::BadInput, message("not_a_name", "'{}' is not a name", name));
  return symbol;
}

}  // namespace ski
