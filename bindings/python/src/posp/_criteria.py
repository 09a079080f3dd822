"""The built-in criteria."""

from __future__ import annotations

import itertools
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, TypeAlias

import numpy as np
import numpy.typing as npt

from . import _inputs
from ._c import Array
from ._constants import NO_ELEMENT
from ._graph import Graph, flat_numbers

Number: TypeAlias = int | float | np.integer[Any] | np.floating[Any]
Values: TypeAlias = str | npt.ArrayLike | Iterable[Any]
Points: TypeAlias = npt.ArrayLike | Sequence[tuple[Number, Number]]
# The name of a C function after `posp_criterion_`, and its arguments. The first step makes the criterion.
Step: TypeAlias = tuple[Any, ...]
# The one step that is no call: it holds the caller's name for each id of a set.
MEMBERS = "members"


class Criterion(ABC):
    """A built-in criterion. Its data are checked and copied when an `Instance` is made of it.

    Values for arcs are an array or a sequence in the order of the arcs, a mapping from their names, or the name of an
    attribute of the graph. Numbers may also be a dense or sparse matrix with a row for each tail and a column for
    each head.

    Integers are added exactly, in 64 bits. So are floats that are all decimals of at most 9 places and 15 digits:
    1.1 + 2.2 is 3.3. Any others are added as binary floats, and so are these where a kind has `binary_floats=True`.
    """

    @abstractmethod
    def _steps(self, graph: Graph, what: str) -> list[Step]:
        """The calls that build it. `what` names it in errors."""

    def _default_name(self) -> str | None:
        """The attribute that its first field refers to, if any."""
        first = next(iter(vars(self).values()))
        return first if isinstance(first, str) else None


def _settings(what: str, **given: Number | None) -> list[Step]:
    numbers = {name: _inputs.number(value, f"{what}: {name}") for name, value in given.items() if value is not None}
    return [(f"set_{name}", value) for name, value in numbers.items()]


def _arithmetic(what: str, binary_floats: object) -> list[Step]:
    return [("set_binary_floats", 1)] if _inputs.flag(binary_floats, f"{what}: binary_floats") else []


def _by_arc(graph: Graph, given: Mapping[Any, Any] | None, what: str) -> list[tuple[int, Any]]:
    if not isinstance(given, Mapping | None):
        raise _inputs.wrong_type(what, "a mapping from arcs", given)
    return [(arc, item) for name, item in (given or {}).items() for arc in graph._arc_ids([name], what).tolist()]


def _points(given: Points, what: str) -> tuple[Array, int]:
    points = _inputs.pairs(given, what).astype(np.float64)
    return points, len(points)


@dataclass(frozen=True, eq=False)
class Sum(Criterion):
    """Adds each arc's value, which may be negative; less is better.

    A path is infeasible above `max` after any arc, and below `final_min` at the target. `vertex_values` are added at
    each visit of a vertex, the path's ends included. A mapping may leave out the vertices that add nothing.
    """

    values: Values
    _: KW_ONLY
    start: Number | None = None
    max: Number | None = None
    final_min: Number | None = None
    vertex_values: Values | None = None
    binary_floats: bool = False

    def _steps(self, graph: Graph, what: str) -> list[Step]:
        settings = _settings(what, start=self.start, max=self.max, final_min=self.final_min)
        if self.vertex_values is not None:
            settings.append(("set_vertex_values", self._at_vertices(graph, f"{what}: vertex_values")))
        return [("new_sum", graph._arc_numbers(self.values, what)), *settings, *_arithmetic(what, self.binary_floats)]

    def _at_vertices(self, graph: Graph, what: str) -> Array:
        given = self.vertex_values
        if isinstance(given, Mapping):
            graph._vertices.ids(list(given), what)
            given = [given.get(name, 0) for name in graph._vertices.listed]
        return flat_numbers(graph._per_vertex(given, what), what, graph._vertices)


@dataclass(frozen=True, eq=False)
class Bottleneck(Criterion):
    """Takes the least value of the path's arcs; more is better. The path without arcs has `math.inf`."""

    values: Values

    def _steps(self, graph: Graph, what: str) -> list[Step]:
        return [("new_bottleneck", graph._arc_numbers(self.values, what))]


@dataclass(frozen=True, eq=False)
class Set(Criterion):
    """Unites the arcs' sets; a subset is better. Its value is a `frozenset`.

    Each arc has a collection of hashable members, a single member, or `None`. An integer array has one id, or one
    row of ids, for each arc.
    """

    values: Values

    def _steps(self, graph: Graph, what: str) -> list[Step]:
        given = self.values
        # NumPy would give all members of a list one type.
        column = graph._per_arc(_inputs.objects(given) if isinstance(given, list | tuple) else given, what)
        members: Array
        if column.dtype.kind in "iu":
            offsets = np.arange(len(column) + 1, dtype=np.uintp) * np.uintp(np.prod(column.shape[1:]))
            members, ids = np.unique(column.ravel(), return_inverse=True)
        else:
            offsets, items = self._joined(column.tolist())
            known = dict(zip(dict.fromkeys(items), itertools.count()))
            members, ids = _inputs.objects(known), np.fromiter(map(known.__getitem__, items), np.uint64)
        return [("new_set", offsets, len(column), ids.astype(np.uint64), len(ids)), (MEMBERS, members)]

    @classmethod
    def _joined(cls, column: list[Any]) -> tuple[Array, list[Hashable]]:
        """The offset of each arc's members, and all members."""
        if set(map(type, column)) <= {str, int}:
            return np.arange(len(column) + 1, dtype=np.uintp), column
        rows = list(map(cls._members, column))
        return _inputs.offsets(map(len, rows)), list(itertools.chain.from_iterable(rows))

    @staticmethod
    def _members(item: Any) -> list[Hashable]:
        if _inputs.is_collection(item):
            return list(item.tolist() if isinstance(item, np.ndarray) else item)
        return [] if _inputs.is_missing(item) else [item]


@dataclass(frozen=True, eq=False)
class Interval(Criterion):
    """Adds intervals; its value is a pair of a centre and a half width.

    Better is less in both `centre + alpha * half_width` and `centre + beta * half_width`, where
    -1 <= alpha <= beta <= 1. The defaults compare both ends.
    """

    centres: Values
    half_widths: Values
    _: KW_ONLY
    alpha: Number = -1.0
    beta: Number = 1.0
    binary_floats: bool = False

    def _steps(self, graph: Graph, what: str) -> list[Step]:
        centres = graph._arc_numbers(self.centres, f"{what}: centres")
        half_widths = graph._arc_numbers(self.half_widths, f"{what}: half_widths")
        alpha, beta = _inputs.number(self.alpha, f"{what}: alpha"), _inputs.number(self.beta, f"{what}: beta")
        return [("new_interval", centres, half_widths, alpha, beta), *_arithmetic(what, self.binary_floats)]


@dataclass(frozen=True, eq=False)
class Arrival(Criterion):
    """The time of arrival; less is better.

    `windows` has `(open, close)` or `None` for each vertex, in any of the forms that values can take: a path waits
    for `open`, and is infeasible after `close`. `profiles` maps an arc to pairs of a departure and a travel time,
    which replace its own. A profile is linear between its pairs and constant outside, and must be FIFO.
    """

    travel_times: Values
    _: KW_ONLY
    start: Number | None = None
    windows: Values | None = None
    profiles: Mapping[Any, Points] | None = None
    binary_floats: bool = False

    def _steps(self, graph: Graph, what: str) -> list[Step]:
        steps = [("new_arrival", graph._arc_numbers(self.travel_times, what)), *_settings(what, start=self.start)]
        steps += _arithmetic(what, self.binary_floats)
        if self.windows is not None:
            steps.append(self._windows(graph, f"{what}: windows"))
        place = f"{what}: profiles"
        profiles = _by_arc(graph, self.profiles, place)
        return steps + [("add_profile", arc, *_points(points, place)) for arc, points in profiles]

    def _windows(self, graph: Graph, what: str) -> Step:
        if isinstance(self.windows, Mapping):
            graph._vertices.ids(list(self.windows), what)
        column = graph._per_vertex(self.windows, what)
        vertices = np.arange(len(column), dtype=np.uint32)
        if column.ndim == 1 and column.dtype == object:
            vertices = vertices[[not _inputs.is_missing(window) for window in column]]
            windows = _inputs.pairs(column[vertices].tolist(), what)
        else:
            windows = _inputs.pairs(column, what)
        return "add_windows", vertices, len(vertices), windows[:, 0].copy(), windows[:, 1].copy()


@dataclass(frozen=True, eq=False)
class Battery(Criterion):
    """A battery's charge, full unless `start` says otherwise; more is better.

    Each arc subtracts its consumption, which may be negative. The charge is capped at `capacity`, and infeasible at 0
    or less. `chargers` maps an arc to `(curve, time)`: in place of consuming, it charges for `time` along pairs of a
    time and a charge.
    """

    consumptions: Values
    capacity: Number
    _: KW_ONLY
    start: Number | None = None
    chargers: Mapping[Any, tuple[Points, Number]] | None = None
    binary_floats: bool = False

    def _steps(self, graph: Graph, what: str) -> list[Step]:
        capacity = _inputs.number(self.capacity, f"{what}: capacity")
        steps = [("new_battery", graph._arc_numbers(self.consumptions, what), capacity)]
        place = f"{what}: chargers"
        chargers = [
            ("add_charger", arc, *_points(curve, place), _inputs.number(time, f"{place}: time"))
            for arc, (curve, time) in _by_arc(graph, self.chargers, place)
        ]
        return [*steps, *_settings(what, start=self.start), *chargers, *_arithmetic(what, self.binary_floats)]


@dataclass(frozen=True, eq=False)
class Replenish(Criterion):
    """A load; less is better.

    Each arc adds its value, and `limit` or more is infeasible. An arc in `resets` then leaves just its own value.
    """

    values: Values
    limit: Number
    resets: Iterable[Hashable] = ()
    _: KW_ONLY
    binary_floats: bool = False

    def _steps(self, graph: Graph, what: str) -> list[Step]:
        limit, resets = _inputs.number(self.limit, f"{what}: limit"), graph._arc_ids(self.resets, f"{what}: resets")
        values = graph._arc_numbers(self.values, what)
        return [("new_replenish", values, limit, resets, len(resets)), *_arithmetic(what, self.binary_floats)]


@dataclass(frozen=True, eq=False)
class Best(Criterion):
    """Takes the greatest value of the vertices visited, the source included; more is better."""

    vertex_values: Values

    def _steps(self, graph: Graph, what: str) -> list[Step]:
        return [("new_best", flat_numbers(graph._per_vertex(self.vertex_values, what), what, graph._vertices))]


@dataclass(frozen=True, eq=False)
class Table(Criterion):
    """Moves through the elements 0 to `elements - 1` of a partial order; lower is better.

    Arc `a` maps element `e` to `maps[a][e]`, where `None` or -1 is infeasible. The order is the transitive closure of
    `below`, pairs of a lower and a higher element.
    """

    maps: Values
    _: KW_ONLY
    elements: int
    below: Iterable[tuple[int, int]] = ()
    start: int | None = None

    def _steps(self, graph: Graph, what: str) -> list[Step]:
        elements = _inputs.unsigned(self.elements, f"{what}: elements", 32)
        below = _inputs.ids(_inputs.pairs(self.below, f"{what}: below").ravel(), elements, f"{what}: below")
        maps = graph._per_arc(self.maps, what)
        if maps.dtype == object:
            maps = _inputs.as_array(maps.tolist(), what)
        if len(maps) and maps.shape[1:] != (elements,):
            raise ValueError(f"{what}: each arc's map needs {elements} items, one for each element")
        targets = maps.ravel()
        is_open = (targets != -1) & (targets != np.array(None))
        flat = np.full(len(targets), NO_ELEMENT, np.uint32)
        flat[is_open] = _inputs.ids(targets[is_open], elements, f"{what}: maps")
        return [("new_table", elements, below, len(below) // 2, flat, len(flat)), *_settings(what, start=self.start)]
