// For code that lets errors travel as exceptions, as the library itself does between its entry
// points: `fail` throws one, and `attempt` turns it back into a value.
#pragma once

#include <new>
#include <string>
#include <utility>

#include "ski/result.h"

namespace ski {

[[noreturn]] void fail(ErrorKind kind, Diagnostic diagnostic);
[[noreturn]] void fail(ErrorKind kind, std::string message);

/// The system, rather than the budget, has refused memory.
Error out_of_memory();

template <class Work>
auto attempt(Work work) -> Result<decltype(work())> {
  try {
    return work();
  } catch (const Failure& failure) {
    return failure.error();
  } catch (const std::bad_alloc&) {
    return out_of_memory();
  }
}

}  // namespace ski
