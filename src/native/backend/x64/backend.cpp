#include "native/backend/backend.h"

#include "native/backend/x64/codegen.h"
#include "native/backend/x64/stubs.h"
#include "native/native.h"

namespace ski::native {
namespace {

class X64Backend final : public Backend {
 public:
  X64Backend(Budget& budget, const ClosureTable& table, Heap& heap)
      : table_(table), heap_(heap), space_(budget), emitter_(space_), entries_(budget) {
    for (const void* entry : emit_runtime(emitter_)) entries_.push(entry);
  }

  void add(std::span<const Routine> routines) override {
    entries_.resize(table_.slots(), emitter_.stubs.needs_code);
    emitter_.begin();
    for (const Routine& routine : routines) emit_routine(emitter_, table_, routine, entries_);
    emitter_.finish();
  }

  Exit run() override {
    entries_.resize(table_.slots(), emitter_.stubs.needs_code);
    return emitter_.stubs.run(&heap_.registers, entries_.begin());
  }

 private:
  const ClosureTable& table_;
  Heap& heap_;
  CodeSpace space_;
  Emitter emitter_;
  Buffer<const void*> entries_;
};

}  // namespace

bool has_machine_code() { return true; }

std::unique_ptr<Backend> make_machine_code_backend(Budget& budget, const ClosureTable& table,
                                                   Heap& heap) {
  return std::make_unique<X64Backend>(budget, table, heap);
}

}  // namespace ski::native
