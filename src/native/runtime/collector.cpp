#include <algorithm>
#include <cstring>
#include <optional>
#include <vector>

#include "core/short_cuts.h"
#include "native/runtime/heap.h"
#include "ski/failure.h"
#include "ski/messages.h"

namespace ski::native {
namespace {

/// The nursery grows while it has fewer words than this for each that a collection copies.
constexpr std::size_t kWordsPerCopy = 32;
/// Beyond so many times its first size, it takes much memory, and so has to save more.
constexpr std::size_t kLargeNurseryFactor = 4;
constexpr std::size_t kWordsPerCopyIfLarge = 12;
constexpr std::size_t kLargestNurseryFactor = 32;
constexpr std::uint32_t kObjectsPerPoll = 1U << 15;
constexpr std::size_t kLargestSpare = std::size_t{64} << 20;

}  // namespace

/// Copies objects out of `from`, leaving indirections behind.
struct Heap::Copier {
  std::uint32_t* from;
  std::uint32_t* to;
  const Shape* shapes;
  /// So many words after the nursery stay where they are.
  std::uint32_t fixed_words;
  Ref next;

  [[nodiscard]] bool is_fixed(Ref object) const { return object - kYoungWords < fixed_words; }

  [[gnu::always_inline]] Ref operator()(Ref object) {
    if (is_fixed(object)) return object;
    const Slot slot = from[object];
    if (slot == kMoved) return from[object + 1];
    return slot == kIndirection ? copy_target(object) : copy(object);
  }

  [[gnu::always_inline]] Ref copy(Ref object) {
    if (from[object] == kNumber && from[object + 1] < kSharedNumbers && from[object + 2] == 0)
      return shared_number(from[object + 1]);
    const std::uint32_t words = shapes[from[object]].words;
    const Ref place = next;
    next += words;
    // Most objects fit one move of four words. Both spaces have room for what it overshoots.
    for (std::uint32_t i = 0; i < words; i += 4) std::copy_n(from + object + i, 4, to + place + i);
    from[object] = kMoved;
    from[object + 1] = place;
    return place;
  }

  Ref copy_target(Ref link) {
    Ref end = link;
    while (!is_fixed(end) && from[end] == kIndirection) end = from[end + 1];
    Ref target = end;
    if (!is_fixed(end)) target = from[end] == kMoved ? from[end + 1] : copy(end);
    while (link != end) {
      from[link] = kMoved;
      link = std::exchange(from[link + 1], target);
    }
    return target;
  }

  /// Returns the object's size.
  [[gnu::always_inline]] std::uint32_t update(Ref object) {
    const Shape shape = shapes[to[object]];
    for (std::uint32_t i = 1; i <= shape.references; ++i) to[object + i] = (*this)(to[object + i]);
    return shape.words;
  }
};

/// A dead stream cell in the old generation keeps its whole young tail alive, so for a program of
/// streams a minor collection can copy far more than is live. Then full ones take its place.
void Heap::collect(bool is_full) {
  const Costs::Timer timer(costs, Costs::Overhead::Collecting);
  budget_.poll();
  const std::size_t allocated = std::max<std::size_t>(registers.next, 1);
  const std::size_t depth = words_of_roots();
  const std::size_t full_cost = last_live_words_ + depth + globals_.size();
  const Ref old_end = next_old_;
  std::size_t cost = 0;
  bool is_steady = false;
  if (is_full || (survival_ * static_cast<double>(allocated) > static_cast<double>(full_cost) &&
                  full_cost < kYoungWords)) {
    const std::size_t before = last_live_words_;
    collect_all();
    is_steady = last_live_words_ < before + (before / 8);
    cost = last_live_words_ + depth;
    // In case the program has changed its ways, a minor collection is tried again in time.
    survival_ *= 0.98;
  } else {
    collect_young();
    if (kIsChecking) verify(old_end);
    cost = next_old_ - old_end;
    survival_ = static_cast<double>(cost) / static_cast<double>(allocated);
    if (next_old_ > old_limit_) collect_all();
  }
  words_piled_up_ += next_old_ - std::min(next_old_, old_end);
  adapt_nursery(cost, is_steady);
}

/// A nursery that fits the cache is best, unless so much survives it that copying costs more than
/// cache misses would. A large one pays only if the amount of live data is steady. What piles up
/// has to be copied however long it waits.
void Heap::adapt_nursery(std::size_t words_copied, bool is_steady) {
  const std::size_t least = tuning_.nursery_bytes / sizeof(Ref);
  const std::size_t limit = std::min<std::size_t>(kYoungWords, least * kLargestNurseryFactor);
  const bool is_large = nursery_words_ >= least * kLargeNurseryFactor;
  if (words_copied * (is_large ? kWordsPerCopyIfLarge : kWordsPerCopy) > nursery_words_ &&
      (is_steady || !is_large) && nursery_words_ < limit &&
      budget_.memory_left() / 8 > nursery_words_ * sizeof(Ref)) {
    nursery_words_ *= 2;
  } else if (words_copied * kWordsPerCopy * 4 < nursery_words_ && nursery_words_ > least) {
    nursery_words_ /= 2;
  }
  nursery_charge_.set(
      std::max<std::uint64_t>(nursery_charge_.bytes(), nursery_words_ * sizeof(Ref)));
}

void Heap::collect_young() {
  Copier copier{registers.words, registers.words, &table_.shape(0), UINT32_MAX - kYoungWords,
                next_old_};
  const StackPart part = relocate_roots(copier, false);
  for (std::size_t i = old_globals_; i < globals_.size(); ++i) globals_[i] = copier(globals_[i]);
  old_globals_ = globals_.size();
  for (const Ref* thunk = remembered_.begin(); thunk != registers.remembered; ++thunk)
    copier.update(*thunk);
  for (Ref scan = next_old_; scan < copier.next;) scan += copier.update(scan);
  rewrite_frames(copier, part);
  large_numbers_.sweep(copier.from, false);
  next_old_ = copier.next;
  registers.next = 0;
  registers.remembered = remembered_.begin();
}

void Heap::collect_all() {
  const std::size_t max_words =
      std::size_t{next_old_} + registers.next + (kLeastThunkWords * globals_.size()) + 4;
  spare_.resize(std::max(spare_.size(), max_words * sizeof(Ref)));
  Copier copier{registers.words, spare_.as<std::uint32_t>(), &table_.shape(0),
                kFirstOld - kYoungWords, kFirstOld};
  const StackPart part = relocate_roots(copier, true);
  copy_reachable(copier);
  rewrite_frames(copier, part);
  large_numbers_.sweep(copier.from, true);
  next_old_ = copier.next;
  last_live_words_ = next_old_ - kFirstOld;
  // Copying back takes less time than new pages would, and keeps the nursery in the cache.
  space_.resize(std::max(space_.size(), next_old_ * sizeof(Ref)));
  std::copy_n(copier.to + kFirstOld, last_live_words_, space_.as<std::uint32_t>() + kFirstOld);
  registers.next = 0;
  registers.remembered = remembered_.begin();
  old_globals_ = globals_.size();
  if (spare_.size() > kLargestSpare) spare_.clear();

  constexpr std::uint64_t kMaxWords = UINT32_MAX - (2 * kYoungWords);
  if (std::uint64_t{next_old_} + (next_old_ / 8) > kMaxWords) {
    fail(ErrorKind::MemoryLimit, message("too_large", "the heap cannot exceed 16 GiB"));
  }
  space_charge_.set(last_live_words_ * sizeof(Ref));
  // A full collection scans all the stacks too, so that counts towards the wait for the next.
  const std::uint64_t live = std::max(last_live_words_, words_of_roots() / 2) * sizeof(Ref);
  // New pages cost as much as copying does, so a large heap only doubles.
  const std::uint64_t headroom = std::min<std::uint64_t>(heap_headroom(budget_, tuning_, live),
                                                         live + (2 * tuning_.least_headroom_bytes));
  set_old_limit(std::min(kMaxWords, next_old_ + (headroom / sizeof(Ref))));
  if (kIsChecking) verify();
}

void Heap::copy_reachable(Copier& copier) {
  // Finding the dead globals costs a walk over the program, so it waits for a larger heap.
  const bool drops_globals = table_.find_mentions && last_live_words_ >= table_.cost_of_mentions &&
                             last_live_words_ * sizeof(Ref) >= tuning_.least_headroom_bytes / 2;
  const ClosureTable::Mentions mentions = drops_globals ? table_.find_mentions() : nullptr;
  std::vector<bool> is_asked(drops_globals ? table_.slots() : 0);
  std::vector<bool> is_kept(globals_.size());
  const std::function<void(std::uint32_t)> keep = [&](std::uint32_t global) {
    // A global that has no object yet is about to get a fresh one.
    if (global >= globals_.size() || is_kept[global]) return;
    is_kept[global] = true;
    globals_[global] = copier(globals_[global]);
  };
  if (!drops_globals) {
    for (std::uint32_t global = 0; global < globals_.size(); ++global) keep(global);
  }
  Charge copies(budget_);
  std::uint32_t count = 0;
  for (Ref scan = kFirstOld; scan < copier.next; scan += copier.update(scan)) {
    if (const Slot slot = copier.to[scan]; drops_globals && !is_asked[slot]) {
      is_asked[slot] = true;
      mentions(slot, keep);
    }
    if (++count % kObjectsPerPoll != 0) continue;
    copies.set(std::uint64_t{copier.next - kYoungWords} * sizeof(Ref));
    budget_.poll();
  }
  // The others start afresh, which would be right even if they were used again.
  for (std::uint32_t i = 0; i < globals_.size(); ++i) {
    if (is_kept[i]) continue;
    const ClosureTable::Global global = table_.globals()[i];
    globals_[i] = copier.next;
    copier.to[copier.next] = global.slot;
    std::memcpy(copier.to + copier.next + 1, &global.payload, sizeof global.payload);
    copier.next += table_.shape(global.slot).words;
  }
}

/// Leaves the thunks of the frames for `rewrite_frames`, and turns each frame's distance to point
/// upwards for it.
Heap::StackPart Heap::relocate_roots(Copier& copier, bool all) {
  registers.node = copier(registers.node);
  for (RootStack* stack : {&roots, &operands})
    stack->relocate(all, [&](Ref object) { return copier(object); });
  auto end = static_cast<std::size_t>(registers.top - stack_.begin());
  auto frame = static_cast<std::size_t>(registers.frame - stack_.begin());
  while (true) {
    budget_.tick();
    for (std::size_t at = frame; at < end; ++at) stack_[at] = copier(stack_[at]);
    if (all ? frame == kFrameWords : stack_[frame - kFrameWords] == kMarker)
      return {frame, end + kFrameWords};
    const std::size_t below = frame - (stack_[frame - 1] / sizeof(Ref));
    stack_[frame - 1] = static_cast<std::uint32_t>(end + kFrameWords - frame);
    end = std::exchange(frame, below) - kFrameWords;
  }
}

/// Drops each frame whose thunk nothing else has. So a loop through thunks runs in constant space,
/// and no dead thunk is updated and keeps its value alive. Puts in markers, so that a deep stack is
/// not scanned again and again.
void Heap::rewrite_frames(const Copier& copier, StackPart part) {
  const auto top = static_cast<std::size_t>(registers.top - stack_.begin());
  auto [start, above] = part;
  // A minor collection scans at most about this much of the stack that has not changed.
  const std::size_t gap = std::max<std::size_t>(tuning_.nursery_bytes / 512, 16);
  // Markers need room, so it is moved up and then written back down.
  const std::size_t slack = kFrameWords * (1 + ((top - start) / gap));
  if (top + slack > stack_.size()) resize_stack(top + slack);
  std::copy_backward(stack_.begin() + start, stack_.begin() + top, stack_.begin() + top + slack);
  const std::uint32_t* const old = stack_.begin() + slack;

  std::size_t end = start;
  std::size_t frame = start;
  std::size_t marker = start;
  const auto push_frame = [&](Ref thunk) {
    stack_[end] = thunk;
    end += kFrameWords;
    stack_[end - 1] = static_cast<std::uint32_t>((end - std::exchange(frame, end)) * sizeof(Ref));
  };
  for (std::size_t at = start; at < top;) {
    const Ref object = old[at];
    const bool is_frame = at + kFrameWords == above;
    if (end - marker >= gap && top - at >= gap / 8 && !(is_frame && object == kReturn)) {
      budget_.tick();
      push_frame(kMarker);
      marker = end;
    }
    if (!is_frame) {
      stack_[end++] = object;
      ++at;
      continue;
    }
    at += kFrameWords;
    above += old[at - 1];
    if (!copier.is_fixed(object)) {
      copier.from[object] == kMoved ? push_frame(copier.from[object + 1])
                                    : took<"collector: drop a frame">();
    } else if (object != kMarker) {
      push_frame(object);
    }
  }
  registers.top = stack_.begin() + end;
  registers.frame = stack_.begin() + frame;
}

}  // namespace ski::native
