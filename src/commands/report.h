// What a command has to say, as data. A front end decides how it looks.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "ski/logic.h"
#include "ski/messages.h"
#include "ski/result.h"
#include "ski/term.h"

namespace ski::commands {

struct Field;
using Fields = std::vector<Field>;

/// A whole number of any size, in decimal.
struct Digits {
  std::string text;
};

/// A JSON value. Copies share what is nested in it.
struct Value {
  using List = std::vector<Value>;
  std::variant<std::monostate, bool, std::uint64_t, Digits, double, std::string,
               std::shared_ptr<const List>, std::shared_ptr<const Fields>>
      data;

  Value() = default;
  template <class T>
  Value(T value) {
    if constexpr (std::is_integral_v<T> && !std::is_same_v<T, bool>) {
      data = static_cast<std::uint64_t>(value);
    } else if constexpr (std::is_convertible_v<T, std::string>) {
      data = std::string(std::move(value));
    } else if constexpr (std::is_same_v<T, List> || std::is_same_v<T, Fields>) {
      data = std::make_shared<const T>(std::move(value));
    } else {
      data = value;
    }
  }
};

struct Field {
  std::string name;
  Value value;
};

/// One result.
struct Record {
  /// For people: one or more lines, without the last newline.
  std::string text;
  /// For programs.
  Fields fields = {};
  /// If not empty, the field of this name is `text`, which may be too large to keep twice.
  std::string text_field = {};
  /// Parts of `text` to draw attention to.
  std::vector<Span> highlights = {};
  /// `text` is the exact content of a file, and gets no newline.
  bool is_verbatim = false;
  /// The result as a term, if it is one. It lasts until the reporter returns.
  std::optional<Term> term = {};
  /// What that is the result of.
  const Statement* statement = nullptr;
  /// The file that gets it is to be run.
  bool is_executable = false;

  /// Changes what people see, and leaves the fields as they are.
  void replace_text(std::string other) {
    if (!text_field.empty()) fields.insert(fields.begin(), {std::exchange(text_field, {}), text});
    text = std::move(other);
  }
};

class Reporter {
 public:
  virtual ~Reporter() = default;
  virtual void result(const Record& record) = 0;
  virtual void note(const Diagnostic& note) = 0;
  /// A failure that did not stop the rest of the command.
  virtual void error(const Error& error) = 0;
  /// Tells people of a failure that a result has already reported.
  virtual void explain(const Error& /*error*/) {}
  virtual void statistics(const Fields& fields) = 0;
  /// A report that has to stay out of a program's output.
  virtual void aside(const Record& record) { result(record); }
  /// How this front end's users would follow the advice. Empty if they cannot.
  [[nodiscard]] virtual std::string phrase(const Advice& advice) const {
    return plain_wording(advice);
  }

  /// `text`, and then the advice in this front end's words.
  [[nodiscard]] std::string worded(std::string text, const std::vector<Advice>& advice) const {
    return with_advice(std::move(text), advice,
                       [this](const Advice& each) { return phrase(each); });
  }
  [[nodiscard]] std::string worded(const Diagnostic& diagnostic) const {
    return worded(diagnostic.message, diagnostic.advice);
  }
};

/// The value is the exit status. A program that is run may end with any other too.
enum class Status : std::uint8_t { Yes = 0, No = 1, BadInput = 2, Unknown = 3, Interrupted = 130 };

constexpr Status status_for(ErrorKind kind) {
  switch (kind) {
    case ErrorKind::No: return Status::No;
    case ErrorKind::BadInput: return Status::BadInput;
    case ErrorKind::Interrupted: return Status::Interrupted;
    case ErrorKind::Diverges:
    case ErrorKind::StepLimit:
    case ErrorKind::MemoryLimit:
    case ErrorKind::OutputLimit:
    case ErrorKind::TimeLimit: break;
  }
  return Status::Unknown;
}

constexpr Status status_for(Answer answer) {
  if (answer == Answer::Unknown) return Status::Unknown;
  return answer == Answer::Yes ? Status::Yes : Status::No;
}

}  // namespace ski::commands
