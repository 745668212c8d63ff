# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""Writes a long table just as the module `json` does, in a fraction of the time."""

from collections.abc import Callable
from json.encoder import encode_basestring_ascii
from typing import Any

import cython

COMPILED = cython.compiled

POINT = cython.declare(cython.int, 46)
ZERO = cython.declare(cython.int, 48)
MAX_DECIMALS = cython.declare(cython.int, 6)


@cython.final
@cython.cclass
class Text:
    """A growing text of ASCII."""

    _data: bytearray
    _bytes: cython.uchar[::1]
    _size: cython.Py_ssize_t
    _done: list[str]

    def __init__(self) -> None:
        self._data, self._size, self._done = bytearray(1 << 16), 0, []
        self._bytes = self._data

    def pieces(self) -> list[str]:
        self._flush()
        return self._done

    @cython.cfunc
    def _flush(self) -> cython.void:
        self._done.append(self._data[: self._size].decode("ascii"))
        self._size = 0

    @cython.cfunc
    def add(self, text: str) -> cython.void:
        letter: cython.Py_UCS4
        for letter in text:
            if self._size == len(self._bytes):
                self._flush()
            self._bytes[self._size] = ord(letter)
            self._size += 1

    @cython.cfunc
    def add_short_decimal(self, value: cython.double) -> cython.bint:
        """Add `value` as `repr` writes it and return True, if it has few digits and no exponent.

        Different decimals of up to 15 digits are different floats. So if one of them gives
        `value`, no shorter one does. The division below is rounded as reading the decimal is.
        """
        if not 1e-4 <= value < 1e9:
            return False
        scale: cython.double = 10
        decimals: cython.int = 1
        digits: cython.longlong = cython.cast(cython.longlong, value * scale + 0.5)
        while digits / scale != value:
            if decimals == MAX_DECIMALS:
                return False
            scale, decimals = scale * 10, decimals + 1
            digits = cython.cast(cython.longlong, value * scale + 0.5)
        length: cython.int = decimals + 2
        scale = 10
        while value >= scale:
            scale, length = scale * 10, length + 1
        if self._size + length > len(self._bytes):
            self._flush()
        place: cython.int
        for place in range(length):
            at: cython.Py_ssize_t = self._size + length - 1 - place
            if place == decimals:
                self._bytes[at] = POINT
            else:
                self._bytes[at], digits = ZERO + digits % 10, digits // 10
        self._size += length
        return True


def json_pieces(rows: tuple[Any, ...], encode: Callable[[Any], str]) -> list[str]:
    """Return texts that add up to ``encode(rows)``, which must give ASCII."""
    names: dict[str, str] = {}
    text: Text = Text()
    number: cython.Py_ssize_t
    column: cython.Py_ssize_t
    text.add("[")
    for number in range(len(rows)):
        text.add(", " if number else "")
        if type(rows[number]) is not tuple:
            text.add(encode(rows[number]))
            continue
        row: tuple[Any, ...] = rows[number]
        text.add("[")
        for column in range(len(row)):
            text.add(", " if column else "")
            cell = row[column]
            if type(cell) is str:
                if (name := names.get(cell)) is None:
                    name = names[cell] = encode_basestring_ascii(cell)
                text.add(name)
            elif type(cell) is not float or not -1e308 < cython.cast(cython.double, cell) < 1e308:
                text.add(repr(cell) if type(cell) is int else encode(cell))
            elif not text.add_short_decimal(cell):
                text.add(repr(cell))
        text.add("]")
    text.add("]")
    return text.pieces()
