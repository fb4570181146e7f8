"""Reduction, a step at a time."""
from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ski import _native
from ski._markup import MAX_ROWS, MarkedText, Table, Tabular, counted
from ski.errors import Error, _error, _limit_error
from ski.limits import _TRACE, Limits

if TYPE_CHECKING:
    from ski._native import _Step, _TraceFields
    from ski.terms import Term


@dataclass(frozen=True)
class Redex:
    """Where a step can be taken, and by which rule.

    A path leads down from the root: False to a function, True to an argument or a λ's body.
    """

    path: tuple[bool, ...]
    rule: str


@dataclass(frozen=True)
class Step:
    """A line of a trace. Number 0 is the term itself.

    `rule` led to it: "S", "β" or "unfold not", or several of those between commas. `renamings` has
    the old and new name of each binder that would have captured a variable. `next` has the paths of
    the redexes that the next step contracts, up to 256. The last step has a `stop`: "normal_form",
    "value", "head_normal_form" or "stuck".
    """

    number: int
    term: Term
    rule: str
    renamings: tuple[tuple[str, str], ...]
    next: tuple[tuple[bool, ...], ...]
    stop: str | None = field(default=None, compare=False)


class Trace(Tabular, Iterator[Step]):
    """An iterator of steps, from `Term.trace`.

    It shows as a derivation from the start, of up to 100 lines, without being used up by that.
    """

    def __init__(self, term: Term, options: _TraceFields, limits: Limits | None) -> None:
        self._session = term.session
        self._options = options
        self._context = self._session._context(limits, _TRACE)
        self._max_steps = self._session._limits_for(limits, _TRACE).max_steps
        self._first = self._step(_native.first_step(self._context, term._handle, options))
        self._last: Step | None = None

    def __next__(self) -> Step:
        step = self._first if self._last is None else self._after(self._last)
        if step is None:
            raise StopIteration
        self._last = step
        return step

    def _step(self, fields: _Step) -> Step:
        number, handle, rule, renamings, paths, stop = fields
        return Step(number, self._session._term(handle), rule, tuple(renamings),
                    tuple(map(tuple, paths)), stop)

    def _after(self, step: Step) -> Step | None:
        if step.next and self._max_steps and step.number == self._max_steps:
            reached = f"stopped at the limit of {counted(step.number, 'step')}"
            raise _limit_error("max_steps", f"{reached}; raise it with Limits(max_steps=…)")
        fields = _native.next_step(self._context, step.number, step.term._handle, step.next,
                                   self._options)
        return None if fields is None else self._step(fields)

    def _table(self) -> Table:
        rows: list[tuple[str, MarkedText, str]] = []
        step: Step | None = self._first
        try:
            while step is not None and len(rows) < MAX_ROWS:
                text = step.term._abridged(step.next, self._options[2])
                renamed = "".join(f", {old} renamed {new}" for old, new in step.renamings)
                rows.append(("→", text, f"# {step.rule}{renamed}") if rows else ("", text, ""))
                step = self._after(step)
        except Error as error:
            return Table(rows, footer=f"… {error.message}")
        return Table(rows, footer="" if step is None else "… and more steps")


@dataclass(frozen=True)
class MachineState:
    """The stack machine between two moves.

    The top of `stack` is first, and `depth` is how many arguments deep the machine is working.
    `move` led here: "push", a rule, "enter the argument", "return" or, at the start, "".
    """

    term: Term
    stack: tuple[Term, ...]
    depth: int
    move: str


def _machine_states(term: Term, strategy: str, limits: Limits | None) -> Iterator[MachineState]:
    session = term.session
    snapshots, states, ending = _native.trace_stack(session._context(limits, _TRACE), term._handle,
                                                    strategy)

    def replay(error: Error | None) -> Iterator[MachineState]:
        terms: list[Term] = []
        for head, stack, depth, move in states:
            terms += map(session.restore, snapshots[len(terms):max([head, *stack]) + 1])
            yield MachineState(terms[head], tuple(terms[index] for index in stack), depth, move)
        if error is not None:
            raise error

    return replay(_error(*ending) if ending else None)


@dataclass(frozen=True)
class Contraction:
    """The paths of a redex's `arguments`, and of their `copies` after the step, with their numbers.

    `summary` is such as "S copies argument 3".
    """

    arguments: tuple[tuple[bool, ...], ...]
    copies: tuple[tuple[int, tuple[bool, ...]], ...]
    summary: str


def _path_to(redex: Redex | Sequence[bool]) -> Sequence[bool]:
    return redex.path if isinstance(redex, Redex) else [bool(turn) for turn in redex]
