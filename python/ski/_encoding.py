"""Python's data as the prelude encodes it. Lists may be nested to any depth."""
from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, SupportsIndex

from ski import _native
from ski._digits import from_digits, to_digits
from ski._inputs import utf8
from ski.errors import InputError

if TYPE_CHECKING:
    from ski._native import _ListPart
    from ski.sessions import Session


def encode(session: Session, value: object) -> int:
    if not isinstance(value, list | tuple):
        return _encode_atom(session, value)
    # A list that occurs twice is encoded once. Keeping it here stops its id from being reused.
    finished: dict[int, tuple[object, int]] = {}
    started = {id(value)}
    stack: list[tuple[object, Iterator[object], list[int]]] = [(value, iter(value), [])]
    while True:
        whole, items, handles = stack[-1]
        for item in items:
            if not isinstance(item, list | tuple):
                handles.append(_encode_atom(session, item))
            elif id(item) in finished:
                handles.append(finished[id(item)][1])
            elif id(item) in started:
                raise InputError("a list that contains itself cannot be encoded")
            else:
                started.add(id(item))
                stack.append((item, iter(item), []))
                break
        else:
            handle = _native.list_of(session._usual, handles)
            finished[id(whole)] = whole, handle
            stack.pop()
            if not stack:
                return handle
            stack[-1][2].append(handle)


def _encode_atom(session: Session, value: object) -> int:
    if isinstance(value, bool):
        return _native.boolean(session._usual, value)
    if isinstance(value, str | bytes | bytearray):
        return _native.text(session._usual, utf8(value))
    if isinstance(value, int | SupportsIndex):
        return _encode_number(session, value.__index__())
    return session._own(value)


def _encode_number(session: Session, number: int) -> int:
    context = session._usual
    if number < 0:
        raise InputError("a Church numeral cannot be negative")
    if number < 2**64:
        return _native.numeral(context, number)
    return _native.numeral_from_digits(context, to_digits(number))


def nested_list(session: Session, parts: list[_ListPart]) -> list[Any]:
    stack: list[list[Any]] = [[]]
    for part in parts[1:-1]:
        if part == "[":
            stack.append([])
        elif part == "]":
            inner = stack.pop()
            stack[-1].append(inner)
        elif isinstance(part, str):
            stack[-1].append(from_digits(part))
        else:
            stack[-1].append(session._term(part[0]) if isinstance(part, tuple) else part)
    return stack[0]
