"""The `%%ski` cell magic of IPython and Jupyter."""
import argparse
import sys
import warnings
from collections.abc import Iterator
from typing import Any, NoReturn

from ski import _native
from ski._digits import to_digits
from ski.documents import Statement
from ski.errors import Error, InputError, Note
from ski.sessions import Session, default_session


class _Options(argparse.ArgumentParser):
    def __init__(self) -> None:
        super().__init__(prog="%%ski", add_help=False)
        self.add_argument("-p", "--prelude", action="store_true")
        self.add_argument("--to", choices=_native.CHOICES["notation"], default="spaced",
                          metavar="NOTATION")
        self.add_argument("--strategy", choices=_native.CHOICES["strategy"], default="normal")
        self.add_argument("--session", metavar="VARIABLE")

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}\n{self.format_usage().rstrip()}")


def _result(statement: Statement, notation: str, strategy: str) -> object:
    term, session = statement.term, statement.term.session
    if statement.role == "trace":
        return term.trace(strategy, notation=notation)
    if statement.has_numeral and (notation, strategy) == ("spaced", "normal"):
        if (number := term.to_evident_int()) is not None:
            # Python refuses to show a long int.
            return number if number < 2**2048 else _Text(to_digits(number))
    is_by_beta = _native.is_lambda_notation(session._usual, notation)
    result = term.beta_reduce(strategy) if is_by_beta else term.eval(strategy)
    return result if notation == "spaced" else _Text(result.format(notation))


class _Text(str):
    """Shows without quotes, and cut short."""

    def __repr__(self) -> str:
        return self[:10_000] + ("…" if len(self) > 10_000 else "")


def _results(line: str, cell: str, variables: dict[str, Any]) -> Iterator[object]:
    options = _Options().parse_args(line.split())
    session = default_session if options.session is None else variables.get(options.session)
    if not isinstance(session, Session):
        raise InputError(f"the variable {options.session!r} does not hold a ski.Session")
    if options.prelude:
        session.load_prelude()
    document = session.read(cell)
    session.define(document)
    for statement in document.statements:
        if statement.role != "definition":
            yield _result(statement, options.to, options.strategy)


def load_ipython_extension(shell: Any) -> None:
    """Registers `%%ski`. `%load_ext ski` calls this, and so does `import ski` in IPython."""
    from IPython.display import display

    def ski(line: str, cell: str) -> None:
        """Runs a cell of statements. Its definitions stay in force, for ski.parse too.

        %%ski [-p] [--to NOTATION] [--strategy STRATEGY] [--session VARIABLE]

        -p loads the prelude, and --session names a variable that holds a ski.Session.
        """
        try:
            with warnings.catch_warnings():
                # Python shows a warning once for each line of code, and all cells share one line.
                # The user's own filters come first.
                warnings.simplefilter("always", Note, append=True)
                for result in _results(line, cell, shell.user_ns):
                    display(result)
        except Error as error:
            # The cell has no Python, so a traceback through this package would be noise.
            lines = [f"{type(error).__name__}: {error}"]
            setattr(error, "_render_traceback_", lambda: lines)
            raise

    shell.register_magic_function(ski, "cell")


def _register_if_in_ipython() -> None:
    get_ipython = getattr(sys.modules.get("IPython"), "get_ipython", None)
    if get_ipython is not None and (shell := get_ipython()) is not None:
        load_ipython_extension(shell)
