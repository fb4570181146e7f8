#include "run/decode.h"

#include <vector>

#include "core/failure.h"
#include "core/text.h"
#include "run/beta_normal.h"
#include "run/observe.h"

namespace ski {
namespace {

class ListDecoder {
 public:
  ListDecoder(Terms& terms, Machine& machine, const std::function<std::string(Term)>& show)
      : terms_(terms), machine_(machine), show_(show) {}

  std::string run() {
    // The machine holds the unread rest of each open list.
    text_ = "[";
    for (std::size_t open = 1; open != 0;) {
      const ListShape shape = open_list(machine_);
      if (shape == ListShape::Other) fail(ErrorKind::No, "the result is not a list");
      if (shape == ListShape::Empty) {
        text_ += ']';
        --open;
        continue;
      }
      if (text_.back() != '[') text_ += ", ";
      if (!write_scalar()) {
        text_ += '[';
        ++open;
      }
      terms_.budget().check_output(text_.size());
    }
    return has_true_ && !has_positive_ ? with_zeros_as_false() : std::move(text_);
  }

 private:
  /// Pops and writes the top value, unless it is a list.
  bool write_scalar() {
    machine_.duplicate();
    if (const std::optional<std::uint64_t> number = machine_.pop_numeral()) {
      if (*number == 0) zeros_.push_back(text_.size());
      has_positive_ |= *number != 0;
      text_ += std::to_string(*number);
    } else if (machine_.duplicate(); pop_boolean(machine_).has_value()) {
      has_true_ = true;
      text_ += "true";
    } else if (is_list()) {
      return false;
    } else {
      machine_.duplicate();
      text_ += show_(pop_beta_normal_form(terms_, machine_));
    }
    machine_.remove(0);
    return true;
  }

  bool is_list() {
    machine_.duplicate();
    ListShape shape = open_list(machine_);
    for (; shape == ListShape::Pair; shape = open_list(machine_)) machine_.remove(0);
    return shape == ListShape::Empty;
  }

  /// Zero and false are the same term, so only their company tells them apart.
  [[nodiscard]] std::string with_zeros_as_false() const {
    std::string text;
    std::size_t copied = 0;
    for (const std::size_t zero : zeros_) {
      text.append(text_, copied, zero - copied) += "false";
      copied = zero + 1;
    }
    return text.append(text_, copied);
  }

  Terms& terms_;
  Machine& machine_;
  const std::function<std::string(Term)>& show_;
  std::string text_;
  std::vector<std::size_t> zeros_;
  bool has_true_ = false;
  bool has_positive_ = false;
};

}  // namespace

std::uint64_t decode_number(Machine& machine) {
  const std::optional<std::uint64_t> number = machine.pop_numeral();
  if (!number) fail(ErrorKind::No, "the result is not a number");
  return *number;
}

bool decode_bool(Machine& machine) {
  const std::optional<bool> value = pop_boolean(machine);
  if (!value) fail(ErrorKind::No, "the result is not a boolean");
  return *value;
}

std::string decode_text(Budget& budget, Machine& machine) {
  std::string text;
  ListShape shape = open_list(machine);
  for (; shape == ListShape::Pair; shape = open_list(machine)) {
    const std::optional<std::uint64_t> byte = machine.pop_numeral();
    if (!byte) {
      fail(ErrorKind::No,
           concat("the result is not text: item ", text.size() + 1, " is no number"));
    }
    if (*byte > UINT8_MAX) return text;
    text += static_cast<char>(*byte);
    budget.check_output(text.size());
  }
  if (shape != ListShape::Empty) fail(ErrorKind::No, "the result is not text: it is not a list");
  return text;
}

std::string decode_list(Terms& terms, Machine& machine,
                        const std::function<std::string(Term)>& show) {
  return ListDecoder(terms, machine, show).run();
}

}  // namespace ski
