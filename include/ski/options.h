#pragma once

#include <cstdint>

namespace ski {

/// The notation of an input. `Auto` reads every textual one; bit strings are never guessed.
enum class Format : std::uint8_t {
  Auto,
  LazyK,
  Iota,
  Jot,
  Bcl,
  Blc,
  Blc8,
  DeBruijn,
  Packed,
  Metamath
};

enum class Notation : std::uint8_t {
  Spaced,
  Compact,
  Parens,
  Unlambda,
  Wolfram,
  Iota,
  Jot,
  Bcl,
  Blc,
  Lambda,
  DeBruijn,
  Shared,
  Latex,
  Metamath,
};

/// Whether an unknown word such as `xy` is one name or a row of letters.
enum class Names : std::uint8_t { Auto, Letters, Words };

enum class Strategy : std::uint8_t { Normal, Applicative, Parallel, Head };

/// How λs are translated to combinators.
enum class Algorithm : std::uint8_t { Naive, Eta, Tromp, Turner, Kiselyov, Bulk, Best };

/// The combinators a translation may use. `Own` leaves the choice to the algorithm.
enum class Basis : std::uint8_t { Own, Ski, Sk, Bckw };

/// How a program's input and output are encoded as terms.
enum class Convention : std::uint8_t { LazyK, Bytes, Bits };

enum class Engine : std::uint8_t { Auto, Graph, Native };

}  // namespace ski
