"""The result of `solve`."""
from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ski.errors import Error, Undecided, _error

if TYPE_CHECKING:
    from ski._native import _Solution


@dataclass(frozen=True, repr=False)
class Solution:
    """Whether the `goal` is proved. Using an unknown one as a condition raises Undecided.

    `result` is "proved", "refuted" or "unknown". `values` has the text of each unknown's value.
    `evidence` is the proof or the countermodel, and `certificate` is for `check_certificates`.
    """

    result: str
    szs_status: str
    goal: str
    values: dict[str, str]
    evidence: str
    certificate: str
    limit: Error | None

    def __bool__(self) -> bool:
        if self.result == "unknown":
            raise Undecided(f"the search {self.limit or 'has nothing left to try'}")
        return self.result == "proved"

    def __repr__(self) -> str:
        return f"{self.result}\n{self.evidence}".rstrip()


def _solution(fields: _Solution) -> Solution:
    is_proved, status, goal, values, evidence, certificate, limit = fields
    result = "unknown" if is_proved is None else "proved" if is_proved else "refuted"
    return Solution(result, status, goal, dict(values), evidence, certificate,
                    _error(*limit) if limit else None)
