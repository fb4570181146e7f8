"""Proofs that a term has no normal form."""
from __future__ import annotations

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Divergence:
    """Why a term has no normal form. `ski.check_certificates` and `ski verify` check the text."""

    reason: str
    has_head_normal_form: bool
    certificate: str = field(repr=False)


@dataclass(frozen=True)
class CertificateCheck:
    """What a certificate is about, in its own words. It is true unless it has a `fault`.

    Only one from `solve` has `is_proof`. Its `term` is the goal, and its `definitions` are the
    assumptions.
    """

    term: str
    definitions: tuple[str, ...]
    beta: bool
    fault: str | None
    line: int | None
    is_proof: bool | None = None

    def __bool__(self) -> bool:
        return self.fault is None
