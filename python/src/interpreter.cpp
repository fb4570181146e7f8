#include "interpreter.h"

#include <pthread.h>
#include <pybind11/pybind11.h>

namespace ski::python {

void handle_signals() {
  if (enter_python(PyErr_CheckSignals) != 0) throw pybind11::error_already_set();
}

std::uint64_t process_generation() {
  static std::uint64_t generation = 0;
  [[maybe_unused]] static const int once = pthread_atfork(nullptr, nullptr, [] { ++generation; });
  return generation;
}

}  // namespace ski::python
