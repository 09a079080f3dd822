"""Where the paths of a query start and end, in ids."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

from . import _inputs
from ._c import CData, Handle, c_number, call, ffi, lib
from ._criteria import Number
from ._legend import Legend

ByCriterion: TypeAlias = Mapping[Any, Number]
Ends: TypeAlias = Iterable[Hashable] | Mapping[Any, ByCriterion | list[ByCriterion] | None]
# Pairs of a criterion's position and a value.
Added: TypeAlias = list[tuple[int, int | float]]


class End(NamedTuple):
    """One of several sources or targets."""

    vertex: int
    values: Added


class Query(NamedTuple):
    """The ends of one query. `source` is the first of any `sources`."""

    source: int
    target: int | None
    sources: list[End]
    targets: list[End]


def by_criterion(given: object, legend: Legend, what: str) -> Added:
    """Reads a mapping from criteria to numbers."""
    if not isinstance(given, Mapping):
        raise _inputs.wrong_type(what, "a mapping from criteria to numbers", given)
    return [(legend.criterion(key, what), _inputs.number(value, f"{what}[{key!r}]")) for key, value in given.items()]


def c_values(values: Added) -> CData:
    """The values as the library takes them."""
    return ffi.new("posp_criterion_value[]", [(criterion, c_number(value)) for criterion, value in values])


def read_ends(given: Ends, legend: Legend, what: str) -> list[End]:
    """Reads vertices, or a mapping from vertices to their values."""
    if isinstance(given, Mapping):
        ends = [
            End(legend.vertices.id(name, what), [] if one is None else by_criterion(one, legend, f"{what}[{name!r}]"))
            for name, values in given.items()
            for one in (values if isinstance(values, list) and values else [values])
        ]
    else:
        ends = [End(vertex, []) for vertex in legend.vertices.ids(given, what).tolist()]
    if not ends:
        raise ValueError(f"{what} needs at least one vertex")
    return ends


def read_query(legend: Legend, source: Hashable, target: Hashable, sources: Ends | None, targets: Ends | None) -> Query:
    """Reads the arguments that `solve`, `explain` and `audit` share."""
    if source is None and sources is None:
        raise TypeError("a query needs a source, or sources")
    for word, one, several in [("source", source, sources), ("target", target, targets)]:
        if one is not None and several is not None:
            raise ValueError(f"{word} contradicts {word}s: give one of the two")
    starts = [] if sources is None else read_ends(sources, legend, "sources")
    return Query(
        starts[0].vertex if starts else legend.vertices.id(source, "source"),
        None if target is None else legend.vertices.id(target, "target"),
        starts,
        [] if targets is None else read_ends(targets, legend, "targets"),
    )


def add_ends(options: Handle, sources: list[End], targets: list[End]) -> None:
    """Puts them in the C options."""
    for add, ends in [(lib.posp_options_add_source, sources), (lib.posp_options_add_target, targets)]:
        for vertex, values in ends:
            call(add, options, vertex, c_values(values), len(values))


def distinct_vertices(ends: list[End]) -> tuple[int, ...]:
    """Each vertex once, in the order of its first mention."""
    return tuple(dict.fromkeys(end.vertex for end in ends))
