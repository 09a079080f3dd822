"""Fronts and their paths, in the caller's names."""

from __future__ import annotations

import itertools
import operator
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, overload

import numpy as np

from ._c import Array
from ._constants import ANY_TARGET
from ._inputs import objects
from ._legend import Legend
from ._rows import Ragged, Rows, Walk, sliced
from ._space import equal
from ._stored import Stored

_SHOWN_PATHS = 10


def _selected(column: Array | Ragged, members: Array | None, begin: int, end: int) -> Array | Ragged:
    if not isinstance(column, Ragged):
        return column[begin:end]
    offsets, ids = sliced(column, begin, end)
    return Ragged(offsets, ids if members is None else members[ids])


def _lists(lists: Ragged) -> list[list[Any]]:
    items = lists.items.tolist()
    return [items[begin:end] for begin, end in itertools.pairwise(lists.offsets.tolist())]


def _plain(column: Array | Ragged) -> list[Any]:
    """A criterion's values as Python's own numbers, pairs and sets."""
    if isinstance(column, Ragged):
        return list(map(frozenset, _lists(column)))
    return list(map(tuple, column.tolist()) if column.ndim == 2 else column.tolist())


class Path(Stored):
    """An efficient weight with a path that has it."""

    def __init__(self, rows: Rows, legend: Legend, row: int, walk: Walk | None = None) -> None:
        self._rows = rows
        self._legend = legend
        self._row = row
        if walk is not None:
            self._walk = walk

    def _state(self) -> dict[str, Any]:
        return self._fields("_rows", "_legend", "_row", "_walk")

    @cached_property
    def _walk(self) -> Walk:
        return self._rows.first_walk(self._row)

    def _part(self, position: int) -> Any:
        weights = self._rows.weights
        if weights is not None and position == len(self._legend.members):
            return weights[self._row]
        column, members = self._rows.columns[position], self._legend.members[position]
        if not isinstance(column, Ragged) and column.ndim == 1:
            return column.item(self._row)
        return _plain(_selected(column, members, self._row, self._row + 1))[0]

    @property
    def weight(self) -> Any:
        """What it weighs: a tuple if the instance's weights were a list or a mapping, else the one value."""
        return self._part(0) if self._legend.is_bare else tuple(map(self._part, range(len(self._legend.parts))))

    def value(self, criterion: str | int) -> Any:
        """One part of the weight, by name or position."""
        return self._part(self._legend.part(criterion))

    @property
    def arcs(self) -> list[Any]:
        """Its arcs, from the source on."""
        return list(self._legend.arcs.of(self._walk[0]).tolist())

    @property
    def vertices(self) -> list[Any]:
        """Its vertices, from the source on: one more than it has arcs."""
        return list(self._legend.vertices.of(self._walk[1]).tolist())

    @property
    def source(self) -> Any:
        """Its first vertex."""
        return self._legend.vertices.name(self._walk[1].item(0))

    @property
    def target(self) -> Any:
        """Its last vertex."""
        return self._legend.vertices.name(self._walk[1].item(-1))

    @property
    def is_proved(self) -> bool:
        """Whether the weight is known to be efficient, as it can be even if a limit has stopped the search."""
        return bool(self._rows.proved[self._row])

    @property
    def tie_count(self) -> int:
        """The number of paths in `ties`, found without listing them."""
        return self._rows.tie_count(self._row)

    def ties(self) -> Iterator[Path]:
        """Lazily, each path that has this weight. There are several only if more than a minimal set was asked for."""
        return (Path(self._rows, self._legend, self._row, walk) for walk in self._rows.ties(self._row))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Path):
            return NotImplemented
        if (self.arcs, self.vertices, len(self._legend.parts)) != (
            other.arcs,
            other.vertices,
            len(other._legend.parts),
        ):
            return False
        return all(equal(self._part(one), other._part(one)) for one in range(len(self._legend.parts)))

    def __hash__(self) -> int:
        return hash(tuple(self.vertices))

    def __repr__(self) -> str:
        return f"Path(weight={self.weight!r}, arcs={self.arcs!r})"


class _Paths(Stored, Sequence[Path]):
    """Consecutive rows: one by one as paths, or in bulk as arrays."""

    def __init__(self, rows: Rows, legend: Legend, fronts: range) -> None:
        self._rows = rows
        self._legend = legend
        self._fronts = fronts

    def _state(self) -> dict[str, Any]:
        return self._fields("_rows", "_legend", "_fronts")

    @cached_property
    def _span(self) -> range:
        return range(self._rows.offsets[self._fronts.start], self._rows.offsets[self._fronts.stop])

    def __len__(self) -> int:
        return len(self._span)

    def __iter__(self) -> Iterator[Path]:
        return (Path(self._rows, self._legend, row) for row in self._span)

    @overload
    def __getitem__(self, index: int) -> Path: ...

    @overload
    def __getitem__(self, index: slice) -> list[Path]: ...

    def __getitem__(self, index: int | slice) -> Path | list[Path]:
        if isinstance(index, slice):
            return [Path(self._rows, self._legend, row) for row in self._span[index]]
        if not -len(self) <= operator.index(index) < len(self):
            raise IndexError(f"index {index} is out of range: there are {len(self)} paths")
        return Path(self._rows, self._legend, self._span[index])

    def values(self, criterion: str | int) -> Any:
        """One part of every weight, by name or position.

        That is an array of numbers, with two columns for an interval; a `Ragged` for a set; and for a space an array of
        its weights. A bottleneck of integers that is infinite in some row gives an array of objects.
        """
        position, weights = self._legend.part(criterion), self._rows.weights
        if weights is not None and position == len(self._legend.members):
            return weights[self._span.start : self._span.stop]
        column, members = self._rows.columns[position], self._legend.members[position]
        return _selected(column, members, self._span.start, self._span.stop)

    def to_numpy(self) -> Array:
        """The weights as a matrix with a row for each path. An interval takes two columns, and a set fits in none."""
        columns = [self.values(position) for position in range(len(self._legend.parts))]
        if any(isinstance(column, Ragged) for column in columns):
            raise TypeError("a matrix cannot hold sets: use values() or to_pandas()")
        return np.column_stack(columns)

    def to_pandas(self) -> Any:
        """A data frame with a row for each path: a column for each part of the weight, `arcs` and `vertices`."""
        import pandas

        columns = []
        for position in range(len(self._legend.parts)):
            values = self.values(position)
            is_flat = not isinstance(values, Ragged) and values.ndim == 1
            columns.append(values if is_flat else objects(_plain(values)))
        columns += [objects(_lists(self.arcs)), objects(_lists(self.vertices))]
        labels = [position if name is None else name for position, name in enumerate(self._legend.parts)]
        return pandas.DataFrame(dict(enumerate(columns))).set_axis([*labels, "arcs", "vertices"], axis="columns")

    @property
    def arcs(self) -> Ragged:
        """The arcs of every path."""
        offsets, ids = sliced(self._rows.arcs, self._span.start, self._span.stop)
        return Ragged(offsets, self._legend.arcs.of(ids))

    @property
    def vertices(self) -> Ragged:
        """The vertices of every path."""
        offsets, ids = sliced(self._rows.path_vertices, self._span.start, self._span.stop)
        return Ragged(offsets, self._legend.vertices.of(ids))

    @property
    def proved(self) -> Array:
        """For every path, whether it is known to be efficient."""
        return self._rows.proved[self._span.start : self._span.stop]

    @property
    def path_count(self) -> int:
        """The number of paths with all ties, found without listing them."""
        return sum(map(self._rows.tie_count, self._span))

    def with_ties(self) -> Iterator[Path]:
        """Lazily, every path with all ties."""
        return itertools.chain.from_iterable(path.ties() for path in self)

    def _extremes(self, columns: list[Array | Ragged], criterion: str | int) -> Array | Ragged:
        position = self._legend.criterion(criterion)
        return _selected(columns[position], self._legend.members[position], self._fronts.start, self._fronts.stop)


class Front(_Paths):
    """The efficient weights at one vertex, or at any target: a sequence with one `Path` for each, the best first.

    They are in order of the criterion of `best`, then of the criteria as they were given, then of a space's key.
    """

    def ideal(self, criterion: str | int) -> Any:
        """The best value in a built-in criterion, for a set the members that all have; `None` if the front is empty."""
        return next(iter(_plain(self._extremes(self._rows.ideal, criterion))), None)

    def nadir(self, criterion: str | int) -> Any:
        """Like `ideal`, for the worst value: for a set the members that any has."""
        return next(iter(_plain(self._extremes(self._rows.nadir, criterion))), None)

    def __repr__(self) -> str:
        more = f", and {len(self) - _SHOWN_PATHS} more" if len(self) > _SHOWN_PATHS else ""
        return f"Front([{', '.join(map(repr, self[:_SHOWN_PATHS]))}{more}])"


class Fronts(_Paths):
    """All fronts of a result that are not empty, as one sequence of paths, for reading in bulk."""

    @property
    def ends(self) -> Array:
        """The vertex of each front, in the order of any targets. The one front of `any_target` has `None`."""
        vertices = self._rows.vertices
        return objects([None]) if vertices[:1].tolist() == [ANY_TARGET] else self._legend.vertices.of(vertices)

    @property
    def offsets(self) -> Array:
        """Front `i` has the paths from `offsets[i]` up to `offsets[i + 1]`."""
        return self._rows.offsets

    def ideal(self, criterion: str | int) -> Any:
        """Each front's best value in a built-in criterion, in the form that `values` gives."""
        return self._extremes(self._rows.ideal, criterion)

    def nadir(self, criterion: str | int) -> Any:
        """Each front's worst value in a built-in criterion, in the form that `values` gives."""
        return self._extremes(self._rows.nadir, criterion)

    def __repr__(self) -> str:
        return f"<posp.Fronts with {len(self)} paths to {len(self._fronts)} vertices>"
