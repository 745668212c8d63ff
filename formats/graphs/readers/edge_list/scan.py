# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""Read the arcs or the numbers of a clean table in one pass over its bytes.

This is only a fast path. At the first unusual line, such as one with a quote within a
quote, the scanner gives up and `arc_rows` reads the table row by row.
"""

from __future__ import annotations

from array import array

import cython

COMPILED = cython.compiled

TAB = cython.declare(cython.int, 9)
NEWLINE = cython.declare(cython.int, 10)
SPACE = cython.declare(cython.int, 32)
QUOTE = cython.declare(cython.int, 34)
HASH = cython.declare(cython.int, 35)
PERCENT = cython.declare(cython.int, 37)
COMMA = cython.declare(cython.int, 44)
POINT = cython.declare(cython.int, 46)
SLASH = cython.declare(cython.int, 47)
ZERO = cython.declare(cython.int, 48)
BACKTICK = cython.declare(cython.int, 96)
WORD = cython.declare(cython.ulonglong, 0xFFFFFFFFFFFFFFFF)
HASHED = cython.declare(cython.ulonglong, 0x8000000000000000)
GOLDEN = cython.declare(cython.ulonglong, 0x9E3779B97F4A7C15)  # 2^64 over the golden ratio
BATCH = cython.declare(cython.int, 512)
MAX_LENGTH = cython.declare(cython.int, 32)  # of a plain decimal


@cython.final
@cython.cclass
class Names:
    """Numbers the names in `data` in order of first mention, without making a string of each.

    A name of up to seven bytes is its own key. The key of a longer one is a hash and the length,
    and such a name is then compared in full.

    Attributes
    ----------
    found
        The distinct names.
    numbers
        The number of each name that was added and flushed.
    """

    found: list[str]
    numbers = cython.declare(object)
    _data: bytearray
    _bytes: cython.uchar[::1]
    _bits: cython.int
    # Two words to a slot: the key, and the name's start and number in the high and low half.
    _slots: cython.ulonglong[::1]
    _waiting: cython.int
    _keys: cython.ulonglong[::1]
    _starts: cython.int[::1]
    _stops: cython.int[::1]
    _touched: cython.ulonglong

    def __init__(self, data: bytearray) -> None:
        self.found, self.numbers = [], array("i")
        self._data = data
        self._bytes = data
        self._bits = 3
        self._slots = array("Q", [0]) * (2 << self._bits)
        self._waiting = self._touched = 0
        self._keys = array("Q", [0]) * BATCH
        self._starts = array("i", [0]) * BATCH
        self._stops = array("i", [0]) * BATCH

    @cython.cfunc
    def add(self, start: cython.int, stop: cython.int) -> cython.void:
        """Queue the name between two offsets."""
        self._keys[self._waiting] = self._key(start, stop)
        self._starts[self._waiting], self._stops[self._waiting] = start, stop
        self._waiting += 1
        if self._waiting == BATCH:
            self.flush()

    @cython.cfunc
    def flush(self) -> cython.void:
        """Number the names in the queue."""
        place: cython.int
        # Touching the memory first lets the cache misses of a whole batch overlap.
        for place in range(self._waiting):
            self._touched ^= self._slots[2 * self._home(self._keys[place])]
        for place in range(self._waiting):
            if self._keys[place] >= HASHED:
                slot: cython.Py_ssize_t = self._home(self._keys[place])
                self._touched ^= self._bytes[self._slots[2 * slot + 1] >> 32]
        numbers = array("i", [0]) * self._waiting
        view: cython.int[::1] = numbers
        for place in range(self._waiting):
            view[place] = self._number(self._keys[place], self._starts[place], self._stops[place])
        self.numbers.extend(numbers)
        self._waiting = 0

    @cython.cfunc
    def _number(self, key: cython.ulonglong, start: cython.int, stop: cython.int) -> cython.int:
        slot: cython.Py_ssize_t = self._home(key)
        while self._slots[2 * slot]:
            if self._slots[2 * slot] == key and (key < HASHED or self._holds(slot, start, stop)):
                return self._slots[2 * slot + 1] & 0x7FFFFFFF
            slot = (slot + 1) & ((1 << self._bits) - 1)
        number: cython.int = len(self.found)
        self.found.append(self._data[start:stop].decode("utf-8", "surrogatepass"))
        self._slots[2 * slot] = key
        self._slots[2 * slot + 1] = cython.cast(cython.ulonglong, start) << 32 | number
        if 2 * number >= 1 << self._bits:
            self._grow()
        return number

    @cython.cfunc
    @cython.exceptval(check=False)
    def _key(self, start: cython.int, stop: cython.int) -> cython.ulonglong:
        key: cython.ulonglong = 0
        at: cython.int
        if stop - start < 8:
            for at in range(start, stop):
                key = key << 8 | self._bytes[at]
            return key
        for at in range(start, stop):
            key = (key + self._bytes[at]) * GOLDEN & WORD
        return HASHED | key >> 32 << 31 | (stop - start)

    @cython.cfunc
    @cython.exceptval(check=False)
    def _home(self, key: cython.ulonglong) -> cython.Py_ssize_t:
        return ((key ^ key >> 29) * GOLDEN & WORD) >> (64 - self._bits)

    @cython.cfunc
    @cython.exceptval(check=False)
    def _holds(self, slot: cython.Py_ssize_t, start: cython.int, stop: cython.int) -> cython.bint:
        theirs: cython.Py_ssize_t = self._slots[2 * slot + 1] >> 32
        while start < stop and self._bytes[start] == self._bytes[theirs]:
            start, theirs = start + 1, theirs + 1
        return start == stop

    @cython.cfunc
    def _grow(self) -> cython.void:
        slots: cython.ulonglong[::1] = self._slots
        self._bits += 1
        self._slots = array("Q", [0]) * (2 << self._bits)
        old: cython.Py_ssize_t
        for old in range(0, len(slots), 2):
            if slots[old]:
                slot: cython.Py_ssize_t = self._home(slots[old])
                while self._slots[2 * slot]:
                    slot = (slot + 1) & ((1 << self._bits) - 1)
                self._slots[2 * slot], self._slots[2 * slot + 1] = slots[old], slots[old + 1]


@cython.final
@cython.cclass
class Cells:
    """A cursor over the cells of `data`, which ends with a newline."""

    _bytes: cython.uchar[::1]
    _delimiter: cython.int
    at: cython.Py_ssize_t
    start: cython.Py_ssize_t
    stop: cython.Py_ssize_t
    line_ended: cython.bint

    def __init__(self, data: bytearray, delimiter: int) -> None:
        self._bytes = data
        self._delimiter = delimiter
        self.at = self.start = self.stop = 0
        self.line_ended = True

    @cython.cfunc
    @cython.exceptval(check=False)
    def begin_line(self) -> cython.bint:
        """Move to the end of a plain comment. Return False if the line may be another kind."""
        self.line_ended = False
        at: cython.Py_ssize_t = self.at
        while self._bytes[at] in (SPACE, TAB):
            at += 1
        first: cython.int = self._bytes[at]
        if first in (HASH, PERCENT) and self._bytes[at + 1] in (SPACE, NEWLINE):
            while self._bytes[at] != NEWLINE:
                at += 1
            self.at = at
            return True
        return first not in (HASH, PERCENT, BACKTICK) and not (
            first == SLASH and self._bytes[at + 1] == SLASH
        )

    @cython.cfunc
    @cython.exceptval(check=False)
    def advance(self) -> cython.bint:
        """Set `start` and `stop` around the next cell. Return False if it is not a plain one."""
        at: cython.Py_ssize_t = self.at
        while self._is_padding(self._bytes[at]):
            at += 1
        if self._bytes[at] == QUOTE:
            self.start = at = at + 1
            while self._bytes[at] not in (QUOTE, NEWLINE):
                at += 1
            if self._bytes[at] == NEWLINE or not self._ends_cell(self._bytes[at + 1]):
                return False
            self.stop, at = at, at + 1
        elif self._bytes[at] == HASH and self._delimiter == SPACE:
            return False
        else:
            self.start = at
            while not self._ends_cell(self._bytes[at]):
                at += 1
            self.stop = at
            while self.stop > self.start and self._is_padding(self._bytes[self.stop - 1]):
                self.stop -= 1
        self.line_ended = self._bytes[at] == NEWLINE
        self.at = at + 1
        return True

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def _is_padding(self, byte: cython.int) -> cython.bint:
        return byte == SPACE or (byte == TAB and self._delimiter != TAB)

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def _ends_cell(self, byte: cython.int) -> cython.bint:
        return byte in (self._delimiter, NEWLINE) or (byte == TAB and self._delimiter == SPACE)


def scan(
    text: str, delimiter: str, tail_column: cython.int, head_column: cython.int
) -> tuple[list[str], array[int], array[int], list[int], set[int]] | None:
    """Return the fields of `ArcRows` for the rows of `text`, or None if it is not clean."""
    if not delimiter.isascii() or "\xa0" in text or "\0" in text:
        return None
    data = bytearray(text, "utf-8", "surrogatepass")
    data.append(NEWLINE)
    size: cython.Py_ssize_t = len(data)
    if size >> 31:
        return None
    names: Names = Names(data)
    cells: Cells = Cells(data, ord(delimiter))
    lone_rows, widths = [], set()
    rows: cython.Py_ssize_t = 0
    last_width: cython.int = 0
    while cells.at < size:
        if not cells.begin_line():
            return None
        tail_start: cython.Py_ssize_t = 0
        tail_stop: cython.Py_ssize_t = 0
        head_start: cython.Py_ssize_t = 0
        head_stop: cython.Py_ssize_t = 0
        column: cython.int = 0
        width: cython.int = 0
        while not cells.line_ended:
            if not cells.advance():
                return None
            if column == tail_column:
                tail_start, tail_stop = cells.start, cells.stop
            elif column == head_column:
                head_start, head_stop = cells.start, cells.stop
            column += 1
            if cells.start < cells.stop:
                width = column
        if not width:
            continue
        if tail_start < tail_stop and head_start < head_stop:
            if width != last_width:
                widths.add(width)
                last_width = width
        elif width == 1 and tail_column == 0:
            lone_rows.append(rows)
            head_start, head_stop = tail_start, tail_stop
        else:
            return None
        names.add(tail_start, tail_stop)
        names.add(head_start, head_stop)
        rows += 1
    names.flush()
    return names.found, *_split(names.numbers, lone_rows), widths


def _split(numbers: array[int], lone_rows: list[int]) -> tuple[array[int], array[int], list[int]]:
    """Take apart two `numbers` for each row into tails, heads and lone vertices."""
    tails, heads, start = array("i"), array("i"), 0
    for row in [*lone_rows, len(numbers) // 2]:
        tails.extend(numbers[start : 2 * row : 2])
        heads.extend(numbers[start + 1 : 2 * row : 2])
        start = 2 * row + 2
    return tails, heads, [numbers[2 * row] for row in lone_rows]


def scan_decimals(
    text: str, delimiter: str, wanted: cython.int
) -> tuple[list[float], dict[str, float]] | None:
    """Return the numbers in a column of a table that `scan` accepts, if all are plain decimals.

    Any point or comma is taken as the decimal mark. The caller must confirm that by the samples,
    which are one cell for each way in which the column's numbers are written, with its value.
    """
    data = bytearray(text, "utf-8", "surrogatepass")
    data.append(NEWLINE)
    letters: cython.uchar[::1] = data
    cells: Cells = Cells(data, ord(delimiter))
    has_sample: cython.uchar[::1] = bytearray(8 * MAX_LENGTH * MAX_LENGTH)
    values: list[float] = []
    samples: dict[str, float] = {}
    at: cython.Py_ssize_t
    while cells.at < len(letters):
        cells.begin_line()
        for _ in range(wanted + 1):
            if cells.line_ended or not cells.advance():
                return None
        start: cython.Py_ssize_t = cells.start
        stop: cython.Py_ssize_t = cells.stop
        while not cells.line_ended:
            if not cells.advance():
                return None
        if not 0 < stop - start < MAX_LENGTH:
            return None
        mark: cython.Py_ssize_t = start
        digits: cython.double = 0
        scale: cython.double = 1
        for at in range(start, stop):
            if ZERO <= letters[at] <= ZERO + 9:
                digits = digits * 10 + (letters[at] - ZERO)
                if mark > start:
                    scale *= 10
            elif letters[at] in (POINT, COMMA) and mark == start < at:
                mark = at
            else:
                return None
        # Up to 15 digits both numbers are exact, so that their quotient is correctly rounded.
        if stop - start <= 15:
            values.append(digits / scale)
        elif letters[mark] == COMMA:
            values.append(float(data[start:stop].replace(b",", b".")))
        else:
            values.append(float(data[start:stop]))
        shape: cython.Py_ssize_t = (stop - start) * MAX_LENGTH + mark - start
        shape = 8 * shape + 4 * (letters[mark] == COMMA)
        shape += 2 * (letters[start] == ZERO) + (letters[stop - 1] == ZERO)
        if not has_sample[shape]:
            has_sample[shape] = True
            samples[data[start:stop].decode()] = values[len(values) - 1]
    return values, samples
