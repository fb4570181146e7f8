"""The types, the tests and the profiles of programs."""
from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ski import _native
from ski.errors import Diagnostic, _diagnostic, _warn
from ski.formulas import _no_means_no_type
from ski.limits import Limits

if TYPE_CHECKING:
    from ski._native import _Profile
    from ski.sessions import Session
    from ski.terms import Term


@dataclass(frozen=True)
class MlTyping:
    """A type with data and recursion, and the types that the free variables need to have."""

    type: str
    assumptions: dict[str, str]

    def __str__(self) -> str:
        premises = ", ".join(f"{name} : {type}" for name, type in self.assumptions.items())
        return f"{premises} |- {self.type}" if premises else self.type


@dataclass(frozen=True)
class TestResult:
    """What came of a `test` line. A failure has both values, or else a limit's `reason`."""

    __test__ = False  # It is none of pytest's.

    name: str
    place: Diagnostic
    passed: bool
    found: str | None
    expected: str | None
    reason: str | None

    def __bool__(self) -> bool:
        return self.passed


@dataclass(frozen=True)
class ProfileRow:
    """The cost of a definition's own code, or of its calls of `library_function`."""

    name: str | None
    file: str | None
    line: int | None
    library_function: str | None
    seconds: float
    bytes_allocated: int


@dataclass(frozen=True)
class Profile:
    """A run's output and status, and where its time went. The slowest row is first."""

    output: bytes
    status: int
    rows: tuple[ProfileRow, ...]
    arithmetic_seconds: float
    collecting_seconds: float
    compiling_seconds: float


def _ml_typing(term: Term, limits: Limits | None) -> MlTyping:
    session = term.session
    with _no_means_no_type():
        type, assumptions, untyped = _native.ml_type(session._context(limits), term._handle)
    if untyped is not None:
        _warn(_diagnostic(untyped))
    return MlTyping(type, {session._term(variable).name: text for variable, text in assumptions})


def _run_tests(session: Session, text: bytes, file_name: bytes | None, engine: str,
               limits: Limits | None) -> list[TestResult]:
    results = _native.run_tests(session._context(limits), text, file_name, engine)
    return [TestResult(name, _diagnostic(place), passed, found or None, expected or None,
                       _diagnostic(reason).message or None)
            for name, place, (passed, found, expected, reason) in results]


def _profile(output: bytes, status: int, raw: _Profile) -> Profile:
    return Profile(output, status,
                   tuple(ProfileRow(name or None, file or None, line or None, function or None,
                                    seconds, allocated)
                         for name, file, line, function, seconds, allocated in raw[0]),
                   raw[1], raw[2], raw[3])
