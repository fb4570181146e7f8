"""Exceptions, and the warnings that say how an input was read."""
from __future__ import annotations

import sys
import warnings
from dataclasses import dataclass
from types import FrameType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ski._native import _Diagnostic


@dataclass(frozen=True)
class Advice:
    """Something to do about a diagnostic. `text` says it in words.

    `action` is "set", "unset" or "raise" for the option `name`, "use" for the function `name`, or
    "write" to put `value` in place of what is marked.
    """

    action: str
    name: str
    value: str
    text: str


@dataclass(frozen=True)
class Diagnostic:
    """A message, with its place in the input if it has one.

    `line` and `column` count from 1. `excerpt` is the line or term in question, and `marked` the
    characters of it that are meant. The wording of `message` may change, so programs look at
    `code`, such as "unknown_name", and its `arguments`. `message` ends with the `advice`.
    """

    message: str
    file: str | None = None
    line: int | None = None
    column: int | None = None
    excerpt: str = ""
    marked: range = range(0)
    code: str = "usage"
    arguments: tuple[str, ...] = ()
    advice: tuple[Advice, ...] = ()

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line, self.column) if part)
        text = f"{place}: {self.message}" if place else self.message
        if self.excerpt:
            caret = " " * self.marked.start + "^" * max(1, len(self.marked))
            text += f"\n  {self.excerpt}\n  {caret}"
        return text


class Note(UserWarning):
    """Says how an input was read, or what was left out, wherever that could surprise."""

    def __init__(self, diagnostic: Diagnostic) -> None:
        super().__init__(diagnostic)
        self.diagnostic = diagnostic


class Error(Exception):
    """The base of this package's exceptions. `diagnostics` has at least one item."""

    def __init__(self, first: Diagnostic | str, *others: Diagnostic) -> None:
        self.diagnostics = (Diagnostic(first) if isinstance(first, str) else first, *others)
        super().__init__(*self.diagnostics)

    @property
    def message(self) -> str:
        """The first diagnostic's message, without its place."""
        return self.diagnostics[0].message

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))


class InputError(Error, ValueError):
    """A request is malformed, or does not apply to the term."""


class ParseError(InputError):
    """A text or file is malformed."""

    @property
    def line(self) -> int | None:
        """Of the first error, from 1. None if it is about the whole input."""
        return self.diagnostics[0].line

    @property
    def column(self) -> int | None:
        """Of the first error, in characters from 1. None if it is about the whole input."""
        return self.diagnostics[0].column


class NoSuchPart(Error, AttributeError):
    """The term's kind lacks that part, as a variable lacks an argument."""


class LimitError(Error):
    """A call reached a limit. `limit` names that field of `Limits`."""

    limit: str


class NoNormalForm(Error):
    """It is proven that reduction never ends."""


class NoType(Error):
    """The term has no type. The diagnostic marks the part that does not fit."""


class DecodeError(Error, ValueError):
    """A term, or a program's output, does not behave as the kind of data that was asked for."""


class Undecided(Error):
    """An answer that is neither yes nor no was used as a truth value."""


class ProgramError(Error):
    """A program ended with a `status` other than 0, after it wrote `output`."""

    status: int
    output: bytes


class SessionBusy(Error, RuntimeError):
    """The session is in a call that cannot end while this one waits for it."""


_CLASSES: dict[str, type[Error]] = {
    "no": DecodeError, "no_normal_form": NoNormalForm, "busy": SessionBusy}
_LIMITS = {"step_limit": "max_steps", "memory_limit": "max_memory", "output_limit": "max_output",
           "time_limit": "timeout"}


def _diagnostic(fields: _Diagnostic) -> Diagnostic:
    message, file, line, column, excerpt, caret, length, code, arguments, advice = fields
    begin, end = (len(excerpt[:at].decode(errors="replace")) for at in (caret, caret + length))
    return Diagnostic(message, file or None, line or None, column or None,
                      excerpt.decode(errors="replace"), range(begin, end), code or "usage",
                      tuple(arguments), tuple(Advice(*each) for each in advice))


def _limit_error(limit: str, first: Diagnostic | str, *others: Diagnostic) -> LimitError:
    error = LimitError(first, *others)
    error.limit = limit
    return error


def _error(kind: str, fields: list[_Diagnostic]) -> Error:
    diagnostics = [_diagnostic(each) for each in fields]
    if kind in _LIMITS:
        return _limit_error(_LIMITS[kind], *diagnostics)
    if kind == "bad_input":
        is_in_text = diagnostics[0].file or diagnostics[0].line
        return (ParseError if is_in_text else InputError)(*diagnostics)
    return _CLASSES.get(kind, Error)(*diagnostics)


def _warn(diagnostic: Diagnostic) -> None:
    """The warning is attributed to the first caller outside the package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(Note(diagnostic), stacklevel=level)


def _report(notes: list[_Diagnostic], kind: str, diagnostics: list[_Diagnostic]) -> None:
    """Hears the outcome of each call of the library that has notes or has failed."""
    for note in notes:
        _warn(_diagnostic(note))
    if diagnostics:
        raise _error(kind, diagnostics)
