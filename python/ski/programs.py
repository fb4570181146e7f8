"""Running terms as programs."""
from __future__ import annotations

import io
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import IO, TYPE_CHECKING

from ski import _default, _native
from ski._inputs import FileName, replace_file, utf8
from ski.errors import Error, InputError, ProgramError
from ski.limits import _RUN, _STREAM, Limits
from ski.typed_programs import Profile, _profile

if TYPE_CHECKING:
    from ski._native import _DocumentFields, _Program
    from ski.sessions import Session
    from ski.terms import Term


def _callbacks(source: IO[bytes],
               sink: IO[bytes]) -> tuple[Callable[[int], bytes], Callable[[bytes], bool]]:
    # A buffered file's `read` would wait for a whole block.
    read_some = getattr(source, "read1", None) or source.read
    flush = getattr(sink, "flush", lambda: None)

    def read(size: int) -> bytes:
        data = read_some(size)
        if not isinstance(data, bytes | bytearray):
            raise TypeError(f"a program reads bytes, not {type(data).__name__}")
        return bytes(data)

    def write(data: bytes) -> bool:
        try:
            while data:
                written = sink.write(data)
                data = data[written:] if isinstance(sink, io.RawIOBase) else b""
            flush()
        except BrokenPipeError:
            return False
        return True

    return read, write


@contextmanager
def _showing_output(sink: io.BytesIO) -> Iterator[None]:
    try:
        yield
    except Error as error:
        if sink.tell():
            error.add_note(f"The output began {sink.getbuffer()[:200].tobytes()!r}.")
        raise


@dataclass(frozen=True)
class Program:
    """A closed term, how its input and output are encoded, and what it reads before any input.

    It runs in a session of its own, so the term's is free meanwhile, even for the files' methods.
    """

    term: Term
    convention: str = "lazyk"
    embedded_input: bytes = b""

    def run(self, input: bytes | str = b"", *, engine: str = "auto",
            limits: Limits | None = None) -> bytes:
        """Returns the output, of up to 256 MiB. Steps and time have no limit.

        An exit status other than 0 raises ProgramError.
        """
        sink = io.BytesIO()
        with _showing_output(sink):
            status = self._run(io.BytesIO(utf8(input)), sink, engine, limits, _RUN)
        if status != 0:
            failure = ProgramError(f"the program ended with status {status}")
            failure.status, failure.output = status, sink.getvalue()
            raise failure
        return sink.getvalue()

    def stream(self, source: IO[bytes], sink: IO[bytes], *, engine: str = "auto",
               limits: Limits | None = None) -> int:
        """Runs between two binary files, and returns the exit status. Only memory has a limit.

        Input is read when the program needs it, and output is flushed before that. A
        BrokenPipeError from `sink` ends the program with status 0.
        """
        return self._run(source, sink, engine, limits, _STREAM)

    def _run(self, source: IO[bytes], sink: IO[bytes], engine: str, limits: Limits | None,
             defaults: Limits) -> int:
        own = self.term.session._scratch()
        return _native.run(own._context(limits, defaults), own._own(self.term), self.convention,
                           utf8(self.embedded_input), engine, *_callbacks(source, sink))

    def profile(self, input: bytes | str = b"", *, engine: str = "auto",
                limits: Limits | None = None) -> Profile:
        """Runs it as `run` does, but in the term's own session, and tells where the time went."""
        session, sink = self.term.session, io.BytesIO()
        with _showing_output(sink):
            status, raw = _native.profile(session._context(limits, _RUN), self.term._handle,
                                          self.convention, utf8(self.embedded_input), engine,
                                          *_callbacks(io.BytesIO(utf8(input)), sink))
        return _profile(sink.getvalue(), status, raw)

    def build(self, path: FileName, *, optimise: bool = False,
              limits: Limits | None = None) -> None:
        """Writes a .lazy, .blc8, .blc or .skb file, with an adapter to that format's convention.

        For an executable or a page, use the command `ski build`.
        """
        replace_file(path, _native.build(self.term.session._context(limits), self.term._handle,
                                         self.convention, utf8(self.embedded_input),
                                         os.fsencode(path), optimise))

    def save(self, path: FileName, *, algorithm: str | None = None, basis: str | None = None,
             notation: str | None = None, strip: bool = False,
             limits: Limits | None = None) -> None:
        """Writes a program file. See `Document.save`."""
        session = self.term.session
        statements = [(False, session._own(self.term))]
        fields = (statements, self.convention, self.embedded_input, b"", b"", None)
        _save(session, fields, path, algorithm, basis, notation, None, strip, False, limits)


@dataclass(frozen=True)
class Unlambda:
    """A program in Unlambda 2. It has effects, so it is no term, and is read each time it runs."""

    text: str | bytes

    def run(self, input: bytes | str = b"", *, limits: Limits | None = None) -> bytes:
        """As `Program.run`."""
        sink = io.BytesIO()
        with _showing_output(sink):
            self._run(io.BytesIO(utf8(input)), sink, limits, _RUN)
        return sink.getvalue()

    def stream(self, source: IO[bytes], sink: IO[bytes], *, limits: Limits | None = None) -> None:
        """As `Program.stream`."""
        self._run(source, sink, limits, _STREAM)

    def _run(self, source: IO[bytes], sink: IO[bytes], limits: Limits | None,
             defaults: Limits) -> None:
        own = _default.session._scratch()
        _native.run_unlambda(own._context(limits, defaults), utf8(self.text),
                             *_callbacks(source, sink))


def _save(session: Session, fields: _DocumentFields, path: FileName, algorithm: str | None,
          basis: str | None, notation: str | None, convention: str | None, strip: bool,
          optimise: bool, limits: Limits | None) -> None:
    """Writes a document's program to a file. See `Document.save`."""
    if notation is not None and os.fspath(path).lower().endswith(".skb"):
        raise InputError("a .skb file has no notation")
    if (basis is not None or optimise) and algorithm is None:
        algorithm = "eta"
    replace_file(path, _native.program_file(session._context(limits), fields, os.fsencode(path),
                                            algorithm, basis, notation, convention, strip,
                                            optimise))


def _program(session: Session, fields: _Program) -> Program:
    handle, convention, embedded_input = fields
    return Program(session._term(handle), convention, embedded_input)
