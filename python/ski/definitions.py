"""The definitions in force in a session."""
from __future__ import annotations

from collections.abc import Iterator, MutableMapping
from typing import TYPE_CHECKING

from ski import _native
from ski._inputs import FileName, replace_file, utf8
from ski.errors import InputError

if TYPE_CHECKING:
    from ski.sessions import Session
    from ski.terms import Term, TermLike


class Definitions(MutableMapping[str, "Term"]):
    """Each defined name, with its abbreviation or rule. Setting an item makes an abbreviation.

    Deleting a name brings back the prelude's meaning, if it has one. The prelude's own stay.
    """

    def __init__(self, session: Session) -> None:
        self._session = session

    def __getitem__(self, name: str) -> Term:
        session = self._session
        handle = _native.definition(session._usual, utf8(name)) if isinstance(name, str) else None
        if handle is None:
            raise KeyError(name)
        return session._term(handle)

    def __setitem__(self, name: str, value: TermLike) -> None:
        _native.abbreviate(self._session._usual, utf8(name), self._session._handle_of(value))

    def __delitem__(self, name: str) -> None:
        before = self[name]
        _native.undefine(self._session._usual, utf8(name))
        if self.get(name) == before:
            raise InputError(f"{name!r} is the prelude's or a module's, which cannot be removed")

    def __iter__(self) -> Iterator[str]:
        return iter(_native.defined_names(self._session._usual))

    def __len__(self) -> int:
        return len(_native.defined_names(self._session._usual))

    def __repr__(self) -> str:
        return f"<definitions of {', '.join(self) or 'nothing'}>"

    def clear(self) -> None:
        """Removes all but the prelude's."""
        for name in self:
            _native.undefine(self._session._usual, utf8(name))

    def source(self, name: str) -> str:
        """A definition as a statement that depends on no other."""
        return _native.standalone_text(self._session._usual, self[name]._handle)

    def save(self, path: FileName) -> None:
        """Writes a file from which `Session.load`, or `ski`, brings them all back."""
        session = self._session
        pristine = session._scratch()
        if session.has_prelude:
            pristine.load_prelude()
        own = [name for name, term in self.items()
               if "::" not in name and term != pristine.definitions.get(name)]
        text = _native.saved_heading(session._usual) + "".join(f"{self.source(name)}\n"
                                                               for name in own)
        replace_file(path, text.encode())
