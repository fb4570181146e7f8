"""What a text or file holds, and translating it."""
from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from ski import _native
from ski._inputs import FileName
from ski._markup import MAX_ROWS, Table, Tabular, rows_left_out
from ski.errors import InputError
from ski.limits import Limits
from ski.programs import Program, _program, _save

if TYPE_CHECKING:
    from ski._native import _Document, _DocumentFields, _Translated, _TranslationStep
    from ski.sessions import Session
    from ski.terms import Term


@dataclass(frozen=True)
class TranslationStep:
    """One use of a rule of bracket abstraction: `[variable]subject = result`.

    Without a variable it is `subject = result`. The variables of enclosing λs are free in both.
    """

    variable: Term | None
    subject: Term
    result: Term
    rule: str


def _left_side(step: TranslationStep) -> str:
    if step.variable is None:
        return repr(step.subject)
    is_compound = step.subject.kind in ("application", "lambda")
    return f"[{step.variable}]" + (f"({step.subject!r})" if is_compound else repr(step.subject))


@dataclass(frozen=True, repr=False)
class Translation(Tabular):
    """A compiled statement. `name` is that of a definition, and otherwise None.

    `text` is in the notation, and may refer to earlier definitions. `bits` is the size in binary
    λ-calculus for a λ-term, and otherwise in binary combinatory logic. For the algorithm "best",
    `candidates` has each algorithm's leaves, or None if it was abandoned.
    """

    name: str | None
    term: Term
    text: str
    leaves: float
    bits: float
    candidates: dict[str, float | None]
    steps: tuple[TranslationStep, ...]

    def __str__(self) -> str:
        return self.text if self.name is None else f"{self.name} = {self.text}"

    def _table(self) -> Table:
        rows = [(_left_side(step), f"= {step.result!r}", f"# {step.rule}")
                for step in self.steps[:MAX_ROWS]]
        result = str(self) if len(self.text) <= 10_000 else f"{str(self)[:10_000]}…"
        return Table(rows, footer=f"{rows_left_out(len(self.steps))}\n{result}".lstrip())


@dataclass(frozen=True)
class Statement:
    """A definition, a term to evaluate, or one to trace, which is written after a quote."""

    role: Literal["definition", "term", "trace"]
    term: Term
    has_numeral: bool = False


@dataclass(frozen=True)
class _KeptText:
    """A text's data types, signatures and imports, which mean something only in its own session."""

    session: Session | None = None
    capsule: object = None

    def __reduce__(self) -> tuple[type[_KeptText], tuple[()]]:
        return _KeptText, ()


@dataclass(frozen=True)
class Document:
    """The statements of an input, from `Session.read`. Its definitions are not in force.

    A program's format may give its `convention`, and the start of its input.
    """

    statements: tuple[Statement, ...]
    convention: str | None = None
    embedded_input: bytes = b""
    name: str = ""
    # In place of `embedded_input` under any convention but bits, if blanks in it count there.
    _embedded_bytes: bytes = field(default=b"", repr=False)
    _text: _KeptText = field(default=_KeptText(), repr=False, compare=False)

    @staticmethod
    def of(term: Term) -> Document:
        """The document whose one statement is the term."""
        return Document((Statement("term", term),))

    def main(self) -> Term:
        """Its `main`, or else its last term."""
        session = self._session()
        return session._term(_native.main_term(session._usual, self._fields(session)))

    def program(self, convention: str | None = None) -> Program:
        """The same as a program, under this convention or else the document's own."""
        session = self._session()
        return _program(session,
                        _native.program_in(session._usual, self._fields(session), convention))

    def translate(self, algorithm: str = "eta", basis: str | None = None, *,
                  notation: str = "spaced", steps: bool = False, optimise: bool = False,
                  limits: Limits | None = None) -> list[Translation]:
        """Compiles each statement. A notation with names keeps references to the definitions.

        `optimise` searches for a smaller term instead, for a few seconds.
        """
        session = self._session()
        results = _native.translate(session._context(limits), self._fields(session), algorithm,
                                    basis, notation, steps, optimise)
        return [_translation(session, *result) for result in results]

    def save(self, path: FileName, *, algorithm: str | None = None, basis: str | None = None,
             notation: str | None = None, convention: str | None = None, strip: bool = False,
             optimise: bool = False, limits: Limits | None = None) -> None:
        """Writes a .lazy, .blc, .blc8 or .skb file.

        With an algorithm, a basis or `optimise` the statements are compiled, and otherwise only as
        far as the format needs. `notation` is for a .lazy file, and `strip` drops the names from a
        .skb file.
        """
        session = self._session()
        _save(session, self._fields(session), path, algorithm, basis, notation, convention, strip,
              optimise, limits)

    def _session(self) -> Session:
        if not self.statements:
            raise InputError("there is no statement in the document")
        return self.statements[0].term.session

    def _fields(self, session: Session) -> _DocumentFields:
        statements = [(each.role == "definition", session._own(each.term))
                      for each in self.statements]
        return (statements, self.convention, self.embedded_input, self._embedded_bytes,
                self.name.encode(), self._text.capsule if self._text.session is session else None)


def _document(session: Session, fields: _Document) -> Document:
    statements, convention, embedded_input, embedded_bytes, name, capsule = fields
    return Document(tuple(Statement(role, session._term(handle), has_numeral)
                          for role, handle, has_numeral in statements),
                    convention, embedded_input, name, embedded_bytes, _KeptText(session, capsule))


def _translation(session: Session, fields: _Translated,
                 steps: list[_TranslationStep]) -> Translation:
    name, handle, text, leaves, bits, candidates = fields
    return Translation(name or None, session._term(handle), text, leaves, bits, dict(candidates),
                       tuple(TranslationStep(session._optional_term(variable),
                                             session._term(subject), session._term(result), rule)
                             for variable, subject, result, rule in steps))
