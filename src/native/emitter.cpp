#include "native/emitter.h"

#include "native/native.h"

namespace ski::native {

void Emitter::Thrower::handleError(asmjit::Error error, const char* message,
                                   asmjit::BaseEmitter* /*origin*/) {
  if (error == asmjit::kErrorOutOfMemory) throw std::bad_alloc();
  throw Unavailable(message);
}

void Emitter::begin() {
  holder_.reset();
  if (holder_.init(asmjit::Environment::host(), reinterpret_cast<std::uintptr_t>(space_.next())) !=
      0) {
    throw std::bad_alloc();
  }
  holder_.setErrorHandler(&thrower_);
  if (holder_.attach(this) != 0) throw std::bad_alloc();
}

void Emitter::finish() {
  align(asmjit::AlignMode::kCode, 16);
  const asmjit::CodeBuffer& buffer = holder_.textSection()->buffer();
  space_.append({buffer.data(), buffer.size()});
}

void Emitter::spend_fuel(std::uint32_t words) {
  sub(kFuel.r32(), words);
  js(asmjit::imm(stubs.needs_room));
}

void Emitter::enter_node() {
  mov(x86::eax, word(kNode, 0));
  jump_to_slot_in_eax();
}

void Emitter::push_update_frame() {
  mov(stack(0), kNode.r32());
  add(kTop, 4 * kFrameWords);
  mov(x86::eax, kTop.r32());
  sub(x86::eax, kFrame.r32());
  mov(stack(-1), x86::eax);
  mov(kFrame, kTop);
  mov(word(kNode, 0), kBlackHole);
}

void Emitter::update_thunk(const asmjit::Label& again, Slot slot, std::uint32_t captures) {
  mov(x86::eax, stack(-2));
  mov(x86::ecx, stack(-1));
  sub(kTop, 4 * kFrameWords);
  sub(kFrame, x86::rcx);
  mov(word(x86::rax, 0), slot);
  if (slot == kIndirection) mov(word(x86::rax, 1), kNode.r32());
  for (std::uint32_t i = 1; i <= captures; ++i) {
    mov(x86::ecx, word(kNode, i));
    mov(word(x86::rax, i), x86::ecx);
  }
  cmp(x86::eax, kYoungWords);
  jb(again);
  jmp(asmjit::imm(stubs.updated_old));
}

}  // namespace ski::native
