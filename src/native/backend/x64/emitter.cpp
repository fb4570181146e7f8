#include "native/backend/x64/emitter.h"

#include <new>

namespace ski::native {
namespace {

/// The buffer is only ever data: CodeSpace decides what is executable.
struct PlainMemory final : Xbyak::Allocator {
  std::uint8_t* alloc(std::size_t size) override {
    std::uint8_t* block = Allocator::alloc(size);
    if (block == nullptr) throw std::bad_alloc();
    return block;
  }
  [[nodiscard]] bool useProtect() const override { return false; }
};

PlainMemory& plain_memory() {
  static PlainMemory memory;
  return memory;
}

}  // namespace

Emitter::Emitter(CodeSpace& space)
    : CodeGenerator(Xbyak::DEFAULT_MAX_CODE_SIZE, Xbyak::AutoGrow, &plain_memory()), space_(space) {
  setDefaultJmpNEAR(true);
}

void Emitter::finish() {
  align(16);
  ready();
  space_.append({getCode(), getSize()});
}

void Emitter::distance_to(const void* address) {
  const std::uint8_t* end = here() + sizeof(std::uint32_t);
  dd(static_cast<std::uint32_t>(static_cast<const std::uint8_t*>(address) - end));
}

void Emitter::jump_to(const void* address) {
  db(0xE9);
  distance_to(address);
}

void Emitter::jump_to(const void* address, Condition condition) {
  db(0x0F);
  db(static_cast<int>(condition));
  distance_to(address);
}

void Emitter::spend_fuel(std::uint32_t words, std::uint32_t arguments_in_registers) {
  sub(kFuel.cvt32(), words);
  jump_to(stubs.needs_room[arguments_in_registers], Condition::Negative);
}

void Emitter::enter_node() {
  mov(eax, heap_word(kNode, 0));
  jump_to_slot_in_eax();
}

void Emitter::store_number(const Xbyak::Reg64& base, std::uint32_t index) {
  mov(heap_number(base, index + 1), rax);
  // Whether it is 0 is often hard to predict, so this does not branch.
  cmp(rax, 1);
  sbb(eax, eax);
  and_(eax, kFalse - kNumber);
  add(eax, kNumber);
  mov(heap_word(base, index), eax);
}

void Emitter::close_frame() {
  add(kTop, 4 * kFrameWords);
  mov(eax, kTop.cvt32());
  sub(eax, kFrame.cvt32());
  mov(stack(-1), eax);
  mov(kFrame, kTop);
}

void Emitter::push_update_frame() {
  mov(stack(0), kNode.cvt32());
  close_frame();
  mov(heap_word(kNode, 0), kBlackHole);
}

void Emitter::update_thunk(const Label& again, Slot slot, std::uint32_t words) {
  mov(eax, stack(-2));
  mov(ecx, stack(-1));
  sub(kTop, 4 * kFrameWords);
  sub(kFrame, rcx);
  mov(heap_word(rax, 0), slot);
  if (slot == kIndirection) mov(heap_word(rax, 1), kNode.cvt32());
  for (std::uint32_t i = 1; i <= words; ++i) {
    mov(ecx, heap_word(kNode, i));
    mov(heap_word(rax, i), ecx);
  }
  cmp(eax, kYoungWords);
  jb(again);
  jump_to(stubs.updated_old);
}

}  // namespace ski::native
