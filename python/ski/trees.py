"""Derivation trees: of a type, and of an evaluation in big steps."""
from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ski._markup import block
from ski.errors import NoType, _diagnostic

if TYPE_CHECKING:
    from ski._native import _Tree


@dataclass(frozen=True, eq=False)
class Inference:
    """A judgement, with the rule that gives it from its premises. A typing may fail here."""

    judgement: str
    rule: str
    premises: tuple[Inference, ...] = field(repr=False)
    fails: bool


@dataclass(frozen=True, repr=False, eq=False)
class DerivationTree:
    """It shows as its `text`. If the term has no type, `failure` says why."""

    root: Inference
    text: str
    failure: NoType | None

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        return block(self.text)


def _tree(fields: _Tree) -> DerivationTree:
    rows, text, failure = fields
    nodes: list[Inference] = []
    for judgement, rule, premises, fails in rows:
        nodes.append(Inference(judgement, rule, tuple(nodes[each] for each in premises), fails))
    reason = NoType(*map(_diagnostic, failure[1])) if failure else None
    return DerivationTree(nodes[-1], text, reason)
