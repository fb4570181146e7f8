// Leaving the interpreter and going back into it, at any moment of the process's life.
#pragma once

#include <Python.h>

#include <chrono>
#include <cstdint>
#include <thread>

namespace ski::python {

/// How long a wait lasts before it looks for signals.
inline constexpr std::chrono::milliseconds kSignalInterval{50};

/// Calls a function of Python's C interface that may take the GIL.
///
/// Python ends a daemon thread that asks for the GIL at exit by unwinding its stack, which would
/// run our destructors without the GIL, or abort. Such a thread sleeps here instead.
template <class Enter>
auto enter_python(Enter enter) {
  struct Trap {
    bool is_set = true;
    ~Trap() {
      if (!is_set) return;
      while (true) std::this_thread::sleep_for(std::chrono::hours(1));
    }
  } trap;
  const auto result = enter();
  trap.is_set = false;
  return result;
}

/// Other threads run Python for as long as this lives.
class ReleasedGil {
 public:
  ReleasedGil() : state_(PyEval_SaveThread()) {}
  ReleasedGil(const ReleasedGil&) = delete;
  ReleasedGil& operator=(const ReleasedGil&) = delete;
  ~ReleasedGil() { take(); }

  /// Holds the GIL during `work`, which must not throw.
  template <class Work>
  void with_gil(Work work) {
    take();
    work();
    state_ = PyEval_SaveThread();
  }

 private:
  void take() {
    enter_python([this] { return PyEval_RestoreThread(state_), true; });
  }

  PyThreadState* state_;
};

/// Runs any signal handlers that are due. Throws what one raises.
void handle_signals();

/// Changes in the child of each fork, where all threads but one have vanished.
std::uint64_t process_generation();

}  // namespace ski::python
