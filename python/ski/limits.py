"""What a call may use, and what it has used."""
from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from typing import TYPE_CHECKING

from ski import _native
from ski.errors import InputError

if TYPE_CHECKING:
    from ski._native import _Usage


@dataclass(frozen=True)
class Limits:
    """Steps, bytes of memory, bytes of output and seconds, for a `Session` or for one call.

    0 lifts a limit. None leaves it to the session, and then to what suits the call. Steps, output
    and time count afresh for each call, and memory covers all the session's terms.
    """

    max_steps: int | None = None
    max_memory: int | None = None
    max_output: int | None = None
    timeout: float | None = None

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if value is None:
                continue
            if not isinstance(value, int | float):
                raise TypeError(f"{field.name} is a number, not {type(value).__name__}")
            if not 0 <= value < 2**64:
                raise InputError(f"{field.name} is from 0, for no limit, to 2**64 - 1")
            if field.name != "timeout":
                if value != int(value):
                    raise InputError(f"{field.name} is a whole number")
                object.__setattr__(self, field.name, int(value))


def _overridden(defaults: Limits, limits: Limits) -> Limits:
    if not isinstance(limits, Limits):
        raise TypeError(f"limits are a ski.Limits, not {type(limits).__name__}")
    given = {name: value for name, value in vars(limits).items() if value is not None}
    return replace(defaults, **given) if given else defaults


_USUAL = Limits(*_native.USUAL_LIMITS)
_TRACE = replace(_USUAL, max_steps=1000)
_DRAW = replace(_USUAL, max_output=48 << 20)
_FIND = replace(_USUAL, max_steps=_native.FIND_STEPS, timeout=60)
_CENSUS = replace(_USUAL, max_steps=_native.CENSUS_STEPS, timeout=0)
_STREAM = Limits(*_native.PROGRAM_LIMITS)
# This output is collected in memory, so it cannot be endless.
_RUN = replace(_STREAM, max_output=_USUAL.max_output)
_MARKING = Limits(*_native.MARKING_LIMITS)
_NONE = Limits(0, 0, 0, 0)
# For showing a term that nobody asked to see in full.
_PREVIEW = Limits(max_memory=0, max_output=10_000, timeout=1)
_PICTURE_PREVIEW = replace(_PREVIEW, max_output=100_000)


@dataclass(frozen=True)
class SearchProgress:
    """How far a search has got through the terms of this many leaves."""

    leaves: int
    fraction: float
    seconds_left: float


@dataclass(frozen=True)
class Usage:
    """What a call has used. `memory` is in bytes, for the whole session.

    `engine` is "graph", "native" or "portable", whichever took the last steps.
    """

    steps: int
    seconds: float
    memory: int
    search: SearchProgress | None
    engine: str | None = None


def _usage(raw: _Usage) -> Usage:
    steps, seconds, memory, search, engine = raw
    return Usage(steps, seconds, memory, SearchProgress(*search) if search else None, engine)


def _tell_usage(handler: Callable[[Usage], object], raw: _Usage) -> None:
    handler(_usage(raw))
