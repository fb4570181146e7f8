// What a term looks like as a stream of tokens, and the contexts that predict each.
#pragma once

#include <cstdint>
#include <string>

#include "core/buffer.h"
#include "pack/mixer.h"

namespace ski::pack {

/// A node in prefix order. A Reference stands for a subterm that has been completed before.
enum class Token : std::uint8_t {
  Apply,
  K,
  S,
  Reference,
  I,
  Combinator,
  Bound,
  Lambda,
  Named,
  Variable
};

/// The uses of `Model::number`, each with statistics of its own.
enum class Field : std::uint8_t { Header, Family, Width, Index, Name, Length, Distance };

/// The reader and the writer call this in the same order. Each coding function writes its value,
/// or ignores it and reads one, and returns the value.
class Model {
 public:
  Model(Budget& budget, Coder& coder, std::uint64_t tokens);

  Token token(Token token);
  /// One of the first `count` shared subterms.
  std::uint32_t reference(std::uint32_t index, std::uint32_t count);
  std::uint32_t number(Field field, std::uint32_t value);
  std::string bytes(const std::string& text);

  /// Moves to the first child of the present node, which is the given token.
  void descend(Token token);
  /// Moves from a function, with the given signature, to its argument.
  void cross(std::uint32_t function);
  void ascend() { places_.pop(); }

 private:
  /// Hashes of the way down to a node: of the last step, two steps, and so on.
  struct Place {
    std::uint32_t one = 0;
    std::uint32_t two = 0;
    std::uint32_t three = 0;
    std::uint32_t many = 0;
  };

  template <std::size_t Inputs>
  std::uint32_t unary(std::uint32_t wanted, const std::array<std::uint32_t, Inputs>& contexts);
  std::uint32_t unguessed(std::uint32_t index, std::uint32_t count);
  void enter(std::uint32_t step);

  Budget& budget_;
  Mixer mixer_;
  bool is_detailed_;
  Buffer<Place> places_;
  /// One more than an index, or 0.
  std::vector<std::uint32_t> guesses_;
  /// The indices in the order of their first reference, and for each index one more than its place
  /// there, or 0.
  Buffer<std::uint32_t> referred_;
  Buffer<std::uint32_t> ranks_;
  /// A bit for each of the last references: whether it was guessed.
  std::uint32_t hits_ = 0;
  /// Three bits for each of the last tokens.
  std::uint32_t history_ = 0;
  std::uint32_t long_history_ = 0;
  std::uint32_t last_reference_ = 0;
};

}  // namespace ski::pack
