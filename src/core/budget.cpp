#include "core/budget.h"

#include "ski/failure.h"
#include "ski/messages.h"

namespace ski {
namespace {

constexpr double kSecondsPerHeartbeat = 0.05;

}  // namespace

void Budget::restart() {
  start_ = Clock::now();
  last_heartbeat_ = 0;
  seconds_written_off_ = 0;
  steps_ = 0;
}

void Budget::poll() {
  ticks_until_poll_ = kTicksPerPoll;
  if (cancelled_ != nullptr && cancelled_->load(std::memory_order_relaxed)) {
    fail(ErrorKind::Interrupted, "interrupted");
  }
  const double now = seconds();
  if (now > detour_end_ ||
      (limits_.timeout_seconds > 0 && now - seconds_written_off_ > limits_.timeout_seconds)) {
    fail(ErrorKind::TimeLimit,
         concat("stopped at the time limit of ", describe_number(limits_.timeout_seconds),
                " s; raise it with --timeout"));
  }
  if (heartbeat_ && now - last_heartbeat_ >= kSecondsPerHeartbeat) {
    last_heartbeat_ = now;
    heartbeat_();
  }
  if (sideline_) sideline_();
}

std::uint64_t Budget::memory_left() const {
  if (limits_.max_memory == 0) return UINT64_MAX / 2;
  return limits_.max_memory > memory_ ? limits_.max_memory - memory_ : 0;
}

void Budget::charge(std::uint64_t bytes) {
  if (bytes > memory_left()) fail_memory();
  memory_ += bytes;
}

double Budget::seconds() const {
  return std::chrono::duration<double>(Clock::now() - start_).count();
}

Budget::Detour::Detour(Budget& budget, double max_seconds)
    : budget_(budget),
      first_step_(budget.steps_),
      start_(budget.seconds()),
      outer_end_(budget.detour_end_) {
  budget.detour_end_ = std::min(outer_end_, start_ + max_seconds);
}

void Budget::Detour::write_off() {
  budget_.steps_ = first_step_;
  budget_.seconds_written_off_ += budget_.seconds() - start_;
}

void Budget::fail_steps() const {
  fail(ErrorKind::StepLimit, concat("stopped at the limit of ", count_of(limits_.max_steps, "step"),
                                    "; raise it with --max-steps"));
}

void Budget::fail_memory() const {
  fail(ErrorKind::MemoryLimit,
       concat("stopped at the memory limit of ", describe_bytes(limits_.max_memory),
              "; raise it with --max-memory"));
}

void Budget::fail_output() const {
  fail(ErrorKind::OutputLimit,
       concat("the output is longer than the limit of ", describe_bytes(limits_.max_output),
              "; raise it with --max-output"));
}

}  // namespace ski
