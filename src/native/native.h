// The native engine, as the other layers see it.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "core/binders.h"
#include "core/machine.h"
#include "core/terms.h"
#include "native/costs.h"
#include "native/tuning.h"
#include "ski/failure.h"

namespace ski::native {

/// This engine cannot run here, or cannot run this term, though the graph reducer can.
/// Making a machine may throw it, and so may using one.
class Unavailable : public Failure {
 public:
  explicit Unavailable(const std::string& reason)
      : Failure({ErrorKind::BadInput, {{"the native engine is unavailable: " + reason}}}) {}
};

/// Whether this build has a back end that generates machine code. The portable one is everywhere.
bool has_machine_code();

/// A machine that takes any closed term, λs included, and with Eta::Keep has exact β-normal forms.
/// The engine is Native or Portable.
std::unique_ptr<Machine> make_machine(Terms& terms, Engine engine, const Tuning& tuning = {},
                                      Eta eta = Eta::Keep, Costs* costs = nullptr);

/// Tells whether a closed term is a numeral or an operator that the engine computes by itself.
std::function<bool(Term)> make_arithmetic_test(Terms& terms);

/// The routines that `term` compiles to, as text, without names or partial applications.
std::string dump(Terms& terms, Term term);
/// The whole program after that pass, with its own names.
std::string dump_after(Terms& terms, Term term, Pass pass);

}  // namespace ski::native
