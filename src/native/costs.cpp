#include "native/costs.h"

namespace ski::native {

Costs::Timer::Timer(Costs* costs, Overhead kind) : costs_(costs) {
  if (costs == nullptr) return;
  costs->read_clock();
  outer_ = std::exchange(costs->account_, &costs->overheads_[static_cast<std::size_t>(kind)]);
}

Costs::Timer::~Timer() {
  if (costs_ == nullptr) return;
  costs_->read_clock();
  costs_->account_ = outer_;
}

void Costs::read_clock() {
  if (!has_times_) return;
  const auto now = std::chrono::steady_clock::now();
  *account_ += std::chrono::duration<double>(now - std::exchange(last_, now)).count();
}

void Costs::sample(Term definition) {
  if (!helpers.contains(definition) || ++built_in_samples_ >= kLongStretch) charge(definition);
}

void Costs::charge(Term definition) {
  read_clock();
  if (has_times_) {
    Cost& cost = by_definition_[definition];
    cost.seconds += pending_.seconds;
    cost.bytes += pending_.bytes;
  }
  pending_ = {};
  built_in_samples_ = 0;
  recent_[count_++ % recent_.size()] = definition;
}

void Costs::sample_built_in() {
  if (++built_in_samples_ >= kLongStretch) charge_to_arithmetic();
}

void Costs::charge_to_arithmetic() {
  read_clock();
  overheads_[static_cast<std::size_t>(Overhead::Arithmetic)] += std::exchange(pending_, {}).seconds;
}

}  // namespace ski::native
