#include "interpreter.h"

#include "session_lock.h"

#include <algorithm>
#include <future>
#include <list>

namespace ski::python {
namespace {

struct Waiter {
  std::thread::id thread;
  const SessionLock* lock;
  std::promise<void>* turn;
};

/// The threads that wait for any session. Daemon threads outlive static objects, so it is not one.
std::list<Waiter>& waiters() {
  static auto* const queue = new std::list<Waiter>;
  static std::uint64_t generation = process_generation();
  if (generation != process_generation()) queue->clear();
  generation = process_generation();
  return *queue;
}

}  // namespace

void SessionLock::lock() {
  for (bool has_waited = false; is_locked(); has_waited = true) {
    refuse_endless_wait();
    if (wait_for_turn(has_waited)) return;
    // The thread is out of the queue here, because a handler may want this session too.
    handle_signals();
  }
  owner_ = std::this_thread::get_id();
  generation_ = process_generation();
}

void SessionLock::unlock() {
  if (is_abandoned_) return;
  owner_ = {};
  std::list<Waiter>& queue = waiters();
  const auto next = std::ranges::find(queue, this, &Waiter::lock);
  if (next == queue.end()) return;
  owner_ = next->thread;
  generation_ = process_generation();
  next->turn->set_value();
  queue.erase(next);
}

void SessionLock::refuse_endless_wait() const {
  if (generation_ != process_generation()) {
    throw SessionBusy("this session was in a call when the process forked; make a new Session");
  }
  if (Py_IsInitialized() == 0) {
    throw SessionBusy("this session is held by a daemon thread, and Python is exiting");
  }
  if (owner_ == std::this_thread::get_id()) {
    throw SessionBusy(
        "a callback or signal handler cannot use the session whose call it interrupts, nor that "
        "session's terms");
  }
  const std::list<Waiter>& queue = waiters();
  for (std::thread::id holder = owner_; holder != std::this_thread::get_id();) {
    const auto waiting = std::ranges::find(queue, holder, &Waiter::thread);
    if (waiting == queue.end()) return;
    holder = waiting->lock->owner_;
  }
  throw SessionBusy(
      "this session is held by a thread that waits for a session that this one holds");
}

bool SessionLock::wait_for_turn(bool has_waited) {
  std::promise<void> turn;
  const std::future<void> granted = turn.get_future();
  std::list<Waiter>& queue = waiters();
  const auto place = queue.insert(has_waited ? queue.begin() : queue.end(),
                                  {std::this_thread::get_id(), this, &turn});
  {
    const ReleasedGil released;
    granted.wait_for(kSignalInterval);
  }
  if (owner_ == std::this_thread::get_id()) return true;
  queue.erase(place);
  return false;
}

}  // namespace ski::python
