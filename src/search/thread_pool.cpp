#include "search/thread_pool.h"

#include <system_error>

#include "ski/failure.h"

namespace ski::search {

ThreadPool::ThreadPool(Job& job, const Budget& budget, std::size_t threads,
                       std::chrono::milliseconds patience)
    : patience_(patience) {
  while (seats_.size() < threads) {
    Seat& seat = *seats_.emplace_back(std::make_unique<Seat>());
    seat.budget.set_limits({0, std::max<std::uint64_t>(1, budget.memory_left() / threads), 0, 0});
    seat.budget.watch(&is_stopping_);
    seat.worker = job.make_worker(seat.budget);
  }
  threads_.reserve(threads);
  try {
    for (const std::unique_ptr<Seat>& seat : seats_)
      threads_.emplace_back(&ThreadPool::work, this, std::ref(*seat));
  } catch (const std::system_error&) {
    // Fewer threads give the same answer.
    if (threads_.empty()) throw std::bad_alloc();
  }
}

void ThreadPool::stop() {
  {
    const std::lock_guard lock(mutex_);
    is_stopping_ = true;
  }
  has_work_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void ThreadPool::submit(Unit unit) {
  ++submitted_;
  const std::lock_guard lock(mutex_);
  waiting_.push_back(unit);
  has_work_.notify_one();
}

std::optional<Finished> ThreadPool::collect() {
  std::unique_lock lock(mutex_);
  if (!has_result_.wait_for(lock, patience_, [&] { return error_ || !finished_.empty(); }))
    return std::nullopt;
  if (error_) throw Failure(*error_);
  Finished finished = std::move(finished_.front());
  finished_.pop_front();
  --submitted_;
  return finished;
}

void ThreadPool::work(Seat& seat) {
  const Result<bool> ended = attempt([&] {
    std::unique_lock lock(mutex_);
    while (true) {
      has_work_.wait(lock, [&] { return is_stopping_ || !waiting_.empty(); });
      if (is_stopping_) return true;
      const Unit unit = waiting_.front();
      waiting_.pop_front();
      lock.unlock();
      Tally tally = seat.worker->run(unit);
      lock.lock();
      finished_.push_back({unit, std::move(tally)});
      // Waking the coordinator takes a core from a worker, so it waits until work runs low.
      if (waiting_.size() < kUnitsAhead * seats_.size() / 2) has_result_.notify_one();
    }
  });
  if (ended) return;
  const std::lock_guard lock(mutex_);
  error_ = ended.error();
  has_result_.notify_one();
}

}  // namespace ski::search
