"""Sessions, which own terms and definitions."""
from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING, NoReturn

from ski import (_default, _encoding, _native, checks, documents, formulas, programs, proofs,
                 searches, solving, typed_programs, verdicts)
from ski._inputs import (FileName, ModuleFinder, count, module_text, optional_count, read_file,
                         utf8)
from ski._markup import counted
from ski.definitions import Definitions
from ski.documents import Document
from ski.errors import Diagnostic, InputError, _report, _warn
from ski.formulas import Formula
from ski.halting import CertificateCheck
from ski.limits import (_CENSUS, _FIND, _NONE, _USUAL, Limits, Usage, _overridden, _tell_usage,
                        _usage)
from ski.terms import Term, TermLike

if TYPE_CHECKING:
    from ski._native import _Context


class Session:
    """Terms, the definitions in force, and limits. Its terms are freed when it is.

    Threads may share a session, and take turns; those with their own run in parallel. A term of
    another session is copied in wherever it is given.

    Modules are files, unless `find_module` is given. That takes a path such as "lib/parser.ski",
    and returns the text or None.
    """

    _core: _native.Core
    _limits: Limits
    _on_progress: Callable[[Usage], object] | None
    _find_module: ModuleFinder | None
    # The contexts of the most common calls, made once.
    _usual: _Context
    _unlimited: _Context

    def __init__(self, *, prelude: bool = False, limits: Limits = Limits(),
                 on_progress: Callable[[Usage], object] | None = None,
                 find_module: ModuleFinder | None = None) -> None:
        # This can be called again, while terms exist.
        if not hasattr(self, "_core"):
            self._core = _native.new_core()
        self._find_module = find_module
        self._configure(limits, on_progress)
        if prelude:
            self.load_prelude()

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Session cannot be pickled or copied; its terms can, and its "
                        "definitions can be saved")

    # Limits and progress.

    @property
    def limits(self) -> Limits:
        """For all calls, in place of their defaults. A call's own `limits` come before these."""
        return self._limits

    @limits.setter
    def limits(self, limits: Limits) -> None:
        self._configure(limits, self._on_progress)

    @property
    def on_progress(self) -> Callable[[Usage], object] | None:
        """Called about twenty times a second during long work. What it raises ends the call."""
        return self._on_progress

    @on_progress.setter
    def on_progress(self, handler: Callable[[Usage], object] | None) -> None:
        self._configure(self._limits, handler)

    @property
    def usage(self) -> Usage:
        """What the last call used. Printing a term is a call too."""
        return _usage(_native.usage(self._core))

    # Definitions.

    @property
    def definitions(self) -> Definitions:
        """The names in force, as a mapping that can be changed."""
        return Definitions(self)

    @property
    def has_prelude(self) -> bool:
        """Whether the prelude's names are in force, and digits are numerals."""
        return _native.has_prelude(self._usual)

    def load_prelude(self) -> None:
        """Puts the prelude in force. So does a text with `# ski: prelude` in its first comments."""
        _native.load_prelude(self._unlimited)

    def define(self, source: str | bytes | Document) -> int:
        """Puts the definitions of a text or document in force, and returns how many there are."""
        document = source if isinstance(source, Document) else self.read(source)
        skipped = sum(statement.role != "definition" for statement in document.statements)
        if skipped and document is not source:
            _warn(Diagnostic(f"skipped {counted(skipped, 'term')}; only definitions come into "
                             "force, and Session.read gives every statement"))
        return _native.adopt(self._usual, document._fields(self))

    def load(self, path: FileName) -> int:
        """Puts the definitions of a file in force, as a library whose terms are not wanted."""
        return self.define(self.read_file(path))

    # Reading.

    def parse(self, text: str | bytes, *, format: str = "auto", names: str = "auto",
              limits: Limits | None = None) -> Term:
        """The `main` of a text, or else its last term. Definitions in the text are local to it."""
        return self._term(_native.parse(self._context(limits), utf8(text), format, names))

    def read(self, text: str | bytes, *, format: str = "auto", names: str = "auto",
             limits: Limits | None = None) -> Document:
        """All the statements of a text."""
        return documents._document(
            self, _native.read(self._context(limits), utf8(text), None, format, names))

    def read_file(self, path: FileName, *, format: str = "auto", names: str = "auto",
                  limits: Limits | None = None) -> Document:
        """All the statements of a file, whose extension picks the format."""
        return documents._document(self, _native.read(self._context(limits), read_file(path),
                                                      os.fsencode(path), format, names))

    def load_program(self, *paths: FileName, format: str = "auto", names: str = "auto",
                     convention: str | None = None,
                     limits: Limits | None = None) -> programs.Program:
        """The files as one program, in which each one's output is the next one's input.

        The prelude comes into force if one needs it.
        """
        files = [(os.fsencode(path), read_file(path)) for path in paths]
        return programs._program(
            self, _native.read_program(self._context(limits), files, format, names, convention))

    def test(self, text: str | bytes, *, engine: str = "auto",
             limits: Limits | None = None) -> list[typed_programs.TestResult]:
        """Runs the `test` lines of a text. Its definitions are local to it."""
        return typed_programs._run_tests(self, utf8(text), None, engine, limits)

    def test_file(self, path: FileName, *, engine: str = "auto",
                  limits: Limits | None = None) -> list[typed_programs.TestResult]:
        """The same for a file, whose imports are found beside it."""
        return typed_programs._run_tests(self, read_file(path), os.fsencode(path), engine, limits)

    def is_unfinished(self, text: str) -> bool:
        """For a prompt: whether a bracket or comment is open, or more must follow."""
        return _native.is_unfinished(self._usual, utf8(text))

    # Making terms.

    def term(self, value: TermLike) -> Term:
        """What an argument of a call becomes: a str is parsed, and anything else is encoded."""
        return self._term(self._handle_of(value))

    def encode(self, value: TermLike) -> Term:
        """Data as the prelude has it: an int, a bool, a str or bytes as text, or a list or tuple.

        Text is the list of its UTF-8 bytes. Lists may be nested, and may hold terms.
        """
        return self._term(_encoding.encode(self, value))

    def variable(self, name: str) -> Term:
        """The free variable of that name, even if the name is defined or could be letters."""
        return self._term(_native.variable(self._usual, utf8(name)))

    def abstract(self, variable: Term | str, body: TermLike) -> Term:
        """λvariable. body"""
        home = self._home_for((variable, body))
        bound = home.variable(variable) if isinstance(variable, str) else variable
        return home._term(_native.abstract(home._usual, home._own(bound), home._handle_of(body)))

    def restore(self, snapshot: bytes) -> Term:
        """The term that `Term.snapshot` was taken of."""
        return self._term(_native.restore(self._usual, utf8(snapshot)))

    # Logic.

    def parse_formulas(self, text: str | bytes, *, format: str = "auto") -> list[Formula]:
        """One formula or sequent a line. `format` may be "polish", or "tptp" for one problem."""
        handles = _native.read_formulas(self._usual, utf8(text), format, True)
        return [formulas._formula(self, handle) for handle in handles]

    def parse_formula(self, text: str | bytes, *, format: str = "auto") -> Formula:
        """A formula with `~ & | -> <->`, True and False, or a sequent `A, B |- C`."""
        first, *others = self.parse_formulas(text, format=format)
        if others:
            raise InputError("there is more than one formula; parse_formulas reads them all")
        return first

    def prove(self, formula: Formula | str, *, classical: bool = False, shortest: bool = False,
              as_lambda: bool = False, metamath: bool = False,
              limits: Limits | None = None) -> proofs.Proof | proofs.Countermodel:
        """Decides a formula of intuitionistic logic or, with Peirce's law, of classical logic.

        The proof is over S and K, or a λ-term. `shortest` searches for the fewest leaves, until
        that is established or a limit is reached. `metamath` is classical logic from Metamath's
        three axioms.
        """
        if shortest and as_lambda:
            raise InputError("the shortest proof is over S and K, so it cannot be a λ-term")
        if isinstance(formula, Formula):
            goal = formulas._formula(self, formulas._handle_in(self, formula))
        else:
            goal = self.parse_formula(formula)
        return proofs._decide(goal, classical, shortest, as_lambda, metamath, limits)

    def equiv(self, left: TermLike, right: TermLike | None = None, *, names: str = "auto",
              engine: str = "auto", limits: Limits | None = None) -> verdicts.Comparison:
        """Tests two terms, or one text `A = B`, for βη-equality.

        Two texts are read by one rule, and any definitions in them come into force.
        """
        sides = [left] if right is None else [left, right]
        home = self._home_for(sides)
        texts = [utf8(side) for side in sides if isinstance(side, str)]
        if len(texts) == len(sides):
            first, second = _native.read_pair(home._context(limits), texts, "auto", names)
        elif right is None:
            raise TypeError("equiv takes two terms, or one text with = between two")
        else:
            first, second = (home._handle_of(home.parse(side, names=names)
                                             if isinstance(side, str) else side) for side in sides)
        return verdicts._compare(home, first, second, engine, limits)

    def equiv_all(self, text: str | bytes, *, names: str = "auto", engine: str = "auto",
                  limits: Limits | None = None) -> list[verdicts.Comparison]:
        """Answers each question `A = B` of a text, which may have definitions too."""
        return [verdicts._compare(self, left, right, engine, limits)
                for left, right in _native.read_questions(self._context(limits), utf8(text), names)]

    def verify(self, text: str | bytes, *, loose: bool = False, names: str = "auto",
               strategy: str | None = None, format: str = "auto",
               limits: Limits | None = None) -> verdicts.Verification:
        """Checks the derivations in a text. With `loose`, a sign stands for any number of steps.

        With a `strategy`, each step has to be its own. `format` may be "debruijn" or "debruijn0".
        """
        return verdicts._verify(self, utf8(text), names, loose, strategy, format, limits)

    def check_elsa(self, text: str | bytes, *,
                   limits: Limits | None = None) -> list[checks.ElsaCheck]:
        """Checks each reduction of an Elsa file."""
        return checks._check_elsa(self, utf8(text), limits)

    def check_metamath(self, text: str | bytes, *,
                       limits: Limits | None = None) -> list[checks.MetamathCheck]:
        """Checks each proof in D-notation against the formulas that stand before it."""
        return checks._check_metamath(self, utf8(text), limits)

    def check_certificates(self, text: str | bytes, *,
                           limits: Limits | None = None) -> list[CertificateCheck]:
        """Checks each proof of "no normal form" in a text, or a certificate from `solve`."""
        found = _native.check_certificates(self._context(limits), utf8(text))
        return [CertificateCheck(term, tuple(definitions), beta, fault or None, line or None,
                                 is_proof)
                for term, definitions, beta, fault, line, is_proof in found]

    # Searches.

    def solve(self, problem: str | bytes, *, basis: str = "", names: str = "auto",
              limits: Limits | None = None) -> solving.Solution:
        """Proves or refutes a problem such as `K x = K y |- x = y`, or one in TPTP's language.

        `basis` has more birds than the problem names, as for `find`.
        """
        return solving._solution(_native.solve(self._context(limits), utf8(problem), basis, names,
                                               os.environ.get("TPTP", "")))

    def express(self, term: str | Term, basis: str, *, limits: Limits | None = None) -> Term:
        """A term of any `basis`, such as "B,C,I", that behaves as this one does."""
        source = self.parse(str(term.expand()) if isinstance(term, Term) else term)
        return self._term(_native.express(self._context(limits), source._handle, basis))

    def find(self, *equations: str | Term, basis: str = "sk", max_leaves: int | None = None,
             all: bool = False, names: str = "auto", unknowns: Sequence[str] = (),
             threads: int | None = None, checkpoint: FileName | None = None,
             limits: Limits | None = None) -> searches.Found:
        """A smallest term that satisfies the equations, such as `F x y = y x`, or `all` of them.

        A term alone asks for its smallest equivalent. `basis` is letters, or names between commas.
        `limits.max_steps` is for each head normal form. With a `checkpoint` file, the same call
        resumes where one was stopped. With several `unknowns`, a solution is a term for each.
        """
        # A name in a term need not mean the same here.
        texts = [utf8(str(each.expand()) if isinstance(each, Term) else each) for each in equations]
        return searches._found(self, _native.find(
            self._context(limits, _FIND), texts, basis,
            optional_count("max_leaves", max_leaves, 2**32), all, names, list(unknowns),
            *searches._resources(threads, checkpoint)))

    def census(self, leaves: int | range | None = None, *, bits: int | range | None = None,
               basis: str = "sk", listed: str | None = None, certificates: bool = False,
               threads: int | None = None, checkpoint: FileName | None = None,
               limits: Limits | None = None) -> searches.Census:
        """Reduces and types every term of a size, or of each in a range.

        With `bits` in place of `leaves`, those are the closed λ-terms. `listed` names a column
        whose terms are wanted, and `certificates` asks for the proof for each diverging term.
        `limits.max_steps` is for each term, and the other options are as for `find`.
        """
        unit, size = ("leaves", leaves) if bits is None else ("bits", bits)
        if size is None or (leaves is not None and bits is not None):
            raise TypeError("census takes either leaves or bits")
        sizes = size if isinstance(size, range) else range(size, size + 1)
        if not sizes or sizes.step != 1:
            raise InputError("sizes go up one by one, from at least 1")
        rows, terms, texts = _native.census(
            self._context(limits, _CENSUS), count(unit, sizes[0], 2**32),
            count(unit, sizes[-1], 2**32), bits is not None, basis, listed, certificates,
            *searches._resources(threads, checkpoint))
        return searches.Census(tuple(searches._census_row(self, row) for row in rows),
                               tuple(map(self._term, terms)), tuple(texts))

    # For the rest of the package.

    def _configure(self, limits: Limits, on_progress: Callable[[Usage], object] | None) -> None:
        usual = _overridden(_USUAL, limits)
        if on_progress is not None and not callable(on_progress):
            raise TypeError("on_progress is a function or None")
        self._limits, self._on_progress = limits, on_progress
        self._usual, self._unlimited = self._context_with(usual), self._context_with(_NONE)

    def _limits_for(self, limits: Limits | None, defaults: Limits) -> Limits:
        in_force = _overridden(defaults, self._limits)
        return in_force if limits is None else _overridden(in_force, limits)

    def _context(self, limits: Limits | None, defaults: Limits = _USUAL) -> _Context:
        if limits is None and defaults is _USUAL:
            return self._usual
        return self._context_with(self._limits_for(limits, defaults))

    def _context_with(self, limits: Limits) -> _Context:
        handler = self._on_progress
        return (self._core, limits.max_steps or 0, limits.max_memory or 0, limits.max_output or 0,
                limits.timeout or 0.0, None if handler is None else partial(_tell_usage, handler),
                _report, partial(module_text, self._find_module))

    def _scratch(self) -> Session:
        """An empty session with the same settings."""
        return Session(limits=self._limits, on_progress=self._on_progress,
                       find_module=self._find_module)

    def _home_for(self, values: Iterable[object]) -> Session:
        """Where a result belongs. `S(term)` should keep the term's definitions and limits."""
        if self is default_session:
            for value in values:
                if isinstance(value, Term) and value._session is not self:
                    return value._session
        return self

    def _term(self, handle: int) -> Term:
        term = object.__new__(Term)
        term._session, term._handle = self, handle
        return term

    def _optional_term(self, handle: int | None) -> Term | None:
        return None if handle is None else self._term(handle)

    def _own(self, term: object) -> int:
        if not isinstance(term, Term):
            raise TypeError(f"cannot make a term from {type(term).__name__}")
        if term._session is self:
            return term._handle
        # Through bytes, so that no thread ever holds two sessions.
        return _native.restore(self._usual, term.snapshot())

    def _handle_of(self, value: TermLike) -> int:
        if isinstance(value, Term):
            return self._own(value)
        if isinstance(value, str):
            return _native.parse(self._usual, value.encode(), "auto", "auto")
        return _encoding.encode(self, value)


default_session = _default.session = Session()
"""The session of `ski.parse`, `ski.S` and the like, of unpickled terms, and of `%%ski`."""
