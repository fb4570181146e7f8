#include <vector>

#include "core/checking.h"
#include "native/runtime/heap.h"

namespace ski::native {

void Heap::verify(Ref first_new) const {
  const bool is_whole = first_new == kFirstOld;
  const std::uint32_t* const words = registers.words;
  check_invariant(registers.next == 0 && registers.remembered == remembered_.begin(),
                  "a collection empties the nursery");
  // Only new objects can be walked in order, since an update may have shrunk an older one.
  std::vector<bool> starts(next_old_ - first_new);
  for (Ref object = first_new; object < next_old_; object += table_.shape(words[object]).words) {
    check_invariant(table_.is_closure(words[object]), "an object starts with a closure's slot");
    starts[object - first_new] = true;
  }
  const auto check_reference = [&](Ref object) {
    check_invariant(object >= kSharedTrue && object < next_old_,
                    "a reference is to the old generation");
    check_invariant(
        object < first_new ? table_.is_closure(words[object]) : starts[object - first_new],
        "a reference is to an object");
  };
  for (Ref object = first_new; object < next_old_; object += table_.shape(words[object]).words) {
    for (std::uint32_t i = 0; i < table_.shape(words[object]).references; ++i)
      check_reference(field(object, i));
  }

  check_reference(registers.node);
  constexpr std::size_t kRecentRoots = 64;
  for (const RootStack* stack : {&roots, &operands}) {
    for (std::size_t i = is_whole ? 0 : stack->size() - std::min(stack->size(), kRecentRoots);
         i < stack->size(); ++i)
      check_reference((*stack)[i]);
  }
  for (const Ref object :
       globals_.last(is_whole ? globals_.size() : std::min(globals_.size(), kRecentRoots)))
    check_reference(object);

  const std::uint32_t* frame = registers.frame;
  for (const std::uint32_t* top = registers.top; top >= registers.bottom;) {
    check_invariant(frame >= registers.bottom && frame <= top, "frames are chained down the stack");
    for (; top != frame; --top) check_reference(top[-1]);
    top -= kFrameWords;
    if (*top == kMarker && !is_whole) break;
    if (*top >= kFirstOld) check_reference(*top);
    check_invariant(*top == kMarker || *top == kReturn || words[*top] == kBlackHole,
                    "a frame's thunk is a black hole");
    check_invariant(*top != kReturn || top[1] > kFrameWords * sizeof(Ref),
                    "a return frame lies on a closure");
    frame -= top[1] / sizeof(Ref);
  }
}

}  // namespace ski::native
