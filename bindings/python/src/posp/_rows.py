"""Fronts as flat arrays of ids and numbers: read from the library on demand, or restored from a pickle."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ._c import Array, CData, Handle, call, copied, ffi, get, get_list, lib, make, outputs
from ._constants import NUMBER_INT
from ._space import WeightReader
from ._stored import Stored

STORED_TIES = 10_000
# A path's arcs and its vertices.
Walk = tuple[Array, Array]


class Ragged(NamedTuple):
    """Lists of different lengths in two flat arrays: list `i` is `items[offsets[i]:offsets[i + 1]]`."""

    offsets: Array
    items: Array


class Origin(NamedTuple):
    """A result in the library, with what it takes to read it."""

    result: Handle
    is_interval: list[bool]
    """For each criterion."""
    has_ties: bool
    read_weights: WeightReader | None
    heads: Array


def sliced(lists: Ragged, begin: int, end: int) -> Ragged:
    """Some of the lists."""
    offsets = lists.offsets[begin : end + 1]
    return Ragged(offsets - offsets[0], lists.items[offsets[0] : offsets[-1]])


def _one_of(lists: Ragged, index: int) -> Array:
    return lists.items[lists.offsets.item(index) : lists.offsets.item(index + 1)]


def _ragged(offsets: CData, items: CData, count: int, dtype: type) -> Ragged:
    starts = copied(offsets, count + 1, np.intp)
    return Ragged(starts, copied(items, int(starts[-1]), dtype))


def _numbers(raw: CData) -> Array:
    return copied(raw.data, raw.length, np.int64 if raw.kind == NUMBER_INT else np.float64)


def _column(raw: CData, count: int, is_interval: bool) -> Array | Ragged:
    if raw.offsets != ffi.NULL:
        return _ragged(raw.offsets, raw.ids, count, np.int64)
    numbers = _numbers(raw.numbers)
    if is_interval:
        numbers = np.column_stack([numbers, _numbers(raw.half_widths)])
    elif numbers.dtype == np.int64 and raw.unbounded and (unbounded := copied(raw.unbounded, count, np.bool_)).any():
        # Only an array of objects can hold both infinity and exact integers.
        numbers = np.where(unbounded, np.inf, numbers.astype(object))
    numbers.flags.writeable = False
    return numbers


class Rows(Stored):
    """One or all fronts of a result, with a row for each entry. A pickle holds every cached property."""

    _is_live = False

    def __init__(self, origin: Origin, vertex: int) -> None:
        self._is_live = True
        self._origin = origin
        self._handle = make("fronts", lib.posp_result_fronts, origin.result, vertex, needs=origin.result)
        vertices, offsets, count = outputs(lib.posp_fronts_index, self._handle)
        # Front `i` is that of `vertices[i]`, and has the rows from `offsets[i]` up to `offsets[i + 1]`.
        self.vertices = copied(vertices, count, np.uint32)
        self.offsets = copied(offsets, count + 1, np.intp)

    def _state(self) -> dict[str, Any]:
        columns = "columns", "ideal", "nadir", "weights", "proved"
        return self._fields("vertices", "offsets", *columns, "arcs", "path_vertices", "_stored_ties")

    def __len__(self) -> int:
        return int(self.offsets[-1])

    def _columns(self, function: CData, count: int) -> list[Array | Ragged]:
        criteria = enumerate(self._origin.is_interval)
        return [_column(get(function, self._handle, index), count, is_interval) for index, is_interval in criteria]

    @cached_property
    def columns(self) -> list[Array | Ragged]:
        """For each criterion, each row's value."""
        return self._columns(lib.posp_fronts_values, len(self))

    @cached_property
    def ideal(self) -> list[Array | Ragged]:
        """For each criterion, each front's best value."""
        return self._columns(lib.posp_fronts_ideal, len(self.vertices))

    @cached_property
    def nadir(self) -> list[Array | Ragged]:
        """For each criterion, each front's worst value."""
        return self._columns(lib.posp_fronts_nadir, len(self.vertices))

    @cached_property
    def weights(self) -> Array | None:
        """Each row's weight in the space, if there is one."""
        read = self._origin.read_weights
        return None if read is None else read(get(lib.posp_fronts_weights, self._handle), len(self))

    @cached_property
    def proved(self) -> Array:
        """Whether each row is known to be efficient."""
        return copied(get(lib.posp_fronts_proved, self._handle), len(self), np.bool_)

    @cached_property
    def arcs(self) -> Ragged:
        """The arcs of each row's first path."""
        offsets, arcs = outputs(lib.posp_fronts_arcs, self._handle)
        return _ragged(offsets, arcs, len(self), np.uint32)

    @cached_property
    def path_vertices(self) -> Ragged:
        """The vertices of each row's first path."""
        offsets, vertices = outputs(lib.posp_fronts_vertices, self._handle)
        return _ragged(offsets, vertices, len(self), np.uint32)

    @cached_property
    def _stored_ties(self) -> dict[int, tuple[int, list[Walk]]]:
        """For each row with ties, their number and the first of them."""
        counts = {row: self.tie_count(row) for row in range(len(self) if self._origin.has_ties else 0)}
        tied = {row: count for row, count in counts.items() if count > 1}
        return {row: (count, list(itertools.islice(self.ties(row), STORED_TIES))) for row, count in tied.items()}

    def _entry(self, row: int) -> tuple[Handle, int, int]:
        front = int(np.searchsorted(self.offsets, row, side="right")) - 1
        return self._origin.result, int(self.vertices[front]), row - int(self.offsets[front])

    def tie_count(self, row: int) -> int:
        """The number of paths that have a row's weight."""
        if not self._is_live:
            return self._stored_ties[row][0] if row in self._stored_ties else 1
        if not self._origin.has_ties:
            return 1
        count = 0
        # `int` refuses a string of very many digits.
        for digit in get_list(np.uint8, lib.posp_result_path_count_digits, *self._entry(row))[:-1].tolist():
            count = 10 * count + digit - ord("0")
        return count

    def first_walk(self, row: int) -> Walk:
        """A row's first path."""
        if not self._is_live or len(self.vertices) == 1:
            return _one_of(self.arcs, row), _one_of(self.path_vertices, row)
        # The paths to all vertices can take far more memory than the result does.
        entry = self._entry(row)
        return get_list(np.uint32, lib.posp_result_arcs, *entry), get_list(np.uint32, lib.posp_result_vertices, *entry)

    def ties(self, row: int) -> Iterator[Walk]:
        """Each path that has a row's weight."""
        if self._is_live and self._origin.has_ties:
            yield from self._listed_ties(row)
        elif not self._is_live and row in self._stored_ties:
            count, walks = self._stored_ties[row]
            yield from walks
            if count > len(walks):
                raise LookupError(f"a pickle keeps only the first {STORED_TIES} of a weight's tied paths")
        else:
            yield self.first_walk(row)

    def _listed_ties(self, row: int) -> Iterator[Walk]:
        result = self._origin.result
        paths = make("paths", lib.posp_result_paths, *self._entry(row), needs=result)
        address, length = ffi.new("const uint32_t **"), ffi.new("size_t *")
        while call(lib.posp_paths_next, paths, address, length):
            arcs = copied(address[0], length[0], np.uint32)
            source = np.array([get(lib.posp_paths_source, paths)], np.uint32)
            yield arcs, np.concatenate([source, self._origin.heads[arcs]])
