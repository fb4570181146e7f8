// The choices that operations offer. Each is one table, from which its enumeration, the names in
// <ski/choices.h> and the library's dispatch all come. A new row goes at the end.
#pragma once

#include <cstdint>

// clang-format off
#define SKI_FORMATS(ROW)     \
  ROW(Auto, "auto")          \
  ROW(LazyK, "lazyk")        \
  ROW(Iota, "iota")          \
  ROW(Jot, "jot")            \
  ROW(Bcl, "bcl")            \
  ROW(Blc, "blc")            \
  ROW(Blc8, "blc8")          \
  ROW(DeBruijn, "debruijn")  \
  ROW(Packed, "skb")         \
  ROW(Metamath, "metamath")  \
  ROW(Polish, "polish")      \
  ROW(Tptp, "tptp")          \
  ROW(Unlambda, "unl")       \
  ROW(DeBruijn0, "debruijn0")

#define SKI_NOTATIONS(ROW)   \
  ROW(Spaced, "spaced")      \
  ROW(Compact, "compact")    \
  ROW(Parens, "parens")      \
  ROW(Unlambda, "unlambda")  \
  ROW(Wolfram, "wolfram")    \
  ROW(Iota, "iota")          \
  ROW(Jot, "jot")            \
  ROW(Bcl, "bcl")            \
  ROW(Blc, "blc")            \
  ROW(Lambda, "lambda")      \
  ROW(DeBruijn, "debruijn")  \
  ROW(Shared, "shared")      \
  ROW(Latex, "latex")        \
  ROW(Metamath, "metamath")  \
  ROW(DeBruijn0, "debruijn0")

#define SKI_ALGORITHMS(ROW)  \
  ROW(Naive, "naive")        \
  ROW(Eta, "eta")            \
  ROW(Tromp, "tromp")        \
  ROW(Turner, "turner")      \
  ROW(Kiselyov, "kiselyov")  \
  ROW(Bulk, "bulk")          \
  ROW(Best, "best")

#define SKI_NAMES(ROW) ROW(Auto, "auto") ROW(Letters, "letters") ROW(Words, "words")
#define SKI_STRATEGIES(ROW)                                                                         \
  ROW(Normal, "normal") ROW(Applicative, "applicative") ROW(Parallel, "parallel") ROW(Head, "head") \
  ROW(Name, "name") ROW(Value, "value") ROW(Need, "need") ROW(HeadSpine, "head-spine")              \
  ROW(HybridNormal, "hybrid-normal") ROW(HybridApplicative, "hybrid-applicative")
#define SKI_TYPE_SYSTEMS(ROW) ROW(Simple, "simple") ROW(Ml, "ml")
#define SKI_BASES(ROW) ROW(Own, "") ROW(Ski, "ski") ROW(Sk, "sk") ROW(Bckw, "bckw")
#define SKI_CONVENTIONS(ROW) ROW(LazyK, "lazyk") ROW(Bytes, "bytes") ROW(Bits, "bits")
#define SKI_ENGINES(ROW) ROW(Auto, "auto") ROW(Graph, "graph") ROW(Native, "native") ROW(Portable, "portable")

#define SKI_PASSES(ROW)                                                       \
  ROW(Recover, "recover") ROW(Inline, "inline") ROW(Partials, "partials") \
  ROW(Knots, "knots") ROW(Layout, "layout")
#define SKI_VIEWS(ROW) \
  ROW(Tree, "tree") ROW(Shared, "shared") ROW(Steps, "steps") ROW(Paths, "paths") ROW(Growth, "growth") \
  ROW(Diagram, "diagram")
#define SKI_TERM_CLASSES(ROW)                                                  \
  ROW(Unknown, "unknown") ROW(Diverging, "diverging") ROW(Halting, "halting") \
  ROW(Normal, "normal") ROW(Typable, "typable")
// clang-format on

#define SKI_ENUMERATOR(enumerator, name) enumerator,

namespace ski {

/// The notation of an input. `Auto` reads every textual one; bit strings are never guessed.
enum class Format : std::uint8_t { SKI_FORMATS(SKI_ENUMERATOR) };

enum class Notation : std::uint8_t { SKI_NOTATIONS(SKI_ENUMERATOR) };

/// Whether an unknown word such as `xy` is one name or a row of letters.
enum class Names : std::uint8_t { SKI_NAMES(SKI_ENUMERATOR) };

enum class Strategy : std::uint8_t { SKI_STRATEGIES(SKI_ENUMERATOR) };

enum class TypeSystem : std::uint8_t { SKI_TYPE_SYSTEMS(SKI_ENUMERATOR) };

/// How λs are translated to combinators.
enum class Algorithm : std::uint8_t { SKI_ALGORITHMS(SKI_ENUMERATOR) };

/// The combinators a translation may use. `Own` leaves the choice to the algorithm.
enum class Basis : std::uint8_t { SKI_BASES(SKI_ENUMERATOR) };

/// How a program's input and output are encoded as terms.
enum class Convention : std::uint8_t { SKI_CONVENTIONS(SKI_ENUMERATOR) };

enum class Engine : std::uint8_t { SKI_ENGINES(SKI_ENUMERATOR) };

/// The stages of the native engine's compiler, in order.
enum class Pass : std::uint8_t { SKI_PASSES(SKI_ENUMERATOR) };

/// What a picture shows.
enum class View : std::uint8_t { SKI_VIEWS(SKI_ENUMERATOR) };

/// The columns of a census whose terms can be listed.
enum class TermClass : std::uint8_t { SKI_TERM_CLASSES(SKI_ENUMERATOR) };

}  // namespace ski

#undef SKI_ENUMERATOR
