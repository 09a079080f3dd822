"""A graph with the weights of its paths."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar, overload

import numpy as np

from . import _inputs
from ._advice import Advice
from ._audit import Audit
from ._c import Array, Handle, call, get_list, lib, make
from ._call import Call
from ._constants import ALL_VERTICES
from ._criteria import MEMBERS, Criterion, Step, Sum, Values
from ._graph import Graph, as_graph
from ._legend import Legend
from ._native_space import NativeSpace
from ._options import Options
from ._preparation import Preparation
from ._result import Result
from ._space import BaseSpace, Space
from ._stored import Stored

if TYPE_CHECKING:
    from typing_extensions import Unpack

AnySpace: TypeAlias = Space[Any] | NativeSpace
Part: TypeAlias = Criterion | AnySpace | Values
Weights: TypeAlias = Criterion | AnySpace | str | Sequence[Part] | Mapping[str, Part]
Transformed = TypeVar("Transformed")


class Instance(Stored):
    """A graph with the weights of its paths, for many queries. It never changes, and threads can share it.

    Args:
        graph: A `Graph`, or a NetworkX graph, a SciPy sparse matrix or a pandas edge list to make one of.
        weights: One criterion or space, or a list of them, or a mapping from names to them. A path is then at least
            as good as another if it is so in every part. There can be one space, which comes last. The name of an
            attribute stands for its `Sum`, and so does an array inside a list or mapping.
    """

    def __init__(self, graph: Any, weights: Weights) -> None:
        graph = as_graph(graph)
        is_bare = isinstance(weights, Criterion | BaseSpace | str)
        names, parts = _named_parts([weights] if is_bare else weights)
        space = parts.pop() if isinstance(parts[-1], BaseSpace) else None
        recipes = []
        for position, (name, part) in enumerate(zip(names, parts, strict=False)):
            if isinstance(part, BaseSpace):
                raise ValueError("weights can have only one space, and it must come last")
            recipes.append(part._steps(graph, f"criterion {position if name is None else repr(name)}"))
        members = [next((step[1] for step in steps if step[0] == MEMBERS), None) for steps in recipes]
        legend = Legend(graph._vertices, graph._arcs, names, members, is_bare)
        off = np.empty(0, np.uint32)
        self._restore({"_graph": graph, "_legend": legend, "_recipes": recipes, "_space": space, "_off": off})

    def _state(self) -> dict[str, Any]:
        return self._fields("_graph", "_legend", "_recipes", "_space", "_off")

    def _restore(self, state: dict[str, Any]) -> None:
        self._graph: Graph = state["_graph"]
        self._legend: Legend = state["_legend"]
        self._recipes: list[list[Step]] = state["_recipes"]
        self._space: AnySpace | None = state["_space"]
        self._off: Array = state["_off"]
        # The handle has no space: each call adds one with callbacks of its own.
        handle = make("instance", lib.posp_instance_new, self._graph._handle, None)
        for name, steps in zip(self._legend.parts, self._recipes, strict=False):
            call(lib.posp_instance_add_criterion, handle, (name or "").encode(), _built(steps))
        self._handle = _without(handle, self._off) if len(self._off) else handle

    def _changed(self, **fields: object) -> Instance:
        changed = object.__new__(Instance)
        vars(changed).update(vars(self), **fields)
        return changed

    def _call(self, options: Options) -> Call:
        is_interval = [steps[0][0] == "new_interval" for steps in self._recipes]
        return Call(self._graph, self._handle, self._space, self._legend, is_interval, options)

    @property
    def graph(self) -> Graph:
        """Its graph."""
        return self._graph

    @property
    def names(self) -> tuple[str | None, ...]:
        """The name of each part of a weight, or `None` where it has only its position."""
        return tuple(self._legend.parts)

    @property
    def kinds(self) -> tuple[str, ...]:
        """The kind of each part of a weight, such as `"sum"` or `"space"`."""
        kinds = [steps[0][0].removeprefix("new_") for steps in self._recipes]
        return (*kinds, *([] if self._space is None else ["space"]))

    def prepare(self, *, threads: int | None = None, **options: Unpack[Options]) -> Preparation:
        """Contracts the graph now for queries to a target with these options, by default on all cores.

        Otherwise that happens once the searches have cost as much. `time_limit`, `max_memory`, `progress`, `token` and
        Ctrl-C stop it. A pickle does not hold the result.
        """
        return self._call(options).prepare(_thread_count(threads))

    def solve(self, source: Hashable, target: Hashable = None, **options: Unpack[Options]) -> Result:
        """Finds the efficient paths from the source to the target, or to every vertex. See `Options`.

        Other threads run meanwhile, except while a Python callback does. Ctrl-C raises `KeyboardInterrupt`.
        """
        return self._call(options).solve(source, target)

    @overload
    def solve_batch(
        self,
        sources: Iterable[Hashable],
        targets: Iterable[Hashable] | None = None,
        *,
        threads: int | None = None,
        transform: None = None,
        **options: Unpack[Options],
    ) -> list[Result]: ...

    @overload
    def solve_batch(
        self,
        sources: Iterable[Hashable],
        targets: Iterable[Hashable] | None = None,
        *,
        threads: int | None = None,
        transform: Callable[[Result], Transformed],
        **options: Unpack[Options],
    ) -> list[Transformed]: ...

    def solve_batch(
        self,
        sources: Iterable[Hashable],
        targets: Iterable[Hashable] | None = None,
        *,
        threads: int | None = None,
        transform: Callable[[Result], Any] | None = None,
        **options: Unpack[Options],
    ) -> list[Any]:
        """Solves a query for each source, on threads, and returns the answers in order. Limits hold for each query.

        Args:
            targets: The target of each query, where `None` is every vertex.
            threads: By default all cores, but one for a `Space`, whose callbacks need the GIL.
            transform: Is given each result as it arrives, on the calling thread. What it returns is kept in place of
                the result, so that only a few are in memory at a time.
        """
        threads = 1 if threads is None and isinstance(self._space, Space) else _thread_count(threads)
        check_transform(transform)
        return self._call(options).solve_each(*self._queries(sources, targets), threads, transform)

    def _queries(self, sources: Iterable[Hashable], targets: Any) -> tuple[Array, Array]:
        vertices = self._legend.vertices
        starts = vertices.ids(sources, "sources")
        ends = np.full(len(starts), ALL_VERTICES, np.uint32)
        if targets is not None:
            if not _inputs.is_collection(targets):
                raise _inputs.wrong_type("targets", "a collection", targets)
            given = targets if isinstance(targets, np.ndarray) else _inputs.objects(targets)
            if len(given) != len(starts):
                raise ValueError(f"there are {len(starts)} sources, but {len(given)} targets")
            is_given = given != np.array(None) if given.dtype == object else slice(None)
            ends[is_given] = vertices.ids(given[is_given], "targets")
        return starts, ends

    def explain(self, source: Hashable, target: Hashable = None, **options: Unpack[Options]) -> Advice:
        """Tells which algorithm `solve` would run, what it would guarantee and why, without solving."""
        return self._call(options).explain(source, target)

    def audit(
        self, source: Hashable, target: Hashable = None, *, max_states: int | None = None, **options: Unpack[Options]
    ) -> Audit:
        """Tests the order's axioms, each property, and the space's linear order, key, bound and acceptance.

        It explores the paths of the same `solve`, up to a budget of `max_states` distinct states.
        """
        return self._call(options).audit(source, target, max_states)

    def with_values(self, criterion: str | int, values: Values) -> Instance:
        """An instance with new values for a sum, which keeps its start and limits. All else is shared."""
        position = self._legend.criterion(criterion)
        numbers = self._graph._arc_numbers(values, f"criterion {criterion!r}")
        handle = make("instance", lib.posp_instance_with_values, self._handle, position, numbers)
        recipes = self._recipes.copy()
        recipes[position] = [("new_sum", numbers), *recipes[position][1:]]
        return self._changed(_handle=handle, _recipes=recipes)

    def without_arcs(self, arcs: Iterable[Hashable]) -> Instance:
        """An instance in which no path takes these arcs, besides any that are off already. All else is shared."""
        ids = self._graph._arc_ids(arcs, "arcs")
        return self._changed(_handle=_without(self._handle, ids), _off=np.concatenate([self._off, ids]))

    def with_space(self, space: AnySpace) -> Instance:
        """An instance with this space in place of its own, or as a further part of its weights. All else is shared."""
        if not isinstance(space, BaseSpace):
            raise _inputs.wrong_type("space", "a Space or a NativeSpace", space)
        legend = self._legend
        if self._space is None:
            legend = Legend(legend.vertices, legend.arcs, [*legend.parts, None], legend.members, is_bare=False)
        return self._changed(_space=space, _legend=legend)

    def nearest_neighbours(self, criterion: str | int, size: int) -> dict[Any, list[Any]]:
        """Each vertex's `size` nearest neighbours by a sum's values, in the form that the option `ng_route` takes."""
        offsets = np.zeros(self._graph.vertex_count + 1, np.uintp)
        arguments = self._handle, self._legend.criterion(criterion), _inputs.unsigned(size, "size"), offsets
        vertices = self._legend.vertices
        members = vertices.of(get_list(np.uint32, lib.posp_instance_nearest_neighbours, *arguments)).tolist()
        spans = itertools.pairwise(offsets.tolist())
        return {vertex: members[begin:end] for vertex, (begin, end) in zip(vertices.listed, spans, strict=True)}

    def __repr__(self) -> str:
        parts = [kind if name is None else f"{name}: {kind}" for name, kind in zip(self.names, self.kinds, strict=True)]
        return f"<posp.Instance of {', '.join(parts)} on {self._graph!r}>"


def solve(
    graph: Any, weights: Weights, source: Hashable, target: Hashable = None, **options: Unpack[Options]
) -> Result:
    """Finds the efficient paths from the source to the target, or to every vertex.

    This is `Instance(graph, weights).solve(source, target, **options)`. Keep an `Instance` for several queries.
    """
    return Instance(graph, weights).solve(source, target, **options)


def check_transform(transform: object) -> None:
    """Refuses a batch's `transform` before any query is solved."""
    if transform is not None and not callable(transform):
        raise _inputs.wrong_type("transform", "callable", transform)


def _thread_count(threads: int | None) -> int:
    """The library's number for so many threads, which is 0 for all cores."""
    if threads is not None and _inputs.unsigned(threads, "threads", 32) == 0:
        raise ValueError("threads must be at least 1, or None for all cores")
    return threads or 0


def _named_parts(weights: object) -> tuple[list[str | None], list[Any]]:
    if not isinstance(weights, Mapping | list | tuple):
        raise _inputs.wrong_type("weights", "a criterion, a space, an attribute, or a list or mapping of them", weights)
    if not weights:
        raise ValueError("weights needs a criterion or a space")
    given = weights.values() if isinstance(weights, Mapping) else weights
    parts = [part if isinstance(part, Criterion | BaseSpace) else Sum(part) for part in given]
    if not isinstance(weights, Mapping):
        names = [part._default_name() if isinstance(part, Criterion) else None for part in parts]
        # Of several criteria on one attribute, the first gets its name.
        return [None if name in names[:position] else name for position, name in enumerate(names)], parts
    for name in weights:
        if not isinstance(name, str):
            raise _inputs.wrong_type("a criterion's name", "a string", name)
    return list(weights), parts


def _built(steps: list[Step]) -> Handle:
    (constructor, *arguments), *settings = steps
    criterion = make("criterion", getattr(lib, f"posp_criterion_{constructor}"), *arguments)
    for setter, *arguments in settings:
        if setter != MEMBERS:
            call(getattr(lib, f"posp_criterion_{setter}"), criterion, *arguments)
    return criterion


def _without(instance: Handle, arcs: Array) -> Handle:
    return make("instance", lib.posp_instance_without_arcs, instance, arcs, len(arcs))
