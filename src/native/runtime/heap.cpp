#include "native/runtime/heap.h"

#include <algorithm>

#include "native/native.h"
#include "ski/messages.h"

namespace ski::native {
namespace {

constexpr std::size_t kFirstRememberedEntries = 1 << 10;

}  // namespace

Heap::Heap(Budget& budget, const ClosureTable& table, const HeapTuning& tuning)
    : roots(budget),
      operands(budget),
      budget_(budget),
      table_(table),
      tuning_(tuning),
      space_charge_(budget),
      nursery_charge_(budget),
      stack_(budget),
      remembered_(budget),
      large_numbers_(budget),
      global_space_(budget),
      nursery_words_(static_cast<std::uint32_t>(tuning.nursery_bytes / sizeof(Ref))),
      stack_limit_(nursery_words_) {
  nursery_charge_.set(tuning.nursery_bytes);
  set_old_limit(next_old_ + (heap_headroom(budget, tuning, 0) / sizeof(Ref)));
  remembered_.resize(std::min<std::size_t>(kFirstRememberedEntries, nursery_words_));
  registers.remembered = remembered_.begin();
  registers.remembered_end = remembered_.end();
  write(kSharedTrue, kTrue, {kUnnamed});
  write(shared_number(0), kFalse, {kUnnamed});
  for (std::uint32_t number = 1; number < kSharedNumbers; ++number)
    set_small_number(shared_number(number), number);
  stack_.resize(kFrameWords);
  reset_stack();
  registers.node = make(kResume);
}

void Heap::reset_stack() {
  stack_[0] = kMarker;
  stack_[1] = kFrameWords * sizeof(Ref);
  registers.top = registers.frame = registers.bottom = stack_.begin() + kFrameWords;
}

std::uint32_t Heap::reserve(std::uint32_t words) {
  if (words > kYoungWords) throw Unavailable("a single call has too many arguments");
  registers.fuel = 0;
  const auto depth = [&] { return static_cast<std::size_t>(registers.top - stack_.begin()); };
  if (registers.remembered == registers.remembered_end && remembered_.size() < nursery_words_) {
    const std::size_t count = remembered_.size();
    remembered_.resize_for_overwrite(2 * count);
    registers.remembered = remembered_.begin() + count;
    registers.remembered_end = remembered_.end();
  }
  // Collecting a little early avoids a run of ever shorter slices.
  if (registers.next + std::max(words, nursery_words_ / 16) > nursery_words_ ||
      registers.remembered == registers.remembered_end || depth() > stack_limit_ ||
      large_numbers_.is_collection_due()) {
    collect(large_numbers_.is_full_collection_due());
    stack_limit_ = depth() + nursery_words_;
  }
  const std::uint32_t room = std::max(words, nursery_words_ - registers.next);
  // A stack that has been shallow so far starts small, so that a short run touches few pages.
  const std::size_t wanted = depth() + words + std::min<std::size_t>(room, 4096 + (8 * depth()));
  if (wanted > stack_.size()) resize_stack(wanted);
  return static_cast<std::uint32_t>(std::min<std::size_t>(room, stack_.size() - depth()));
}

void Heap::resize_stack(std::size_t words) {
  // The distance between two frames has to fit in a word.
  if (words > UINT32_MAX / sizeof(Ref))
    fail(ErrorKind::MemoryLimit, message("too_large", "the stack cannot exceed 4 GiB"));
  const std::ptrdiff_t top = registers.top - stack_.begin();
  const std::ptrdiff_t frame = registers.frame - stack_.begin();
  stack_.resize_for_overwrite(words);
  registers.top = stack_.begin() + top;
  registers.frame = stack_.begin() + frame;
  registers.bottom = stack_.begin() + kFrameWords;
}

Ref Heap::make_number(const Natural& number) {
  const std::optional<std::uint64_t> small = number.small();
  if (!small) return make(kLarge, {large_numbers_.add(number, registers.next)});
  if (*small == 0) return make(kFalse, {kUnnamed});
  set_small_number(registers.next, *small);
  return make(kNumber);
}

void Heap::push_frame(Ref thunk) {
  push(thunk);
  push(static_cast<std::uint32_t>((registers.top + 1 - registers.frame) * sizeof(Ref)));
  registers.frame = registers.top;
}

Ref Heap::pop_frame() {
  registers.top -= kFrameWords;
  registers.frame -= registers.top[1] / sizeof(Ref);
  return registers.top[0];
}

void Heap::add_globals() {
  while (globals_.size() < table_.globals().size()) {
    const auto [slot, payload] = table_.globals()[globals_.size()];
    reserve(kLeastThunkWords);
    global_space_.push(slot == kNumber ? make_number(payload)
                                       : make(slot, {static_cast<std::uint32_t>(payload)}));
    globals_ = global_space_.last(globals_.size() + 1);
  }
  registers.globals = globals_.data();
}

void Heap::reserve_scratch(std::size_t words) {
  const std::size_t count = globals_.size();
  const std::size_t before = global_space_.size();
  if (before - count >= words) return;
  global_space_.resize((2 * words) + count);
  std::copy_backward(global_space_.begin() + before - count, global_space_.begin() + before,
                     global_space_.end());
  globals_ = global_space_.last(count);
  registers.globals = globals_.data();
}

void Heap::set_old_limit(std::size_t limit) {
  old_limit_ = limit;
  space_charge_.set((limit - kYoungWords) * sizeof(Ref));
  // A minor collection adds at most a nursery. Shrinking a small space would only cost system
  // calls.
  const std::size_t bytes = (limit + kYoungWords + 4) * sizeof(Ref);
  if (bytes > space_.size() || bytes < space_.size() / 4 * 3) space_.resize(bytes);
  registers.words = space_.as<std::uint32_t>();
}

}  // namespace ski::native
