// Whether one term follows from another. Names may stand for their definitions throughout.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/claim.h"
#include "core/terms.h"

namespace ski::logic {

/// Two terms without binder names, with some of their names expanded.
struct Reading {
  Term from;
  Term to;

  bool operator==(const Reading&) const = default;
};

/// The terms as written, then without abbreviations, then without any definition and last, if
/// they are about λs, as pure λ-terms.
std::vector<Reading> readings(Terms& terms, Term from, Term to, const Claim& claim);
/// Whether the last of those is made.
bool are_about_lambdas(Terms& terms, Term from, Term to, const Claim& claim);

/// Whether they differ only in names: of bound variables, or for what definitions stand for.
bool are_the_same(Terms& terms, Term from, Term to);

/// The rule of one step that `claim` allows and that leads from `from` to `to`, anywhere in the
/// term: a combinator's name, "β", "η", "α", or "δ" for only unfolding names or only folding them.
std::optional<std::string> single_step(Terms& terms, Term from, Term to, const Claim& claim);

/// Whether `claim` lets `redex` be contracted.
bool allows(const Terms& terms, const Claim& claim, Term redex);

/// By any number of such steps. That is undecidable, so this may throw Failure at a limit.
bool reduces_to(Terms& terms, Term from, Term to, const Claim& claim);

}  // namespace ski::logic
