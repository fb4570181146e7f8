#include "core.h"

#include <memory>

namespace ski::python {
namespace {

constexpr const char* kCapsuleName = "ski.Core";

void delete_core(PyObject* capsule) {
  auto* core = static_cast<Core*>(PyCapsule_GetPointer(capsule, kCapsuleName));
  // A daemon thread is still in it, or a fork left it half-way through a call.
  if (!core->lock.is_locked()) delete core;
}

}  // namespace

py::object new_core() {
  auto owned = std::make_unique<Core>();
  Core* core = owned.get();
  core->session.watch(&core->is_cancelled);
  core->session.on_note([core](const Diagnostic& note) { core->notes.push_back(note); });
  PyObject* capsule = PyCapsule_New(core, kCapsuleName, delete_core);
  if (capsule == nullptr) throw py::error_already_set();
  [[maybe_unused]] const Core* in_capsule = owned.release();
  return py::reinterpret_steal<py::object>(capsule);
}

Core& core_in(py::handle capsule) {
  void* core = PyCapsule_GetPointer(capsule.ptr(), kCapsuleName);
  if (core == nullptr) throw py::error_already_set();
  return *static_cast<Core*>(core);
}

}  // namespace ski::python
