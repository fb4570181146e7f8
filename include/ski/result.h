#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace ski {

/// Why an operation gave no value.
enum class ErrorKind : std::uint8_t {
  No,        ///< The input is well formed and the answer is no: not a number, no type.
  BadInput,  ///< The text, file or request is malformed.
  Diverges,  ///< It is proven that there is no normal form.
  StepLimit,
  MemoryLimit,
  OutputLimit,
  TimeLimit,
  Interrupted,
};

/// A message, with its place in the input if it has one.
struct Diagnostic {
  std::string message;
  std::string file = {};
  std::size_t line = 0;          ///< From 1; 0 when there is no place.
  std::size_t column = 0;        ///< From 1, in code points.
  std::string excerpt = {};      ///< The line in UTF-8, shortened if it is long.
  std::size_t caret = 0;         ///< Byte offset of the place in `excerpt`.
  std::size_t caret_length = 0;  ///< Its length in bytes, if it is more than a point.
};

struct Error {
  ErrorKind kind;
  std::vector<Diagnostic> diagnostics;  ///< At least one.

  [[nodiscard]] const std::string& message() const { return diagnostics.front().message; }
};

/// An Error as an exception, for code that prefers those. Only `Result::value` and `fail` throw it.
class Failure : public std::exception {
 public:
  explicit Failure(Error error) : error_(std::move(error)) {}
  [[nodiscard]] const char* what() const noexcept override { return error_.message().c_str(); }
  [[nodiscard]] const Error& error() const { return error_; }
  [[nodiscard]] ErrorKind kind() const { return error_.kind; }

 private:
  Error error_;
};

/// Throws Failure. It is not inline, so that these headers compile without exceptions.
[[noreturn]] void raise_failure(Error error);

/// The value of an operation that has no other.
struct Done {};

/// A value, or the error that prevented it.
template <class T>
class [[nodiscard]] Result {
 public:
  Result(T value) : outcome_(std::move(value)) {}
  Result(Error error) : outcome_(std::move(error)) {}

  explicit operator bool() const { return outcome_.index() == 0; }
  /// Throws std::bad_variant_access if there is no value.
  const T& operator*() const { return std::get<0>(outcome_); }
  const T* operator->() const { return &std::get<0>(outcome_); }
  /// Throws std::bad_variant_access if there is a value.
  [[nodiscard]] const Error& error() const { return std::get<1>(outcome_); }

  /// Throws Failure if there is no value.
  T value() && {
    if (!*this) raise_failure(error());
    return std::get<0>(std::move(outcome_));
  }

 private:
  std::variant<T, Error> outcome_;
};

}  // namespace ski
