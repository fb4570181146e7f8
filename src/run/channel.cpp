#include "run/channel.h"

#include "ski/failure.h"
#include "ski/messages.h"

namespace ski {
namespace {

constexpr std::size_t kBufferSize = 8192;

}  // namespace

Channel::Channel(Budget& budget, Convention convention, std::string_view embedded_input, Io& io)
    : budget_(budget),
      outer_heartbeat_(budget.set_heartbeat([this] {
        flush();
        if (outer_heartbeat_) outer_heartbeat_();
      })),
      convention_(convention),
      io_(io),
      input_(embedded_input) {}

Channel::~Channel() { budget_.set_heartbeat(std::move(outer_heartbeat_)); }

std::optional<std::uint8_t> Channel::next() {
  if (read_ == input_.size() && !refill()) return std::nullopt;
  const auto byte = static_cast<std::uint8_t>(input_[read_++]);
  return convention_ == Convention::Bits ? byte & 1 : byte;
}

bool Channel::refill() {
  if (ended_) return false;
  if (!may_wait_) fail(ErrorKind::No, message("needs_input", "the rest depends on input"));
  flush();
  // An endless stream has to run in constant memory, so its start is kept only so long.
  constexpr std::size_t kMaxKept = std::size_t{1} << 20;
  if (input_.size() > kMaxKept && !keeps_all_input_) {
    has_all_input_ = false;
    input_.clear();
    read_ = 0;
  }
  std::array<char, kBufferSize> buffer;
  const std::size_t count = io_.read(buffer);
  if (count > buffer.size())
    fail(ErrorKind::BadInput, message("bad_argument", "Io::read gave more than its buffer holds"));
  input_.append(buffer.data(), count);
  budget_.poll();
  ended_ = read_ == input_.size();
  return !ended_;
}

void Channel::write(std::string_view items) {
  for (const char item : items) {
    budget_.check_output(position_ + 1);
    last_item_ = item;
    if (++position_ <= written_) continue;
    written_ = position_;
    output_ += item;
  }
  if (output_.size() >= kBufferSize) flush();
}

void Channel::flush() {
  if (!output_.empty() && !io_.write(std::exchange(output_, {}))) throw OutputClosed();
}

void Channel::rewind(bool keeps_all_input) {
  if (!has_all_input_) {
    fail(ErrorKind::BadInput,
         message("engine_gave_up", "the native engine cannot go on with this program")
             .with(set_option("engine", "graph")));
  }
  keeps_all_input_ = keeps_all_input;
  read_ = 0;
  position_ = 0;
  last_item_.reset();
}

void Channel::take_back() {
  if (!output_.empty()) output_.pop_back();
  --position_;
}

}  // namespace ski
