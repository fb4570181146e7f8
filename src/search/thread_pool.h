#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>
#include <vector>

#include "search/job.h"
#include "ski/result.h"

namespace ski::search {

class ThreadPool final : public Pool {
 public:
  /// Units for each worker, enough that none waits for the next.
  static constexpr std::size_t kUnitsAhead = 16;

  /// The threads divide the memory that `budget` has left. `patience` is how long `collect` waits.
  ThreadPool(Job& job, const Budget& budget, std::size_t threads,
             std::chrono::milliseconds patience);
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool() override { stop(); }

  [[nodiscard]] bool wants_work() const override {
    return submitted_ < kUnitsAhead * threads_.size();
  }
  void submit(Unit unit) override;
  std::optional<Finished> collect() override;

 private:
  /// On cache lines of its own, since a budget is written at every step.
  struct alignas(128) Seat {
    Budget budget;
    std::unique_ptr<Job::Worker> worker;
  };

  void work(Seat& seat);
  void stop();

  std::chrono::milliseconds patience_;
  std::atomic<bool> is_stopping_ = false;
  std::vector<std::unique_ptr<Seat>> seats_;
  std::vector<std::thread> threads_;
  std::size_t submitted_ = 0;

  std::mutex mutex_;
  std::condition_variable has_work_;
  std::condition_variable has_result_;
  std::deque<Unit> waiting_;
  std::deque<Finished> finished_;
  std::optional<Error> error_;
};

}  // namespace ski::search
