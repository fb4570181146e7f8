// Inside the library an operation that cannot go on throws Failure. Every entry point turns that
// into a value with `attempt`, so no exception reaches a user of the library.
#pragma once

#include <exception>
#include <new>
#include <string>
#include <utility>

#include "ski/result.h"

namespace ski {

class Failure : public std::exception {
 public:
  explicit Failure(Error error) : error_(std::move(error)) {}
  [[nodiscard]] const char* what() const noexcept override { return error_.message().c_str(); }
  [[nodiscard]] const Error& error() const { return error_; }
  [[nodiscard]] ErrorKind kind() const { return error_.kind; }

 private:
  Error error_;
};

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
