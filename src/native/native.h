// The native engine, as the other layers see it.
#pragma once

#include <memory>
#include <string>

#include "core/generations.h"
#include "core/machine.h"
#include "core/terms.h"
#include "ski/failure.h"

namespace ski::native {

/// This engine cannot run here, or cannot run this term, though the graph reducer can.
/// Making a machine may throw it, and so may using one.
class Unavailable : public Failure {
 public:
  explicit Unavailable(const std::string& reason)
      : Failure({ErrorKind::BadInput, {{"the native engine is unavailable: " + reason}}}) {}
};

/// A machine that takes any closed term, λs included, and keeps β-normal forms exact.
std::unique_ptr<Machine> make_machine(Terms& terms, const HeapTuning& tuning = {});

/// The routines that `term` compiles to, as text.
std::string dump(Terms& terms, Term term);

}  // namespace ski::native
