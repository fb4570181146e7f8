// The one place that decides who works on a term: the graph reducer, the native engine or the
// deciders. They take turns within one budget, and each goes on from where it paused.
//
// The graph reducer has the first turn, since it starts at once. If that is not enough, the native
// engine takes over. The deciders get a small part throughout, in case there is no normal form.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "compile/compile.h"
#include "evaluate/deciders.h"
#include "graph/graph.h"
#include "native/costs.h"
#include "native/tuning.h"

namespace ski {

/// What is wanted of a term.
struct Question {
  enum class Kind : std::uint8_t {
    Output,          ///< It is a program, which may loop for as long as it likes.
    Value,           ///< Some part of it. A loop that the graph reducer proves is an error.
    BetaNormalForm,  ///< All of it, so the deciders may prove that there is none.
    WeakNormalForm,
  };
  Kind kind;
  Engine engine = Engine::Auto;
  Eta eta = Eta::Keep;
  /// For the native engine to record in. It may be null.
  native::Costs* costs = nullptr;
};

/// The default. It is a weak symbol, so that the tests can link a program that has another.
native::Tuning native_tuning();

/// Answers one question, once.
class Scheduler {
 public:
  Scheduler(Terms& terms, Term term, Question question);

  /// Calls `reader` with a machine that has the term on its stack. If another engine takes over,
  /// an exception ends `reader`, and it is called again.
  using Reader = std::function<void(Machine&)>;
  void read(const Reader& reader);
  /// For a reader that needs the term once more.
  void push_term(Machine& machine) const { machine.push(loaded_); }
  /// For a reader that has found that it needs only a part of the value after all.
  void stop_deciders() { deciders_.reset(); }
  /// Whether the reader's machine has only one short turn.
  [[nodiscard]] bool is_first_turn() const { return hand_over_step_ != UINT64_MAX; }

  /// It is the graph reducer's, whatever the engine. λs are compiled first.
  Term weak_normal_form();

 private:
  /// Ends the machine that has paused, because another goes on.
  struct HandOver {};

  template <class Work>
  void with_deciders(Work work);
  std::uint64_t next_turn();

  [[nodiscard]] std::uint64_t first_graph_steps() const;
  void read_on_graph(const Reader& reader);
  bool read_on_native(const Reader& reader);
  void read_on(Engine engine, std::unique_ptr<Machine> machine, const Reader& reader);

  void seek_on_graph(std::uint64_t steps);
  void seek_on_native();
  void give_waiting_graph_its_turn();

  Terms& terms_;
  Budget& budget_;
  Term term_;
  Question question_;
  /// The term as the reader's machine has it.
  Term loaded_ = kNoTerm;
  /// The sum of the turns so far.
  std::uint64_t work_ = 0;
  std::uint64_t hand_over_step_ = UINT64_MAX;
  std::optional<Deciders> deciders_;

  // For a weak normal form.
  Term compiled_ = kNoTerm;
  Term normal_form_ = kNoTerm;
  std::unique_ptr<graph::Normaliser> normaliser_;
  bool is_graph_waiting_ = false;
};

/// What `reader` makes of the term. See Scheduler::read.
template <class Reader>
auto read_value(Terms& terms, Term term, Question question, Reader reader) {
  std::invoke_result_t<Reader, Machine&> result{};
  Scheduler(terms, term, question).read([&](Machine& machine) { result = reader(machine); });
  return result;
}

}  // namespace ski
