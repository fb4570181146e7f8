"""Ints and their decimal digits. `int` and `str` take quadratic time, and refuse long numbers."""
from __future__ import annotations

import decimal
from typing import TypeVar

_Number = TypeVar("_Number", int, decimal.Decimal)

# The least limit that sys.set_int_max_str_digits accepts is 640.
_BLOCK_DIGITS = 512
_BLOCK_BYTES = 256


def _join(blocks: list[_Number], radix: _Number) -> _Number:
    """The least significant block comes first. Joining neighbours keeps the factors balanced."""
    while len(blocks) > 1:
        unpaired = blocks[-1:] if len(blocks) % 2 else []
        blocks = [low + high * radix for low, high in zip(blocks[::2], blocks[1::2])] + unpaired
        if len(blocks) > 1:
            radix *= radix
    return blocks[0]


def from_digits(digits: str) -> int:
    ends = range(len(digits), 0, -_BLOCK_DIGITS)
    radix: int = 10**_BLOCK_DIGITS
    return _join([int(digits[max(end - _BLOCK_DIGITS, 0):end]) for end in ends], radix)


def to_digits(number: int) -> str:
    """Of a number that is not negative."""
    data = number.to_bytes(number.bit_length() // 8 + 1, "little")
    blocks = [decimal.Decimal(int.from_bytes(data[at:at + _BLOCK_BYTES], "little"))
              for at in range(0, len(data), _BLOCK_BYTES)]
    with decimal.localcontext(decimal.Context(prec=decimal.MAX_PREC, Emax=decimal.MAX_EMAX)):
        return str(_join(blocks, decimal.Decimal(256**_BLOCK_BYTES)))
