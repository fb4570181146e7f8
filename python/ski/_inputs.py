"""Checking what goes to the library, and the files that it reads and writes."""
import operator
import os
from collections.abc import Callable
from pathlib import Path
from typing import TypeAlias

from ski import _native
from ski.errors import Diagnostic, InputError, ParseError

FileName: TypeAlias = str | os.PathLike[str]
ModuleFinder: TypeAlias = Callable[[str], str | bytes | None]


def utf8(text: str | bytes) -> bytes:
    if isinstance(text, str):
        return text.encode()
    if isinstance(text, bytes | bytearray | memoryview):
        return bytes(text)
    raise TypeError(f"expected str or bytes, not {type(text).__name__}")


def count(name: str, value: int, end: int = 2**64) -> int:
    number = operator.index(value)
    if not 0 <= number < end:
        raise InputError(f"{name} is from 0 to {end - 1}")
    return number


def optional_count(name: str, value: int | None, end: int = 2**64) -> int | None:
    return None if value is None else count(name, value, end)


def read_file(path: FileName) -> bytes:
    """It may be a device that never ends."""
    data = bytearray()
    with open(os.fspath(path), "rb") as file:
        while block := file.read(1 << 20):
            data += block
            if len(data) > _native.MAX_INPUT_BYTES:
                raise ParseError(Diagnostic("this input is larger than 1 GiB", os.fspath(path)))
    return bytes(data)


def module_text(find_module: ModuleFinder | None, path: bytes) -> bytes | str:
    """The bytes of a module, or a str that says why there are none."""
    try:
        text = (find_module or read_file)(os.fsdecode(path))
    except OSError as error:
        return error.strerror or str(error)
    return "there is no such module" if text is None else utf8(text)


def replace_file(path: FileName, data: bytes) -> None:
    """A reader sees all the old content or all the new, even if the process is killed."""
    target = Path(path).resolve()
    if target.exists() and not target.is_file():
        target.write_bytes(data)
        return
    partial = target.with_name(f".{target.name}.{os.urandom(4).hex()}")
    try:
        partial.write_bytes(data)
        if target.exists():
            partial.chmod(target.stat().st_mode)
        partial.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        partial.unlink(missing_ok=True)
