// Call by need, in the calculus of Z. Ariola and M. Felleisen. An argument is shared by a `let`.
//
//     β      (λx.M) N                            let x = N in M
//     deref  let x = V in E[x]                   let x = V in E[V]
//     lift   (let x = M in A) N                  let x = M in A N
//     assoc  let x = (let y = M in A) in E[x]    let y = M in let x = A in E[x]
//
// V is a value, A is a value inside any number of `let`s, and E[x] is a term that needs x next.
// These steps are ours:
//
//     S      S a b c                             let z = c in a z (b z)
//     share  let f = K M in E[f]                 let x = M in let f = K x in E[f]
//     drop   The `let`s that a finished term does not use are removed.
#pragma once

#include <string>

#include "core/buffer.h"
#include "core/terms.h"

namespace ski {

/// It has the interface of Stepper. A step costs the size of its redex, however many `let`s there
/// are: the terms that it holds refer to a `let` by the number of its frame, as a loose index.
class NeedMachine {
 public:
  NeedMachine(Terms& terms, Term term);

  bool find_redex();
  void contract_redex();

  [[nodiscard]] std::string rule() const;
  /// Whether all that is left is to drop unused `let`s.
  [[nodiscard]] bool is_tidying() const { return move_ == Move::Drop; }
  [[nodiscard]] Path path() const;
  [[nodiscard]] Term term() const;

 private:
  using Number = std::uint32_t;
  static constexpr Number kTop = UINT32_MAX;
  enum class Move : std::uint8_t { Unknown, None, Contract, Deref, Lift, Share, Drop };

  /// What is around the focus, as a list that ends at kTop.
  struct Frame {
    enum class Kind : std::uint8_t {
      Argument,
      Body,        ///< Of a `let`, whose value is `term`.
      Definition,  ///< Of a `let` whose variable is needed, at the frame `demand`.
    };
    Kind kind;
    Term term;
    Number parent;
    Symbol name = kNoName;
    Number demand = kTop;
  };
  struct Place {
    Number frame;
    Frame::Kind kind;
  };

  Move next_move();
  Move move_for_value();
  /// Makes frames of the applications and `let`s at the head of the focus.
  void enter();
  Number add_frame(Frame frame);
  void contract();
  Term fire_with_sharing(Term head, Buffer<Term>& arguments);
  void lift();
  void share();
  /// The number of an argument of the focus that has work left in it, from the last; or kTop.
  [[nodiscard]] Number argument_to_share() const;
  /// The frames from the focus to the top. A Definition is followed by those up to its own Body.
  [[nodiscard]] Buffer<Place> places() const;

  Terms& terms_;
  Term focus_;
  Buffer<Frame> frames_;
  Number current_ = kTop;
  Move move_ = Move::Unknown;
  /// The `let`s around a value that have still to be lifted, the outermost last.
  Buffer<Number> lifted_;
};

}  // namespace ski
