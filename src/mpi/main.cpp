// ski-mpi: the ski program, with MPI to pass a search's messages.
#include <mpi.h>

#include <chrono>
#include <list>
#include <thread>

#include "cli/launcher.h"
#include "cli/program.h"

namespace {

class MpiCluster final : public ski::Cluster {
 public:
  MpiCluster(int& count, char**& arguments) {
    int support = 0;
    MPI_Init_thread(&count, &arguments, MPI_THREAD_FUNNELED, &support);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
  }
  MpiCluster(const MpiCluster&) = delete;
  MpiCluster& operator=(const MpiCluster&) = delete;

  /// Rank 0 dismisses the others and each answers, so that no message is left undelivered.
  ~MpiCluster() override {
    const int expected = rank_ == 0 ? size_ - 1 : 1;
    for (int other = 1; rank_ == 0 && other < size_; ++other) post(other, kFarewell, "");
    while (farewells_ < expected) {
      if (!receive()) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    if (rank_ != 0) post(0, kFarewell, "");
    for (Outgoing& message : outgoing_) MPI_Wait(&message.request, MPI_STATUS_IGNORE);
    MPI_Finalize();
  }

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int size() const override { return size_; }
  [[nodiscard]] bool is_dismissed() const override { return farewells_ != 0; }

  void send(int receiver, std::string text) override { post(receiver, kWork, std::move(text)); }

  std::optional<Message> receive() override {
    outgoing_.remove_if([](Outgoing& message) {
      int is_sent = 0;
      MPI_Test(&message.request, &is_sent, MPI_STATUS_IGNORE);
      return is_sent != 0;
    });
    int has_arrived = 0;
    MPI_Status status;
    MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &has_arrived, &status);
    if (has_arrived == 0) return std::nullopt;
    int length = 0;
    MPI_Get_count(&status, MPI_CHAR, &length);
    Message message{status.MPI_SOURCE, std::string(static_cast<std::size_t>(length), '\0')};
    MPI_Recv(message.text.data(), length, MPI_CHAR, status.MPI_SOURCE, status.MPI_TAG,
             MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    if (status.MPI_TAG == kWork) return message;
    ++farewells_;
    return std::nullopt;
  }

 private:
  static constexpr int kWork = 0;
  static constexpr int kFarewell = 1;

  struct Outgoing {
    std::string text;
    MPI_Request request;
  };

  void post(int receiver, int tag, std::string text) {
    Outgoing& message = outgoing_.emplace_back(Outgoing{std::move(text), MPI_REQUEST_NULL});
    MPI_Isend(message.text.data(), static_cast<int>(message.text.size()), MPI_CHAR, receiver, tag,
              MPI_COMM_WORLD, &message.request);
  }

  int rank_ = 0;
  int size_ = 1;
  int farewells_ = 0;
  std::list<Outgoing> outgoing_;
};

}  // namespace

int main(int count, char** arguments) {
  using ski::cli::Launch;
#ifdef OPEN_MPI
  constexpr Launch::Protocol kProtocol = Launch::Protocol::Pmix;
#else
  constexpr Launch::Protocol kProtocol = Launch::Protocol::Pmi;
#endif
  // Under another library's launcher, MPI either aborts or makes each rank a job of its own.
  const std::optional<Launch> launch = ski::cli::find_launch();
  if (launch && launch->protocol != kProtocol) return ski::cli::run(count, arguments, {true});
  MpiCluster cluster(count, arguments);
  const bool is_cut_off = launch && launch->size > cluster.size();
  return ski::cli::run(count, arguments, {true, is_cut_off ? nullptr : &cluster});
}
