#include "native/specialise/profile.h"

namespace ski::native {
namespace {

constexpr std::size_t kObjectsInSample = 96;
constexpr std::size_t kBytesOfSample = 8 * kObjectsInSample;
constexpr std::size_t kLevelsInSample = 6;

}  // namespace

Sample::Sample(const ClosureTable& table, const Heap& heap, std::span<const Ref> roots) {
  std::array<Ref, kObjectsInSample> objects{};
  std::size_t count = std::copy(roots.begin(), roots.end(), objects.begin()) - objects.begin();
  seen_.reserve(objects.size());
  for (std::size_t level = 1; seen_.size() < count; ++level) {
    for (const std::size_t end = count; seen_.size() < end;) {
      const Ref object = objects[seen_.size()];
      const Slot slot = heap.slot_of(object);
      // A routine cannot look into a thunk, other than its own.
      const bool is_open =
          heap.role_of(object) != Role::Thunk || slot == kIndirection || seen_.empty();
      const std::size_t captures =
          is_open && level < kLevelsInSample
              ? std::min<std::size_t>(table.shape(slot).references, objects.size() - count)
              : 0;
      seen_.push_back(
          {slot, static_cast<std::uint16_t>(count), static_cast<std::uint16_t>(captures)});
      for (std::size_t i = 0; i < captures; ++i) objects[count++] = heap.field(object, i);
    }
  }
}

std::optional<Slot> Sample::slot_at(std::uint32_t root, std::span<const std::uint32_t> path) const {
  Seen seen = seen_[root];
  for (const std::uint32_t capture : path) {
    const bool is_direct = capture == Field::kDirect;
    if (is_direct && seen.slot != kIndirection) continue;
    if ((is_direct ? 0 : capture) >= seen.captures) return std::nullopt;
    seen = seen_[seen.first_capture + (is_direct ? 0 : capture)];
  }
  return seen.slot;
}

Profile::Profile(Budget& budget, const ClosureTable& table, const Tuning& tuning)
    : table_(table), tuning_(tuning), charge_(budget) {}

std::uint32_t Profile::next_interval() {
  constexpr std::uint32_t kLastGrowing = 1 << 20;
  intervals_ = std::min(intervals_ + 1, kLastGrowing);
  return tuning_.first_interval + static_cast<std::uint32_t>(tuning_.interval_growth * intervals_);
}

std::optional<Slot> Profile::next_routine(const Heap& heap) const {
  const Slot slot = heap.slot_of(heap.registers.node);
  const auto arguments = static_cast<std::uint32_t>(heap.registers.top - heap.registers.frame);
  if (arguments == 0 && table_.arity(slot) != 0) return std::nullopt;
  return slot + std::min(arguments, table_.arity(slot));
}

std::vector<Sample> Profile::record(const Heap& heap, Slot entry) {
  const std::vector<std::uint32_t>& counts = tuning_.samples_to_specialise;
  Record& record = records_[entry];
  if (record.round == counts.size() || ++record.count + kMaxSamples <= counts[record.round])
    return {};
  const Registers& registers = heap.registers;
  const std::uint32_t arguments = entry - heap.slot_of(registers.node);
  std::array<Ref, 1 + kMaxParameters> roots = {registers.node};
  std::reverse_copy(registers.top - arguments, registers.top, roots.begin() + 1);
  charge_.set(charge_.bytes() + kBytesOfSample);
  record.samples.emplace_back(table_, heap, std::span(roots).first(1 + arguments));
  if (record.count < counts[record.round]) return {};
  if (record.round++ != 0) took<"specialiser: specialise a routine again">();
  charge_.set(charge_.bytes() - (record.samples.size() * kBytesOfSample));
  return std::exchange(record.samples, {});
}

}  // namespace ski::native
