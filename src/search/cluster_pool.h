#pragma once

#include <vector>

#include "search/thread_pool.h"

namespace ski::search {

/// For number 0 of a cluster: its own threads, and whichever other process has room.
class ClusterPool final : public Pool {
 public:
  ClusterPool(Job& job, const Budget& budget, std::size_t threads, Cluster& cluster);

  [[nodiscard]] bool wants_work() const override;
  void submit(Unit unit) override;
  std::optional<Finished> collect() override;

 private:
  Cluster& cluster_;
  std::string identity_;
  ThreadPool local_;
  /// How many more units each process can take. It is 0 until the process has reported in.
  std::vector<std::size_t> room_;
};

/// For the others: works until dismissed.
void serve(Job& job, Budget& budget, std::size_t threads, Cluster& cluster);

/// Has number 0 fail with this error.
void send_failure(Cluster& cluster, const Error& error);

}  // namespace ski::search
