"""A graph with the weights of its paths."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar, overload

import numpy as np

from . import _inputs
from ._advice import Advice
from ._audit import Audit
from ._c import Array, Handle, call, get, get_list, lib, make, text
from ._call import Call
from ._constants import ALL_VERTICES
from ._criteria import MEMBERS, Criterion, Step, Sum, Values
from ._ends import End, Ends, read_ends, read_query
from ._graph import Graph, as_graph
from ._index_file import FilePath, Stamp, absolute, open_index, save_index
from ._legend import Legend
from ._metadata import write_metadata
from ._native_space import NativeSpace
from ._options import Options
from ._preparation import Preparation
from ._result import Result
from ._space import BaseSpace, Space
from ._stored import Stored
from ._turns import Turn, TurnIds, add_turns, read_turns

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
        self._restore({"_graph": graph, "_legend": legend, "_recipes": recipes, "_space": space})

    @classmethod
    def open(cls, path: FilePath) -> Instance:
        """Reads an index file that `save` or `posp index` has written. `with_space` adds a space to it.

        The instance pickles as the file's absolute path and the changes made since. Whoever loads the pickle needs the
        same file at that path.

        Raises `OSError` if the file cannot be read, and `ValueError` if it is no index, damaged, or of a later version.
        """
        opened = object.__new__(cls)
        opened._restore({"_file": absolute(path)})
        return opened

    def save(self, path: FilePath, *, names: bool = True) -> None:
        """Writes an index file: the graph, the criteria, the turns, and as much as has been contracted.

        Call `prepare` first. Attributes and the space are not saved, but what was contracted for the space is. A file
        at the path is replaced only once the new one is whole.

        The names of vertices, arcs and sets' members must be strings, finite numbers or tuples of them; any other is
        a `TypeError`. With `names=False`, the file has just their ids.
        """
        # A file's metadata has the names already, and may have keys of other programs.
        keeps_metadata = _inputs.flag(names, "names") and self._file is not None
        save_index(self._handle, path, None if keeps_metadata else write_metadata(self._graph, self._legend, names))

    def _state(self) -> dict[str, Any]:
        origin = ("_graph", "_legend", "_recipes") if self._file is None else ("_file", "_stamp", "_values")
        return self._fields(*origin, "_space", "_off", "_turns")

    def _restore(self, state: dict[str, Any]) -> None:
        # An instance comes from recipes, or from a file and the values that have replaced those of its sums.
        self._recipes: list[list[Step]] = state.get("_recipes", [])
        self._file: str | None = state.get("_file")
        self._stamp: Stamp | None = state.get("_stamp")
        self._values: dict[int, Array] = state.get("_values", {})
        self._space: AnySpace | None = state.get("_space")
        self._off: Array = state.get("_off", np.empty(0, np.uint32))
        self._turns: list[TurnIds] = state.get("_turns", [])
        # The handle has no space: each call adds one with callbacks of its own.
        if self._file is None:
            self._graph: Graph = state["_graph"]
            self._legend: Legend = state["_legend"]
            handle = make("instance", lib.posp_instance_new, self._graph._handle, None)
            for name, steps in zip(self._legend.parts, self._recipes, strict=False):
                call(lib.posp_instance_add_criterion, handle, (name or "").encode(), _built(steps))
        else:
            handle, self._graph, legend, self._stamp = open_index(self._file, self._stamp)
            self._legend = legend if self._space is None else legend.with_space()
        self._kinds = [_kind(handle, position) for position in range(len(self._legend.members))]
        for position, numbers in self._values.items():
            handle = _with_values(handle, position, numbers)
        handle = _without(handle, self._off) if len(self._off) else handle
        self._handle = add_turns(handle, self._turns) if self._turns else handle

    def _changed(self, **fields: object) -> Instance:
        changed = object.__new__(Instance)
        vars(changed).update(vars(self), **fields)
        return changed

    def _call(self, options: Options) -> Call:
        is_interval = [kind == "interval" for kind in self._kinds]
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
        return (*self._kinds, *([] if self._space is None else ["space"]))

    def prepare(self, *, threads: int | None = None, **options: Unpack[Options]) -> Preparation:
        """Contracts the graph now for queries to a target with these options, by default on all cores.

        Otherwise that happens once the searches have cost as much. `time_limit`, `max_memory`, `progress`, `token` and
        Ctrl-C stop it. `save` keeps the result, and a pickle does not.
        """
        return self._call(options).prepare(_thread_count(threads))

    def solve(
        self,
        source: Hashable = None,
        target: Hashable = None,
        *,
        sources: Ends | None = None,
        targets: Ends | None = None,
        **options: Unpack[Options],
    ) -> Result:
        """Finds the efficient paths from the source to the target, or to every vertex. See `Options`.

        Other threads run meanwhile, except while a Python callback does. Ctrl-C raises `KeyboardInterrupt`.

        Args:
            sources: In place of `source`: a path may start at any of these vertices. A mapping gives each vertex its
                start values, as in `{"home": {"minutes": 5}}`, or `None`, or a list of such values to choose from.
            targets: In place of `target`: each of these gets a front. A mapping gives each vertex values in the same
                way, which apply as one last arc.
        """
        return self._call(options).solve(read_query(self._legend, source, target, sources, targets))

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
        check_transform(transform)
        return self._call(options).solve_each(*self._queries(sources, targets), [], self._threads(threads), transform)

    @overload
    def solve_matrix(
        self,
        sources: Iterable[Hashable],
        targets: Ends,
        *,
        threads: int | None = None,
        transform: None = None,
        **options: Unpack[Options],
    ) -> list[Result]: ...

    @overload
    def solve_matrix(
        self,
        sources: Iterable[Hashable],
        targets: Ends,
        *,
        threads: int | None = None,
        transform: Callable[[Result], Transformed],
        **options: Unpack[Options],
    ) -> list[Transformed]: ...

    def solve_matrix(
        self,
        sources: Iterable[Hashable],
        targets: Ends,
        *,
        threads: int | None = None,
        transform: Callable[[Result], Any] | None = None,
        **options: Unpack[Options],
    ) -> list[Any]:
        """Solves a query from each source to all the targets: `matrix[i].front(target)` is that of source `i`.

        `targets` is as in `solve`, and the rest as in `solve_batch`.
        """
        check_transform(transform)
        return self._call(options).solve_each(*self._matrix(sources, targets), self._threads(threads), transform)

    def _threads(self, threads: int | None) -> int:
        return 1 if threads is None and isinstance(self._space, Space) else _thread_count(threads)

    def _matrix(self, sources: Iterable[Hashable], targets: Ends) -> tuple[Array, Array, list[End]]:
        if isinstance(sources, Mapping):
            raise TypeError("the sources of a matrix cannot have values of their own: use the option start")
        return *self._queries(sources, None), read_ends(targets, self._legend, "targets")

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

    def explain(
        self,
        source: Hashable = None,
        target: Hashable = None,
        *,
        sources: Ends | None = None,
        targets: Ends | None = None,
        **options: Unpack[Options],
    ) -> Advice:
        """Tells which algorithm `solve` would run, what it would guarantee and why, without solving."""
        return self._call(options).explain(read_query(self._legend, source, target, sources, targets))

    def audit(
        self,
        source: Hashable = None,
        target: Hashable = None,
        *,
        sources: Ends | None = None,
        targets: Ends | None = None,
        max_states: int | None = None,
        **options: Unpack[Options],
    ) -> Audit:
        """Tests the order's axioms, each property, and the space's linear order, key, bound and acceptance.

        It explores the paths of the same `solve`, up to a budget of `max_states` distinct states.
        """
        return self._call(options).audit(read_query(self._legend, source, target, sources, targets), max_states)

    def with_values(self, criterion: str | int, values: Values) -> Instance:
        """An instance with new values for a sum, which keeps its other settings. All else is shared."""
        position = self._legend.criterion(criterion)
        numbers = self._graph._arc_numbers(values, f"criterion {criterion!r}")
        handle = _with_values(self._handle, position, numbers)
        if self._file is not None:
            return self._changed(_handle=handle, _values={**self._values, position: numbers})
        recipes = self._recipes.copy()
        recipes[position] = [("new_sum", numbers), *recipes[position][1:]]
        return self._changed(_handle=handle, _recipes=recipes)

    def without_arcs(self, arcs: Iterable[Hashable]) -> Instance:
        """An instance in which no path takes these arcs, besides any that are off already. All else is shared."""
        ids = self._graph._arc_ids(arcs, "arcs")
        return self._changed(_handle=_without(self._handle, ids), _off=np.concatenate([self._off, ids]))

    def with_turns(self, turns: Iterable[Turn]) -> Instance:
        """An instance with these turns as well. Of two for the same arcs, the later counts. All else is shared.

        A path may pass a vertex twice to get round a ban, unless a `rule` forbids that.
        """
        ids = read_turns(turns, self._graph, self._legend)
        return self._changed(_handle=add_turns(self._handle, ids), _turns=self._turns + ids)

    def with_space(self, space: AnySpace) -> Instance:
        """An instance with this space in place of its own, or as a further part of its weights. All else is shared."""
        if not isinstance(space, BaseSpace):
            raise _inputs.wrong_type("space", "a Space or a NativeSpace", space)
        legend = self._legend.with_space() if self._space is None else self._legend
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
    graph: Any,
    weights: Weights,
    source: Hashable = None,
    target: Hashable = None,
    *,
    sources: Ends | None = None,
    targets: Ends | None = None,
    **options: Unpack[Options],
) -> Result:
    """Finds the efficient paths from the source to the target, or to every vertex.

    This is `Instance(graph, weights).solve(source, target, ...)`. Keep an `Instance` for several queries.
    """
    return Instance(graph, weights).solve(source, target, sources=sources, targets=targets, **options)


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


def _kind(instance: Handle, position: int) -> str:
    return text(lib.posp_criterion_kind_name(get(lib.posp_instance_criterion_kind, instance, position)))


def _with_values(instance: Handle, position: int, numbers: Array) -> Handle:
    return make("instance", lib.posp_instance_with_values, instance, position, numbers)


def _without(instance: Handle, arcs: Array) -> Handle:
    return make("instance", lib.posp_instance_without_arcs, instance, arcs, len(arcs))
