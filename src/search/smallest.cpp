#include "search/smallest.h"

#include <algorithm>
#include <array>

namespace ski::search {
namespace {

constexpr std::uint64_t kStepsForTable = 300;
/// About a third of a second.
constexpr std::uint64_t kMaxTermsOfASize = 250'000;

/// Writes a βη-normal form in prefix order: for each subterm its binders, its head, its arguments
/// and kEnd. Every binder has a variable of its own.
class EtaWriter {
 public:
  explicit EtaWriter(ScratchReducer& reducer) : reducer_(reducer) {}

  std::string run(ScratchReducer::Node root) {
    if (!write(root)) return "";
    // Removed binders have left gaps in the numbers.
    std::array<char, ScratchReducer::kFreshVariables> numbers{};
    char count = 0;
    for (char& sign : text_) {
      if (sign >= kBinder && sign != kEnd)
        numbers.at(sign - kBinder) = count++, sign = kBinder;
      else if (sign != kEnd)
        sign = numbers.at(sign);
    }
    return text_;
  }

 private:
  static constexpr char kBinder = 60;
  static constexpr char kEnd = 127;
  static constexpr std::size_t kLongest = 160;

  // NOLINTNEXTLINE(misc-no-recursion): each level adds to a text of at most kLongest bytes.
  bool write(ScratchReducer::Node node) {
    const std::size_t start = text_.size();
    const int first = next_variable_;
    node = reducer_.head_normal_form(node);
    while (node != ScratchReducer::kGaveUp && reducer_.is_function(node) &&
           next_variable_ < kBinder) {
      text_ += static_cast<char>(kBinder + next_variable_);
      node = reducer_.head_normal_form(
          reducer_.apply(node, ScratchReducer::fresh_variable(next_variable_++)));
    }
    if (node == ScratchReducer::kGaveUp || reducer_.is_function(node) || text_.size() > kLongest)
      return false;
    int last = next_variable_;
    const std::size_t below = arguments_.size();
    for (; !reducer_.is_atom(node); node = reducer_.function(node))
      arguments_.push_back(reducer_.argument(node));
    text_ += static_cast<char>(node);
    while (arguments_.size() > below) {
      const ScratchReducer::Node argument = arguments_.back();
      arguments_.pop_back();
      if (!write(argument)) return false;
    }
    // The last argument is the last variable, and nothing else has that.
    for (--last; last >= first && text_.back() == kEnd &&
                 text_.find(static_cast<char>(last), start) == text_.size() - 2;
         --last) {
      text_.resize(text_.size() - 2);
      text_.erase(start + static_cast<std::size_t>(last - first), 1);
    }
    text_ += kEnd;
    return true;
  }

  ScratchReducer& reducer_;
  std::string text_;
  std::vector<ScratchReducer::Node> arguments_;
  int next_variable_ = 0;
};

}  // namespace

SmallestTerms::SmallestTerms(Terms& terms, std::vector<Term> basis)
    : terms_(terms), basis_(std::move(basis)), space_(basis_.size()), reducer_(terms.budget()) {
  for (std::size_t i = 0; i < kCombinators.size(); ++i)
    atoms_.push_back(reducer_.load(terms, term_of(static_cast<Builtin>(i))));
  for (std::uint64_t rank = 0; rank < basis_.size(); ++rank) {
    reducer_.forget(kStepsForTable);
    smallest_.try_emplace(normal_form(node_of(basis_[rank])), Space::Id{1, rank});
  }
}

Term SmallestTerms::smaller_than(Term term) {
  const std::uint32_t leaves = terms_.leaves(term);
  if (leaves > kMaxLeavesAsked) return kNoTerm;
  reducer_.forget(kStepsForTable);
  const ScratchReducer::Node node = node_of(term);
  const std::string key = node != ScratchReducer::kGaveUp ? normal_form(node) : "";
  if (key.empty()) return kNoTerm;
  while (!smallest_.contains(key) && space_.narrowed() + 1 < leaves && grow())
    terms_.budget().poll();
  const auto found = smallest_.find(key);
  if (found == smallest_.end() || found->second.leaves >= leaves) return kNoTerm;
  return space_.build(
      found->second, [&](std::size_t index) { return basis_[index]; },
      [&](Term function, Term argument) { return terms_.apply(function, argument); });
}

bool SmallestTerms::grow() {
  const std::uint32_t leaves = space_.narrowed() + 1;
  if (space_.count(leaves) > kMaxTermsOfASize) return false;
  std::vector<std::uint64_t> kept;
  for (std::uint64_t rank = 0; rank < space_.count(leaves); ++rank) {
    reducer_.forget(kStepsForTable);
    const std::string key = normal_form(space_.build(
        {leaves, rank}, [&](std::size_t index) { return node_of(basis_[index]); },
        [&](auto function, auto argument) { return reducer_.apply(function, argument); }));
    if (!key.empty() && smallest_.try_emplace(key, Space::Id{leaves, kept.size()}).second)
      kept.push_back(rank);
  }
  space_.narrow(kept);
  return true;
}

std::string SmallestTerms::normal_form(ScratchReducer::Node node) {
  return EtaWriter(reducer_).run(node);
}

// NOLINTNEXTLINE(misc-no-recursion): at most kMaxLeavesAsked deep.
ScratchReducer::Node SmallestTerms::node_of(Term term) {
  if (!terms_.is_apply(term))
    return index_of(term) < atoms_.size() ? atoms_[index_of(term)] : ScratchReducer::kGaveUp;
  const ScratchReducer::Node function = node_of(terms_.function(term));
  const ScratchReducer::Node argument = node_of(terms_.argument(term));
  const bool is_known = function != ScratchReducer::kGaveUp && argument != ScratchReducer::kGaveUp;
  return is_known ? reducer_.apply(function, argument) : ScratchReducer::kGaveUp;
}

}  // namespace ski::search
