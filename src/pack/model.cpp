#include "pack/model.h"

#include <bit>

namespace ski::pack {
namespace {

constexpr std::size_t kGuessSet = 5;
constexpr std::size_t kNumberSet = 6;
constexpr std::size_t kByteSet = 7;
constexpr std::size_t kRankSet = 8;
constexpr int kGuessBits = 14;
/// A program with more tokens than this uses fewer contexts, so that it loads quickly.
constexpr std::uint64_t kMaxTokensInDetail = 1 << 14;

int table_bits(std::uint64_t tokens) { return tokens < 1024 ? 16 : 18; }

}  // namespace

Model::Model(Budget& budget, Coder& coder, std::uint64_t tokens)
    : budget_(budget),
      mixer_(coder, table_bits(tokens)),
      is_detailed_(tokens <= kMaxTokensInDetail),
      places_(budget),
      guesses_(std::size_t{1} << kGuessBits),
      referred_(budget),
      ranks_(budget) {
  places_.push({});
}

template <std::size_t Inputs>
std::uint32_t Model::unary(std::uint32_t wanted,
                           const std::array<std::uint32_t, Inputs>& contexts) {
  std::uint32_t code = 0;
  while (code < static_cast<std::uint32_t>(Token::Variable) &&
         !mixer_.code(code == wanted, std::min<std::uint32_t>(code, 4), contexts, code)) {
    ++code;
  }
  return code;
}

Token Model::token(Token token) {
  budget_.tick();
  const Place place = places_.back();
  const auto last = [&](int count) { return history_ & ((1U << (3 * count)) - 1); };
  const auto wanted = static_cast<std::uint32_t>(token);
  const std::uint32_t near = hash(hash(1, place.two), last(2));
  const std::uint32_t deep = hash(2, place.many);
  const std::uint32_t far = hash(3, long_history_);
  const std::uint32_t recent = hash(hash(4, place.one), last(6));
  const std::uint32_t code =
      is_detailed_ ? unary(wanted, std::array{near, deep, far, recent, hash(5, place.one),
                                              hash(6, place.three), hash(7, last(3)),
                                              hash(8, long_history_ << 16)})
                   : unary(wanted, std::array{near, deep, far, recent});
  history_ = (history_ << 3) | std::min<std::uint32_t>(code, 7);
  long_history_ = (long_history_ << 1) + hash(0, code);
  return static_cast<Token>(code);
}

std::uint32_t Model::reference(std::uint32_t index, std::uint32_t count) {
  if (count == 0) throw Malformed();
  // The guesses are what was referred to the last time that each context came up.
  const Place place = places_.back();
  const std::array contexts = {hash(9, place.many << 14),
                               hash(hash(10, place.two), last_reference_), hash(11, place.two)};
  std::array<std::uint32_t, contexts.size()> guesses{};
  for (std::size_t i = 0; i < contexts.size(); ++i)
    guesses[i] = guesses_[contexts[i] >> (32 - kGuessBits)];
  std::uint32_t found = 0;
  for (std::size_t i = 0; i < guesses.size() && found == 0; ++i) {
    if (guesses[i] == 0 || std::count(guesses.begin(), guesses.begin() + i, guesses[i]) != 0)
      continue;
    const auto votes =
        static_cast<std::uint32_t>(std::count(guesses.begin(), guesses.end(), guesses[i]));
    const std::uint32_t kind = (static_cast<std::uint32_t>(i) * 4) + votes;
    const std::array evidence = {hash(12, (hits_ << 4 | kind) & 0x3FF),
                                 hash(contexts[i], guesses[i])};
    if (mixer_.code(guesses[i] == index + 1, kGuessSet, evidence)) found = guesses[i];
  }
  hits_ = (hits_ << 1) | (found != 0 ? 1 : 0);
  if (found == 0) found = unguessed(index, count) + 1;
  for (const std::uint32_t context : contexts) guesses_[context >> (32 - kGuessBits)] = found;
  long_history_ += hash(13, found);
  last_reference_ = found;
  return found - 1;
}

/// Few subterms are ever referred to, so those that have been get short numbers of their own.
std::uint32_t Model::unguessed(std::uint32_t index, std::uint32_t count) {
  ranks_.resize(count, 0);
  const Place place = places_.back();
  const auto code = [&](bool bit, std::uint32_t node) {
    return mixer_.code(bit, kRankSet,
                       std::array{hash(19, node), hash(hash(20, place.two), node),
                                  hash(hash(21, last_reference_), node)});
  };
  const std::uint32_t wanted = ranks_[index];
  std::uint32_t rank = 0;
  if (referred_.empty() || code(wanted == 0, 0)) {
    const std::uint32_t distance = number(Field::Distance, count - 1 - index);
    if (distance >= count) throw Malformed();
    referred_.push(count - 1 - distance);
    ranks_[referred_.back()] = static_cast<std::uint32_t>(referred_.size());
    return referred_.back();
  }
  for (int bit = static_cast<int>(std::bit_width(referred_.size() - 1)); bit-- > 0;) {
    const std::uint32_t with_one = rank | (1U << bit);
    if (with_one < referred_.size() && code((((wanted - 1) >> bit) & 1) != 0, with_one))
      rank = with_one;
  }
  return referred_[rank];
}

std::uint32_t Model::number(Field field, std::uint32_t value) {
  // Elias gamma: the length of value + 1 in unary, then its bits after the first.
  const std::uint32_t plain = hash(14, static_cast<std::uint32_t>(field));
  const std::uint32_t placed = hash(plain, places_.back().two);
  const std::uint32_t after = hash(plain, long_history_ << 24);
  const auto code = [&](bool bit, std::uint32_t node) {
    return mixer_.code(bit, kNumberSet,
                       std::array{hash(plain, node), hash(placed, node), hash(after, node)});
  };
  const std::uint32_t wanted = value + 1;
  std::uint32_t length = 0;
  while (code((wanted >> length) > 1, length)) {
    if (++length == 31) throw Malformed();
  }
  std::uint32_t known = 1;
  for (std::uint32_t bit = length; bit-- > 0;) {
    known = (known << 1) | (code(((wanted >> bit) & 1) != 0, hash(length, known)) ? 1 : 0);
  }
  if (field != Field::Distance) long_history_ += hash(15, known);
  return known - 1;
}

std::string Model::bytes(const std::string& text) {
  const std::uint32_t length = number(Field::Length, static_cast<std::uint32_t>(text.size()));
  if (length > budget_.memory_left()) budget_.fail_memory();
  std::string result;
  std::uint32_t previous = 0;
  for (std::uint32_t i = 0; i < length; ++i) {
    budget_.tick();
    const int wanted = i < text.size() ? text[i] : 0;
    std::uint32_t known = 1;
    for (int bit = 8; bit-- > 0;) {
      const std::array contexts = {hash(16, known), hash(hash(17, previous & 0xFF), known),
                                   hash(hash(18, previous & 0xFFFFFF), known)};
      known = (known << 1) | (mixer_.code(((wanted >> bit) & 1) != 0, kByteSet, contexts) ? 1 : 0);
    }
    result += static_cast<char>(known);
    previous = (previous << 8) | (known & 0xFF);
  }
  return result;
}

void Model::descend(Token token) { enter(static_cast<std::uint32_t>(token)); }

void Model::cross(std::uint32_t function) {
  places_.pop();
  enter(function);
}

void Model::enter(std::uint32_t step) {
  const Place above = places_.back();
  places_.push(
      {step, hash(above.one, step), hash(above.two, step), (above.many << 3) + hash(0, step)});
}

}  // namespace ski::pack
