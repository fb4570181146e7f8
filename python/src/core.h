#pragma once

#include <pybind11/pybind11.h>

#include <atomic>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "session_lock.h"
#include "ski/ski.h"

namespace ski::python {

namespace py = pybind11;

/// A Session, with what its calls need. Python holds it in a capsule, which unlike an instance of a
/// bound class cannot be made, reinitialised or left empty from Python.
struct Core {
  /// What a search on its own thread has for the thread that waits. Newer replaces older.
  struct News {
    std::optional<Usage> usage;
    std::optional<std::string> checkpoint;
  };

  Session session;
  SessionLock lock;
  std::atomic<bool> is_cancelled = false;
  /// Of the call in progress. Python hears them once the session is free again.
  std::vector<Diagnostic> notes;
  /// Of the last call that was not instant. The GIL guards it.
  Usage last_usage = {};
  std::mutex news_mutex;
  News news;
};

py::object new_core();
/// Throws for anything but what `new_core` made.
Core& core_in(py::handle capsule);

}  // namespace ski::python
