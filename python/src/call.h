// One call of the library from Python.
//
// Python code runs during a call only in callbacks and signal handlers. What those raise does not
// travel through the library: it is kept, the call is cancelled, and it is raised at the end.
#pragma once

#include <exception>
#include <functional>
#include <optional>
#include <string>

#include "core.h"
#include "interpreter.h"
#include "results.h"

namespace ski::python {

enum class Mode {
  /// Keeps the GIL, for work that takes less time than getting that back.
  Instant,
  Long,
  /// Long, with a result that holds no terms, so the terms that it made are freed.
  Transient,
  /// Long, on a thread of its own. A callback might fork, and the child could not unwind a search
  /// whose workers have vanished.
  Search,
};

class Call {
 public:
  /// `context` is the Context of _native.pyi.
  explicit Call(const py::tuple& context);

  /// Gives `work` the session, which no other thread has meanwhile. It must not touch Python
  /// objects but through `in_python`, and may throw Failure. Returns its result for Python.
  template <class Work>
  py::object run(Mode mode, Work work) {
    std::optional<decltype(work(core_.session))> result;
    perform(mode, [&] { result.emplace(work(core_.session)); });
    const PausedCollector paused;
    return to_python(*result);
  }

  /// For Long and Transient work: does `callback` with the GIL. Returns false if the call has been
  /// cancelled, by this callback or before.
  bool in_python(const std::function<void()>& callback);

  /// For Search work: what to save checkpoints with, so that `save` gets them. Empty for None.
  std::function<void(const std::string&)> checkpoints_to(py::handle save);

 private:
  /// Making a tuple could otherwise run finalisers, and they could give up the GIL.
  struct PausedCollector {
    bool was_enabled = PyGC_Disable() != 0;
    ~PausedCollector() {
      if (was_enabled) PyGC_Enable();
    }
  };

  void perform(Mode mode, const std::function<void()>& work);
  void perform_locked(Mode mode, const std::function<void()>& work);
  void perform_on_new_thread(const std::function<void()>& work);
  void deliver_news();
  Result<InputText> find_module(const std::string& path);
  void show_progress(const Usage& usage);
  void cancel_if_it_raises(const std::function<void()>& callback);
  void report(const std::vector<Diagnostic>& notes, const std::string& error_kind,
              const std::vector<Diagnostic>& error) const;

  Core& core_;
  Limits limits_;
  py::handle on_progress_;
  py::handle report_;
  py::handle find_module_;
  py::handle save_checkpoint_;
  /// During Long and Transient work.
  ReleasedGil* released_ = nullptr;
  std::exception_ptr raised_;
};

/// Calls Python. Throws what that raises.
py::object call_python(py::handle function, const py::object& arguments);

}  // namespace ski::python
