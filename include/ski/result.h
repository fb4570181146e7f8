#pragma once

#include <cstddef>
#include <cstdint>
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

 private:
  std::variant<T, Error> outcome_;
};

}  // namespace ski
