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
    catch_up();
    emitter_.begin();
    for (const Routine& routine : routines) emit_routine(emitter_, table_, routine, entries_);
    emitter_.finish();
  }

  Exit run() override {
    if (entries_.size() != table_.slots()) catch_up();
    return emitter_.stubs.run(&heap_.registers, entries_.begin());
  }

 private:
  /// Gives an entry to each slot that the table has gained.
  void catch_up() {
    heap_.registers.roles = table_.roles();
    while (entries_.size() < table_.slots()) {
      const auto slot = static_cast<Slot>(entries_.size());
      entries_.push(emitter_.stubs.needs_code[arguments_in_registers(table_, slot)]);
    }
  }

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
