"""What a query asks for, and its limits."""

from __future__ import annotations

import difflib
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, TypedDict

import numpy as np

from . import _inputs
from ._c import Handle, call, lib, make
from ._criteria import Number
from ._ends import by_criterion
from ._enums import Algorithm, Enumeration, PathSet, Rule, encoded
from ._legend import Legend
from ._names import Names
from ._progress import Stats, Token


class Options(TypedDict, total=False):
    """The keyword arguments of a query. `None` is the default of each. Criteria are given by name or position."""

    algorithm: Algorithm | str | None
    """By default the fastest that is provably right."""
    path_set: PathSet | str | None
    """By default the minimal set: one path for each efficient weight."""
    rule: Rule | str | None
    """Which paths exist; by default all walks."""
    ng_route: Mapping[Any, Iterable[Hashable]] | Iterable[Iterable[Hashable]] | None
    """In place of `rule`, each vertex's neighbourhood: a path may return to a vertex only after passing one whose
    neighbourhood lacks it. See `Instance.nearest_neighbours`."""
    max_arcs: int | None
    """Only paths of at most so many arcs exist."""
    max: Mapping[Any, Number] | None
    """Upper limits on sums and arrivals, for this query."""
    start: Mapping[Any, Number] | None
    """Start values for this query, such as a departure time or a charge, at each source that has none of its own."""
    any_target: bool | None
    """Asks for one front over all the `targets`."""
    round_trip: bool | None
    """Asks for the paths of at least one arc from the source back to it. A path ends at its first return, which no
    rule counts as a repeat."""
    best: str | int | None
    """Asks for one efficient path to the target that is best in this criterion."""
    count: int | None
    """With `best`: up to so many paths, the best first."""
    below: Number | None
    """With `best`: only paths strictly below this. An empty answer that is complete proves that there is none."""
    ranked: bool | None
    """With `best` and `count`: the best feasible paths, efficient or not. As walks, they may have cycles."""
    epsilon: float | None
    """Asks for few paths, such that each efficient weight has one that is within the factor `1 + epsilon` in every
    sum, and no worse in the other criteria."""
    alternatives: int | None
    """Asks for at most so many efficient paths that differ from each other, with the best in each criterion first."""
    overlap: float | None
    """With `alternatives`: the most that two paths may share, as a part of the shorter one's first sum, or of its arcs
    if there is no sum. It is 0.8 by default."""
    labels_per_vertex: int | None
    """A cap for quick answers. If it drops any label, the outcome is `Outcome.HEURISTIC`."""
    preprocess: bool | None
    """`False` forbids contracting the graph and using the shortcuts, which a query otherwise does once that pays."""
    max_labels: int | None
    """Stops a search after so many labels."""
    time_limit: float | None
    """Stops a search after so many seconds."""
    max_memory: int | None
    """Stops a search that needs more bytes than this. Python objects are not counted."""
    progress: Callable[[Stats], object] | None
    """Is called at the start and then about 20 times a second, on the calling thread. `False` cancels the search."""
    token: Token | None
    """Lets another thread cancel the search."""


_ENUMERATIONS: dict[str, type[Enumeration]] = {"algorithm": Algorithm, "path_set": PathSet, "rule": Rule}
_COUNT_BITS = {
    "max_arcs": 32,
    "count": 64,
    "alternatives": 64,
    "labels_per_vertex": 64,
    "max_labels": 64,
    "max_memory": 64,
}


def _neighbourhoods(given: Any, vertices: Names) -> tuple[Any, ...]:
    if isinstance(given, Mapping):
        vertices.ids(list(given), "ng_route")
    rows = vertices.ordered(given, vertices.count, "ng_route")
    lists = [vertices.ids(() if row is None else row, "ng_route") for row in rows]
    members = np.concatenate([np.empty(0, np.uint32), *lists])
    return _inputs.offsets(map(len, lists)), len(lists), members, len(members)


def _settings(name: str, given: Any, legend: Legend) -> list[tuple[Any, ...]]:
    """The arguments of each call of the option's C setter."""
    if name in _ENUMERATIONS:
        return [(encoded(_ENUMERATIONS[name], given, name),)]
    if name in _COUNT_BITS:
        return [(_inputs.unsigned(given, name, _COUNT_BITS[name]),)]
    if name in ("below", "epsilon", "overlap", "time_limit"):
        return [(_inputs.number(given, name),)]
    if name in ("any_target", "round_trip", "ranked", "preprocess"):
        return [(_inputs.flag(given, name),)]
    if name == "best":
        return [(legend.criterion(given, name),)]
    if name == "ng_route":
        return [_neighbourhoods(given, legend.vertices)]
    if name in ("max", "start"):
        return [*by_criterion(given, legend, name)]
    if not isinstance(given, Token):
        raise _inputs.wrong_type(name, "a posp.Token", given)
    return [(given._handle,)]


def make_options(options: Options, legend: Legend) -> Handle:
    """The C options, with everything but the sources, the targets and the progress callback."""
    if options.get("rule") is not None and options.get("ng_route") is not None:
        raise ValueError("rule contradicts ng_route, which is a rule of its own")
    handle = make("options", lib.posp_options_new)
    for name, given in options.items():
        if name not in Options.__annotations__:
            nearest = difflib.get_close_matches(name, Options.__annotations__, n=1)
            raise TypeError(f"there is no option {name!r}" + (f"; did you mean {nearest[0]!r}?" if nearest else ""))
        if given is not None and name != "progress":
            for arguments in _settings(name, given, legend):
                call(getattr(lib, f"posp_options_set_{name}"), handle, *arguments)
    return handle
