#pragma once

#include <cstdint>
#include <stdexcept>
#include <thread>

namespace ski::python {

/// Waiting for the session would never end.
class SessionBusy : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Gives a session to one thread at a time, in order of arrival. Its own state is guarded by the
/// GIL, which every member needs.
class SessionLock {
 public:
  /// Waits without the GIL. Throws SessionBusy rather than deadlock, and what a signal handler
  /// raises.
  void lock();
  void unlock();
  /// The session was left half-way through a call, so it stays locked for good.
  void abandon() { is_abandoned_ = true; }
  [[nodiscard]] bool is_locked() const { return owner_ != std::thread::id(); }

 private:
  void refuse_endless_wait() const;
  /// Whether the lock was handed to this thread in time.
  bool wait_for_turn(bool has_waited);

  std::thread::id owner_;
  /// Of the process in which it was locked.
  std::uint64_t generation_ = 0;
  bool is_abandoned_ = false;
};

}  // namespace ski::python
