"""The answers of `equiv` and `verify`, to questions that are undecidable in general.

Each has an `answer` of True, False or None. As a condition, None raises Undecided, so that it is
never taken for a no.
"""
from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ski import _native
from ski._digits import from_digits
from ski._markup import MAX_ROWS, counted
from ski.errors import Undecided
from ski.limits import Limits

if TYPE_CHECKING:
    from ski._native import _Fault
    from ski.sessions import Session
    from ski.terms import Term


@dataclass(frozen=True)
class Observation:
    """Two terms, applied to fresh `arguments` until neither is a function, and the results.

    `positions` says which argument, from 1, to go into at each level down from the results of the
    observation before. A result is None if it is proven to have no head normal form.
    If the terms were too large to keep, there are no positions, `levels` says how far down it is,
    and each argument of a result is the variable `…`.
    """

    positions: tuple[int, ...]
    arguments: tuple[Term, ...]
    left: Term | None
    right: Term | None
    levels: int = 0


@dataclass(frozen=True, repr=False)
class Comparison:
    """Whether `left` and `right` are βη-equal.

    For False, `evidence` leads from the whole terms down to two results with different heads. For
    None, `reason` says why it is unknown.
    """

    left: Term
    right: Term
    answer: bool | None
    evidence: tuple[Observation, ...]
    reason: str

    def __bool__(self) -> bool:
        if self.answer is None:
            raise Undecided(f"it is unknown whether the terms are equivalent: {self.reason}")
        return self.answer

    def __repr__(self) -> str:
        if self.answer is not False:
            return "equivalent" if self.answer else f"unknown: {self.reason}"
        lines = [f"different: {self.left!r} and {self.right!r}"]
        for seen in self.evidence[:MAX_ROWS]:
            if len(seen.positions) == 1:
                lines.append(f"in argument {seen.positions[0]} of those:")
            elif seen.levels:
                lines.append(f"in the arguments of those, {counted(seen.levels, 'level')} down:")
            left, right = ("(no head normal form)" if side is None else repr(side)
                           for side in (seen.left, seen.right))
            lines += [f"arguments: {' '.join(map(repr, seen.arguments)) or 'none'}",
                      f"left:  {left}", f"right: {right}"]
        return "\n".join([*lines, "…"] if len(self.evidence) > MAX_ROWS else lines)


def _compare(session: Session, left: int, right: int, engine: str,
             limits: Limits | None) -> Comparison:
    answer, evidence, reason = _native.compare(session._context(limits), left, right, engine)
    observations = tuple(
        Observation(tuple(positions), tuple(map(session._term, arguments)),
                    session._optional_term(left_result), session._optional_term(right_result),
                    from_digits(levels) if levels else len(positions))
        for positions, arguments, left_result, right_result, levels in evidence)
    return Comparison(session._term(left), session._term(right), answer, observations,
                      reason)


@dataclass(frozen=True)
class Alternative:
    """A term that could have followed, by `rule`."""

    term: Term
    rule: str


@dataclass(frozen=True)
class Fault:
    """The first claim that is wrong or undecided: that `before` leads to `after`.

    `step` counts from 1, and is 0 for a definition that restates a name wrongly. `reason` says how
    the terms are related after all, or why that is unknown, and may be empty. A wrong step has up
    to 20 `alternatives`.
    """

    step: int
    line: int
    before: Term
    after: Term
    reason: str
    alternatives: tuple[Alternative, ...]
    has_more_alternatives: bool


@dataclass(frozen=True, repr=False)
class Verification:
    """Whether each step of a text's derivations holds. Unless it does, there is a `fault`.

    `is_finished` says whether each derivation ends in a normal form. If a valid text could have
    meant something else, `question` has the steps as they were read. Under a strategy that has no
    more to do, `stop` says why, as in `Step`.
    """

    answer: bool | None
    steps: int
    derivations: int
    is_finished: bool
    fault: Fault | None
    question: str = ""
    stop: str | None = None

    def __bool__(self) -> bool:
        if self.answer is None:
            raise Undecided(repr(self))
        return self.answer

    def __repr__(self) -> str:
        fault = self.fault
        if fault is None:
            several = f" in {self.derivations} derivations" if self.derivations > 1 else ""
            ending = "to a normal form" if self.is_finished else "not yet to a normal form"
            if self.stop:
                ending = f"to the strategy's end: {self.stop.replace('_', ' ')}"
            return f"valid: {counted(self.steps, 'step')}{several}, {ending}"
        claim = f"{f'step {fault.step}' if fault.step else 'the definition'}, on line {fault.line}"
        lines = [f"unknown: {claim}, could not be decided" if self.answer is None
                 else f"invalid: {claim}, is wrong",
                 f"  from  {fault.before!r}", f"  to    {fault.after!r}", fault.reason,
                 "what could have followed:" if fault.alternatives else "",
                 *(f"  {other.term!r}    # {other.rule}" for other in fault.alternatives),
                 "  …" if fault.has_more_alternatives else ""]
        return "\n".join(filter(None, lines))


def _fault(session: Session, fields: _Fault) -> Fault:
    step, line, before, after, reason, alternatives, has_more = fields
    return Fault(step, line, session._term(before), session._term(after), reason,
                 tuple(Alternative(session._term(term), rule) for term, rule in alternatives),
                 has_more)


def _verify(session: Session, text: bytes, names: str, loose: bool, strategy: str | None,
            format: str, limits: Limits | None) -> Verification:
    answer, steps, derivations, is_finished, fault, question, stop = _native.verify(
        session._context(limits), text, names, loose, strategy, format)
    return Verification(answer, steps, derivations, is_finished,
                        _fault(session, fault) if fault else None, question, stop)
