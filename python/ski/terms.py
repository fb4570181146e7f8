"""Terms, and all that can be done with one."""
from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import IO, TYPE_CHECKING, Any, Literal, TypeAlias, TypeVar

from ski import _default, _encoding, _native, formulas, pictures, steps, trees, typed_programs
from ski._digits import from_digits
from ski._inputs import count, optional_count
from ski._markup import MarkedText, inline, marked_text
from ski.documents import Document, Translation
from ski.errors import DecodeError, InputError, LimitError, NoSuchPart
from ski.halting import Divergence
from ski.limits import _DRAW, _PREVIEW, _PICTURE_PREVIEW, _TRACE, Limits
from ski.programs import Program

if TYPE_CHECKING:
    from ski._native import _Context
    from ski.sessions import Session

TermLike: TypeAlias = "Term | str | bytes | int | list[Any] | tuple[Any, ...]"
"""A term, a str of source text, or data for `Session.encode`."""

_Part = TypeVar("_Part")


def _check_engine(strategy: str, engine: str) -> None:
    if engine != "auto" and strategy != "normal":
        raise InputError("only normal order has a choice of engine")


class Term:
    """An immutable term, which keeps its `session` alive. `parse`, `encode` and calls make them.

    Terms are equal if they have the same shape and names, whatever their sessions; `equiv` compares
    meanings. `int`, `bool` and `bytes` evaluate a term and read it as data.
    """

    __slots__ = ("_session", "_handle", "_hash", "__weakref__")
    _session: Session
    _handle: int
    _hash: int

    def __init__(self, *arguments: object) -> None:
        raise TypeError("terms are made by ski.parse, ski.encode and ski.variable")

    @property
    def session(self) -> Session:
        """Where the term is stored, and whose definitions and limits its methods use."""
        return self._session

    def __call__(self, *arguments: TermLike) -> Term:
        """Applies the term, without reducing. A str is source text; `encode` makes text data."""
        session = self._session._home_for(arguments)
        handle = session._handle_of(self)
        for argument in arguments:
            handle = _native.apply(session._usual, handle, session._handle_of(argument))
        return session._term(handle)

    # Identity.

    def snapshot(self) -> bytes:
        """The exact term, with its definitions and sharing, for `restore` in any later release."""
        return _native.snapshot(self._session._unlimited, self._handle)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Term):
            return NotImplemented
        if self._session is other._session:
            return self._handle == other._handle
        return self.snapshot() == other.snapshot()

    def __hash__(self) -> int:
        if not hasattr(self, "_hash"):
            self._hash = hash(self.snapshot())
        return self._hash

    def __reduce__(self) -> tuple[Callable[[bytes], Term], tuple[bytes]]:
        return _unpickle_term, (self.snapshot(),)

    def __copy__(self) -> Term:
        return self

    def __deepcopy__(self, memo: object) -> Term:
        return self

    # Parts.

    @property
    def kind(self) -> Literal["combinator", "variable", "application", "lambda", "abbreviation",
                              "rule"]:
        """A combinator is built in. `name = M` makes an abbreviation, and `name x = M` a rule."""
        return _native.kind(self._session._usual, self._handle)

    @property
    def function(self) -> Term:
        """Of an application."""
        return self._session._term(self._part(_native.function))

    @property
    def argument(self) -> Term:
        """Of an application."""
        return self._session._term(self._part(_native.argument))

    @property
    def name(self) -> str:
        """Of anything but an application. That of a λ is the name of its variable in `body`."""
        return self._part(_native.name)

    @property
    def body(self) -> Term:
        """Of a λ, with its variable free. Of a definition or a combinator, what it stands for."""
        return self._session._term(self._part(_native.body))

    def _part(self, get: Callable[[_Context, int], _Part]) -> _Part:
        try:
            return get(self._session._usual, self._handle)
        except InputError as error:
            raise NoSuchPart(*error.diagnostics) from None

    @property
    def size(self) -> int:
        """Its leaves as a tree, in which a name is one. Exact below 2**53; overflows past 1e308."""
        return int(_native.size(self._session._usual, self._handle))

    @property
    def has_redex(self) -> bool:
        """Whether a step can be taken anywhere in it."""
        return _native.contents(self._session._usual, self._handle)[0]

    @property
    def has_lambda(self) -> bool:
        """Whether it, or a definition that it uses, has a λ."""
        return _native.contents(self._session._usual, self._handle)[1]

    @property
    def has_free_variable(self) -> bool:
        """Whether it, or a definition that it uses, has a free variable."""
        return _native.contents(self._session._usual, self._handle)[2]

    @property
    def has_definition(self) -> bool:
        """Whether it uses an abbreviation or a rule, other than by being one."""
        return _native.contents(self._session._usual, self._handle)[3]

    def variables(self) -> tuple[list[str], list[str]]:
        """The names of its free variables, and of its λs' as they are printed."""
        return _native.variables(self._session._usual, self._handle)

    def substitute(self, variable: Term | str, value: TermLike) -> Term:
        """The term with `value` in place of the free variable. Nothing is captured."""
        session = self._session._home_for((variable, value))
        if isinstance(variable, str):
            variable = session.variable(variable)
        handles = map(session._handle_of, (self, variable, value))
        return session._term(_native.substitute(session._usual, *handles))

    # Showing.

    def format(self, notation: str = "spaced", *, limits: Limits | None = None) -> str:
        """The term as text, after translating what the notation cannot write. Also `f"{t:jot}"`."""
        return _native.print_term(self._session._context(limits), self._handle, notation)

    def mark(self, paths: Iterable[Sequence[bool]], notation: str = "spaced", *,
             limits: Limits | None = None) -> MarkedText:
        """The term as it is, with the spans of the subterms at `paths`, which must not overlap."""
        ordered = sorted(tuple(map(bool, path)) for path in paths)
        if any(after[:len(path)] == path for path, after in zip(ordered, ordered[1:])):
            raise InputError("one of the subterms to mark is part of another")
        context = self._session._context(limits)
        return marked_text(*_native.mark(context, self._handle, ordered, notation))

    def draw(self, view: str = "tree", *, dot: bool = False, strategy: str = "normal",
             beta: bool = False, max_nodes: int | None = None, max_steps: int | None = None,
             columns: int = 100, limits: Limits | None = None) -> pictures.Picture:
        """A picture in box-drawing characters or, with `dot`, for Graphviz.

        It has as many nodes and steps as can be taken in at a glance. `max_nodes` and `max_steps`
        set those numbers, and 0 lifts one.
        """
        fields = _native.draw(
            self._session._context(limits, _DRAW), self._handle, view, dot, strategy, beta,
            optional_count("max_nodes", max_nodes), optional_count("max_steps", max_steps),
            count("columns", columns, 2**16))
        return pictures._picture(fields, dot)

    def other_names(self) -> list[str]:
        """The numeral and the shortest few names that have its β-normal form, if found quickly."""
        return _native.other_names(self._session._usual, self._handle)

    def describe_data(self) -> str:
        """Such as `[1, 2]` or `"hi"`, if found quickly. Empty if it is no list or pair."""
        return _native.describe_data(self._session._usual, self._handle)

    def beginning(self) -> str:
        """The start of its normal form, even an infinite one, such as `f (f (f …`."""
        return _native.beginning(self._session._usual, self._handle)

    def __str__(self) -> str:
        return self.format()

    def __format__(self, specification: str) -> str:
        """Takes the name of a notation, or what a str takes."""
        if specification.removesuffix("0").isalpha() and specification != "s":
            return self.format(specification)
        return format(str(self), specification)

    def __repr__(self) -> str:
        return self._abridged().text

    def _abridged(self, paths: Iterable[Sequence[bool]] = (),
                  notation: str = "spaced") -> MarkedText:
        try:
            return self.mark(paths, notation, limits=_PREVIEW)
        except LimitError:
            leaves = _native.size(self._session._unlimited, self._handle)
            size = "over 1e+308" if math.isinf(leaves) else f"{leaves:,.15g}"
            return MarkedText(f"<a term of {size} leaves>")

    def _repr_html_(self) -> str:
        text = f"<div>{inline(repr(self))}</div>"
        if self.kind not in ("application", "lambda"):
            return text
        try:
            return text + self.draw(limits=_PICTURE_PREVIEW)._repr_html_()
        except LimitError:
            return text

    # Translating.

    def compile(self, algorithm: str = "eta", basis: str | None = None, *,
                limits: Limits | None = None) -> Term:
        """Removes λs and names, without reducing. With no basis, the algorithm has its own."""
        session = self._session
        return session._term(
            _native.compile(session._context(limits), self._handle, algorithm, basis))

    def translate(self, algorithm: str = "eta", basis: str | None = None, *,
                  notation: str = "spaced", steps: bool = False,
                  limits: Limits | None = None) -> Translation:
        """`compile`, with the result's sizes and, with `steps`, each rule that was used."""
        return Document.of(self).translate(algorithm, basis, notation=notation, steps=steps,
                                           limits=limits)[0]

    def optimise(self, basis: str | None = None, *, lambdas: bool = False,
                 limits: Limits | None = None) -> Term:
        """A small combinator term, or with `lambdas` a small λ-term, that behaves the same."""
        return Document.of(self).translate(basis=basis, notation="lambda" if lambdas else "spaced",
                                           optimise=True, limits=limits)[0].term

    def expand(self, what: Literal["abbreviations", "definitions", "combinators"] = "definitions",
               *, limits: Limits | None = None) -> Term:
        """Writes out abbreviations; or rules too, as λs; or the built-in combinators as well."""
        expansions = {"abbreviations": _native.expand_abbreviations,
                      "definitions": _native.expand_definitions,
                      "combinators": _native.expand_to_lambdas}
        if what not in expansions:
            raise InputError(f"{what!r} is not one of {', '.join(expansions)}")
        return self._session._term(expansions[what](self._session._context(limits), self._handle))

    # Reducing.

    def eval(self, strategy: str = "normal", *, engine: str = "auto",
             limits: Limits | None = None) -> Term:
        """The weak normal form, or as far as the strategy goes.

        "normal", "applicative", "parallel" and "head" compile λs first. The others step them by β.
        `engine` gives a result with only variables at its heads, and the graph reducer any other.
        """
        _check_engine(strategy, engine)
        session = self._session
        return session._term(
            _native.evaluate(session._context(limits), self._handle, strategy, engine))

    def beta_reduce(self, strategy: str = "normal", *, engine: str = "auto",
                    limits: Limits | None = None) -> Term:
        """The β-normal form, or as far as the strategy goes. Combinators stand for their λs."""
        _check_engine(strategy, engine)
        session = self._session
        return session._term(
            _native.beta_reduce(session._context(limits), self._handle, strategy, engine))

    def prove_divergence(self, *, beta: bool = False,
                         limits: Limits | None = None) -> Divergence | None:
        """A proof that there is no weak normal form, or with `beta` no β-normal form.

        None if one turns up. If neither does, that is a LimitError.
        """
        fields = _native.prove_divergence(self._session._context(limits), self._handle, beta)
        return Divergence(*fields) if fields else None

    def eta_reduce(self, *, limits: Limits | None = None) -> Term:
        """Contracts every η-redex. After `beta_reduce`, this gives the βη-normal form."""
        return self._session._term(_native.eta_reduce(self._session._context(limits), self._handle))

    def trace(self, strategy: str = "normal", *, beta: bool = False, combinators: bool = False,
              notation: str = "spaced", limits: Limits | None = None) -> steps.Trace:
        """The term, and then each step as it is asked for. LimitError follows step 1,000.

        `beta` steps everything by β-reduction. Otherwise λs are compiled first if the term has no
        definitions, or with `combinators`. The steps are of a term that `notation` can write.
        """
        return steps.Trace(self, (strategy, beta, notation, combinators), limits)

    def evaluation_tree(self, strategy: str = "normal", *, beta: bool = False,
                        notation: str = "spaced", columns: int = 100,
                        limits: Limits | None = None) -> trees.DerivationTree:
        """The big-step derivation of its result. "latex" is for the package bussproofs."""
        return trees._tree(_native.evaluation_tree(
            self._session._context(limits, _TRACE), self._handle,
            (strategy, beta, notation, False), count("columns", columns, 2**16)))

    def trace_stack(self, strategy: str = "normal", *,
                    limits: Limits | None = None) -> Iterator[steps.MachineState]:
        """Each state of the textbook's stack machine. LimitError follows step 1,000."""
        return steps._machine_states(self, strategy, limits)

    def redexes(self, max_count: int | None = None, *,
                limits: Limits | None = None) -> list[steps.Redex]:
        """From left to right, outer before inner."""
        wanted = 2**64 - 1 if max_count is None else count("max_count", max_count)
        found = _native.redexes(self._session._context(limits), self._handle, wanted)
        return [steps.Redex(tuple(path), rule) for path, rule in found]

    def contract(self, redex: steps.Redex | Sequence[bool], *,
                 limits: Limits | None = None) -> Term:
        """Takes one step, at a redex or its path."""
        session = self._session
        return session._term(
            _native.contract(session._context(limits), self._handle, steps._path_to(redex)))

    def follow(self, redex: steps.Redex | Sequence[bool], *,
               limits: Limits | None = None) -> steps.Contraction:
        """Where `contract` would take the arguments of that redex."""
        arguments, copies, summary = _native.follow(self._session._context(limits), self._handle,
                                                    steps._path_to(redex))
        return steps.Contraction(tuple(map(tuple, arguments)),
                                 tuple((number, tuple(path)) for number, path in copies), summary)

    # Reading as data. Each goes by how the term behaves, and raises DecodeError for anything else.

    def to_int(self, *, engine: str = "auto", limits: Limits | None = None) -> int:
        """Evaluates a Church numeral. Also `int(term)`."""
        return from_digits(_native.as_digits(self._session._context(limits), self._handle, engine))

    def to_evident_int(self, *, engine: str = "auto", limits: Limits | None = None) -> int | None:
        """The same, but None if the result is no number, or is a name such as `false` or `nil`."""
        digits = _native.as_evident_digits(self._session._context(limits), self._handle, engine)
        return None if digits is None else from_digits(digits)

    def to_bool(self, *, engine: str = "auto", limits: Limits | None = None) -> bool:
        """Evaluates a Church boolean. Also `bool(term)`."""
        return _native.as_bool(self._session._context(limits), self._handle, engine)

    def to_bytes(self, *, engine: str = "auto", limits: Limits | None = None) -> bytes:
        """Evaluates a list of numerals, up to its end or one over 255. Also `bytes(term)`."""
        return _native.as_bytes(self._session._context(limits), self._handle, engine)

    def to_str(self, *, engine: str = "auto", limits: Limits | None = None) -> str:
        """`to_bytes`, as UTF-8. `str(term)` gives the term's source text instead."""
        try:
            return self.to_bytes(engine=engine, limits=limits).decode()
        except UnicodeDecodeError as error:
            raise DecodeError(f"the text is not UTF-8, at byte {error.start}; use to_bytes()") \
                from None

    def to_list(self, *, engine: str = "auto", limits: Limits | None = None) -> list[Any]:
        """Evaluates a list of ints, bools, lists and, for anything else, β-normal terms.

        0, False and [] are one term. As an item it is False if the list has a True and no larger
        number, and otherwise 0.
        """
        parts = _native.as_list(self._session._context(limits), self._handle, engine)
        return _encoding.nested_list(self._session, parts)

    def to_data(self, *, engine: str = "auto", limits: Limits | None = None) -> str:
        """Evaluates it, and prints the value by its `ml_type`, as text that reads back."""
        return _native.as_data(self._session._context(limits), self._handle, engine)

    def __int__(self) -> int:
        return self.to_int()

    def __bool__(self) -> bool:
        return self.to_bool()

    def __bytes__(self) -> bytes:
        return self.to_bytes()

    # Running.

    def run(self, input: bytes | str = b"", *, convention: str = "lazyk", engine: str = "auto",
            limits: Limits | None = None) -> bytes:
        """Runs the term as a program, and returns its output. See `Program.run`."""
        return Program(self, convention).run(input, engine=engine, limits=limits)

    def stream(self, source: IO[bytes], sink: IO[bytes], *, convention: str = "lazyk",
               engine: str = "auto", limits: Limits | None = None) -> int:
        """Runs the term as a program between two binary files. See `Program.stream`."""
        return Program(self, convention).stream(source, sink, engine=engine, limits=limits)

    def dump(self, after: str | None = None, *, limits: Limits | None = None) -> str:
        """The native engine's routines for the term, or the program `after` one of its passes."""
        return _native.dump(self._session._context(limits), self._handle, after)

    # Logic.

    def type(self, *, limits: Limits | None = None) -> formulas.Typing:
        """The principal simple type. Raises NoType if there is none."""
        return formulas._principal_typing(self, limits)

    def ml_type(self, *, limits: Limits | None = None) -> typed_programs.MlTyping:
        """The type in a system with data, recursion and signatures. Raises NoType for none."""
        return typed_programs._ml_typing(self, limits)

    def typing_tree(self, system: str = "simple", *, notation: str = "spaced", columns: int = 100,
                    limits: Limits | None = None) -> trees.DerivationTree:
        """How its type is derived, in the system "simple" or "ml", or how far that gets."""
        return trees._tree(_native.typing_tree(self._session._context(limits), self._handle, system,
                                               notation, count("columns", columns, 2**16)))


def _unpickle_term(snapshot: bytes) -> Term:
    return _default.session.restore(snapshot)
