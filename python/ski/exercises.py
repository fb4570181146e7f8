"""Exercises, whose answers are checked by what they do."""
from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import astuple, dataclass

from ski import _native
from ski._inputs import FileName, count, read_file, utf8
from ski.errors import Diagnostic, Undecided, _diagnostic
from ski.limits import _MARKING, Limits, _overridden
from ski.sessions import default_session


@dataclass(frozen=True)
class Marking:
    """Whether an answer is right, which is None at a limit. As a condition, None raises Undecided.

    A `counterexample` is a question, what it should come to, and what it does. A derivation has
    `steps` in place of `leaves`. If `is_hidden`, the reason shows a hidden check.
    """

    answer: bool | None
    reason: str
    counterexample: tuple[str, str, str] | None
    leaves: int
    steps: int = 0
    is_hidden: bool = False

    def __bool__(self) -> bool:
        if self.answer is None:
            raise Undecided(self.reason)
        return self.answer


class Exercise:
    """The text of an exercise file, with what a student is shown of it.

    Its `kind` of answer is "term", "derivation" or "type". The last two are about its `subject`.
    """

    def __init__(self, text: str | bytes) -> None:
        self._text = utf8(text)
        (self.title, self.task, self.hint, self.allowed, self.given, self.smallest, self.id,
         self.name, self.kind, self.subject, self.strategy, self.points) = (
            _native.read_exercise(default_session._scratch()._usual, self._text))

    def check(self, answer: str | bytes, *, limits: Limits | None = None) -> Marking:
        """Marks an answer. One that cannot be read raises ParseError."""
        verdict, reason, counterexample, leaves, steps, is_hidden = _native.mark_answer(
            default_session._scratch()._context(limits), self._text, utf8(answer))
        return Marking(verdict, reason, counterexample, int(leaves), steps, is_hidden)


@dataclass(frozen=True)
class Mark:
    """The `verdict` is "right", "wrong", "missing", "unreadable" or "unknown"."""

    verdict: str
    points: float
    reason: str
    is_hidden: bool
    notes: tuple[Diagnostic, ...]


def mark_assignment(exercises: Iterable[FileName],
                    submissions: Mapping[str, str | bytes | Mapping[str, str | bytes]], *,
                    threads: int | None = None,
                    limits: Limits | None = None) -> dict[str, dict[str, Mark]]:
    """For each student, a mark for each exercise's name.

    A submission is the text of a file, or the texts of several by their names. `limits` are for
    each answer. Without a timeout, no mark depends on the machine or its load.
    """
    def files(submission: str | bytes | Mapping[str, str | bytes]) -> list[tuple[bytes, bytes]]:
        texts = submission if isinstance(submission, Mapping) else {"answers.ski": submission}
        return [(os.fsencode(name), utf8(text)) for name, text in texts.items()]

    names, rows = _native.mark_assignment(
        default_session._scratch()._context(Limits(timeout=0)),
        [(os.fsencode(path), read_file(path)) for path in exercises],
        [files(each) for each in submissions.values()],
        astuple(_overridden(_MARKING, limits or Limits())), count("threads", threads or 0, 2**16))
    return {student: {name: Mark(verdict, points, reason, is_hidden, tuple(map(_diagnostic, notes)))
                      for name, (verdict, points, reason, is_hidden, notes) in zip(names, row)}
            for student, row in zip(submissions, rows)}
