#include "run/decode.h"

#include <vector>

#include "core/failure.h"
#include "core/text.h"
#include "run/beta_normal.h"
#include "run/prober.h"

namespace ski {
namespace {

class ListDecoder {
 public:
  ListDecoder(Terms& terms, Machine& machine, const std::function<std::string(Term)>& show)
      : terms_(terms), machine_(machine), prober_(machine), show_(show), inner_(terms.budget()) {}

  std::string run() {
    // The machine holds the unread rest of each open list and, under that of an inner list, the
    // whole of it.
    text_ = "[";
    while (true) {
      const ListShape shape = prober_.open_list();
      if (shape == ListShape::Other) fail_not_a_list();
      if (shape == ListShape::Pair) {
        if (text_.back() != '[') text_ += ", ";
        write_item();
        terms_.budget().check_output(text_.size());
        continue;
      }
      text_ += ']';
      if (inner_.empty()) break;
      inner_.pop();
      machine_.remove(0);
    }
    return has_true_ && !has_positive_ ? with_zeros_as_false() : std::move(text_);
  }

 private:
  /// How things stood before an inner list was begun.
  struct Start {
    std::size_t length;
    std::size_t zeros;
    bool has_true;
    bool has_positive;
  };

  [[noreturn]] static void fail_not_a_list() { fail(ErrorKind::No, "the result is not a list"); }

  /// Pops and writes the top value or, if it is a list, begins it.
  void write_item() {
    machine_.duplicate();
    if (const std::optional<std::uint64_t> number = prober_.pop_numeral()) {
      if (*number == 0) zeros_.push_back(text_.size());
      has_positive_ |= *number != 0;
      text_ += std::to_string(*number);
      machine_.remove(0);
    } else if (machine_.duplicate(); prober_.pop_boolean().has_value()) {
      has_true_ = true;
      text_ += "true";
      machine_.remove(0);
    } else if (is_list()) {
      inner_.push({text_.size(), zeros_.size(), has_true_, has_positive_});
      text_ += '[';
      machine_.duplicate();
    } else {
      write_term();
    }
  }

  /// An item that mentions a probe shows that what it came out of only looked like a list.
  void write_term() {
    Term term = pop_beta_normal_form(terms_, machine_, Prober::kAtoms);
    for (; term == kNoTerm; term = pop_beta_normal_form(terms_, machine_, Prober::kAtoms)) {
      if (inner_.empty()) fail_not_a_list();
      const Start start = inner_.pop();
      text_.resize(start.length);
      zeros_.resize(start.zeros);
      has_true_ = start.has_true;
      has_positive_ = start.has_positive;
      machine_.remove(0);
    }
    text_ += show_(term);
  }

  bool is_list() {
    machine_.duplicate();
    ListShape shape = prober_.open_list();
    for (; shape == ListShape::Pair; shape = prober_.open_list()) machine_.remove(0);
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
  Prober prober_;
  const std::function<std::string(Term)>& show_;
  Buffer<Start> inner_;
  std::string text_;
  std::vector<std::size_t> zeros_;
  bool has_true_ = false;
  bool has_positive_ = false;
};

}  // namespace

bool decode_bool(Machine& machine) {
  const std::optional<bool> value = Prober(machine).pop_boolean();
  if (!value) fail(ErrorKind::No, "the result is not a boolean");
  return *value;
}

DecodedText decode_text(Budget& budget, Machine& machine) {
  Prober prober(machine);
  std::string text;
  ListShape shape = prober.open_list();
  for (; shape == ListShape::Pair; shape = prober.open_list()) {
    const std::optional<std::uint64_t> byte = prober.pop_numeral();
    if (!byte) {
      fail(ErrorKind::No,
           concat("the result is not text: item ", text.size() + 1, " is no number"));
    }
    if (*byte > UINT8_MAX) return {std::move(text), byte};
    text += static_cast<char>(*byte);
    budget.check_output(text.size());
  }
  if (shape != ListShape::Empty) fail(ErrorKind::No, "the result is not text: it is not a list");
  return {std::move(text), std::nullopt};
}

std::string decode_list(Terms& terms, Machine& machine,
                        const std::function<std::string(Term)>& show) {
  return ListDecoder(terms, machine, show).run();
}

}  // namespace ski
