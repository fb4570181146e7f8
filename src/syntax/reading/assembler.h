#pragma once

#include <cstdint>

#include "core/buffer.h"
#include "core/terms.h"
#include "syntax/reading/origins.h"

namespace ski {

/// Puts operands together as they arrive from the left: by juxtaposition within a group, and two
/// at a time under a prefix operator. All the readers of text share it.
class Assembler {
 public:
  /// `origins` hears of each application.
  Assembler(Terms& terms, const Source& source, Origins* origins = nullptr)
      : terms_(terms), source_(source), origins_(origins), frames_(terms.budget()) {
    open(0);
  }

  void open(std::size_t offset) { push(offset, 0); }
  void prefix(std::size_t offset, char symbol) { push(offset, symbol); }

  void add(Term operand) {
    while (true) {
      Frame& frame = frames_.back();
      if (frame.term == kNoTerm) {
        frame.term = operand;
        return;
      }
      operand = frame.term = terms_.apply(frame.term, operand);
      if (origins_ != nullptr && origins_->is_recording()) origins_->add(Expression::Form::Apply);
      frame.has_several = true;
      if (frame.prefix == 0) return;
      frames_.pop();
    }
  }

  /// Ends the innermost group, or the whole term. Gives kNoTerm if it is empty.
  Term close() {
    const Frame frame = frames_.pop();
    if (frame.prefix != 0) {
      source_.fail_at(frame.offset,
                      message("missing_operand", "this {} needs two terms after it", frame.prefix));
    }
    return frame.term;
  }

  struct Last {
    /// kNoTerm if the operand is the first of its group.
    Term before;
    Term operand;
  };
  /// Takes back the operand that was added last to a group that has one.
  Last take_last() {
    Frame& frame = frames_.back();
    const Last last = frame.has_several
                          ? Last{terms_.function(frame.term), terms_.argument(frame.term)}
                          : Last{kNoTerm, frame.term};
    frame.term = last.before;
    return last;
  }

  /// Where the innermost group or operator began.
  [[nodiscard]] std::size_t offset() const { return frames_.back().offset; }
  [[nodiscard]] bool is_under_star() const { return frames_.back().prefix == '*'; }
  [[nodiscard]] bool is_under_prefix() const { return frames_.back().prefix != 0; }
  /// Whether no group or operator is open.
  [[nodiscard]] bool is_at_top() const { return frames_.size() == 1; }
  [[nodiscard]] bool has_term() const { return frames_.back().term != kNoTerm; }

 private:
  struct Frame {
    Term term;
    std::uint32_t offset;
    char prefix;
    bool has_several = false;
  };

  void push(std::size_t offset, char prefix) {
    frames_.push({kNoTerm, static_cast<std::uint32_t>(offset), prefix});
  }

  Terms& terms_;
  const Source& source_;
  Origins* origins_;
  Buffer<Frame> frames_;
};

}  // namespace ski
