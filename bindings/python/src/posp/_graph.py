"""Graphs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np
import numpy.typing as npt

from . import _importers, _inputs
from ._c import Array, Handle, lib, make
from ._names import Names
from ._stored import Stored


class Graph(Stored):
    """A graph that never changes, and that threads can share. Loops and parallel arcs are allowed.

    Arc `a` leads from `tails[a]` to `heads[a]`; both are ids from 0. If the graph is not `directed`, each of these
    can also be taken backwards, under the same name and with the same values.

    With `vertex_names` or `arc_names`, every query, callback and answer speaks in those names and not in ids.
    `attributes` and `vertex_attributes` are columns with an item for each arc or vertex, for criteria to refer to
    by name. All input is copied.
    """

    def __init__(
        self,
        vertex_count: int,
        tails: npt.ArrayLike,
        heads: npt.ArrayLike,
        *,
        directed: bool = True,
        vertex_names: Iterable[Hashable] | None = None,
        arc_names: Iterable[Hashable] | None = None,
        attributes: Mapping[str, Iterable[Any]] | None = None,
        vertex_attributes: Mapping[str, Iterable[Any]] | None = None,
    ) -> None:
        count = _inputs.unsigned(vertex_count, "vertex_count", 32)
        starts, ends = _inputs.ids(tails, count, "tails"), _inputs.ids(heads, count, "heads")
        given = len(starts)
        if len(ends) != given:
            raise ValueError(f"tails has {given} items, but heads has {len(ends)}")
        vertex_table = None if vertex_names is None else _distinct(_column(vertex_names, count, "vertex_names"))
        arc_table = None if arc_names is None else _column(arc_names, given, "arc_names")
        # The arcs that the caller gave come first. `mirrored` tells which of them each further arc reverses.
        mirrored = np.empty(0, np.intp) if directed else np.flatnonzero(starts != ends)
        if len(mirrored):
            arc_table = np.arange(given) if arc_table is None else arc_table
            arc_table = np.concatenate([arc_table, arc_table[mirrored]])
        state = {
            "_tails": np.concatenate([starts, ends[mirrored]]),
            "_heads": np.concatenate([ends, starts[mirrored]]),
            "_mirrored": mirrored,
            "_vertices": Names("vertex", count, vertex_table),
            "_arcs": Names("arc", given + len(mirrored), arc_table),
            "_attributes": _columns(attributes, given, "attributes"),
            "_vertex_attributes": _columns(vertex_attributes, count, "vertex_attributes"),
        }
        self._restore(state)

    def _state(self) -> dict[str, Any]:
        return self._fields("_tails", "_heads", "_mirrored", "_vertices", "_arcs", "_attributes", "_vertex_attributes")

    def _restore(self, state: dict[str, Any]) -> None:
        self._tails: Array = state["_tails"]
        self._heads: Array = state["_heads"]
        self._mirrored: Array = state["_mirrored"]
        self._vertices: Names = state["_vertices"]
        self._arcs: Names = state["_arcs"]
        self._attributes: dict[str, Array] = state["_attributes"]
        self._vertex_attributes: dict[str, Array] = state["_vertex_attributes"]
        self._tails.flags.writeable = self._heads.flags.writeable = False
        self._handle = make("graph", lib.posp_graph_new, self.vertex_count, self.arc_count, self._tails, self._heads)

    @classmethod
    def _of(cls, handle: Handle, tails: Array, heads: Array, mirrored: Array, vertices: Names, arcs: Names) -> Graph:
        """A graph that the library has already."""
        graph = object.__new__(cls)
        graph._handle, graph._tails, graph._heads, graph._mirrored = handle, tails, heads, mirrored
        graph._vertices, graph._arcs, graph._attributes, graph._vertex_attributes = vertices, arcs, {}, {}
        return graph

    @classmethod
    def from_networkx(cls, graph: Any) -> Graph:
        """Copies a NetworkX graph of any kind, with its attributes.

        Vertices are named by their nodes, and arcs `(u, v)`, or `(u, v, key)` in a multigraph. An undirected edge is
        named in the direction in which a path takes it.
        """
        made = cls(**_importers.from_networkx(graph))
        names, given = made._arcs.table, made._given_count
        if names is not None:
            names[given:] = _inputs.objects((head, tail, *key) for tail, head, *key in names[given:])
        return made

    @classmethod
    def from_scipy(cls, matrix: Any, *, directed: bool = True) -> Graph:
        """Makes an arc `(row, column)` of each entry that a sparse matrix stores, explicit zeros included.

        The entries are the attribute `"weight"`. A criterion can take its values from another matrix.
        """
        return cls(**_importers.from_scipy(matrix), directed=directed)

    @classmethod
    def from_pandas(
        cls, frame: Any, source: Hashable = None, target: Hashable = None, *, directed: bool = True
    ) -> Graph:
        """Makes an arc of each row of an edge list, named by its label in the index. Columns are attributes.

        The ends are in the columns `source` and `target`: by default those called source and target, from and to, or
        tail and head, else the first two.
        """
        return cls(**_importers.from_pandas(frame, source, target), directed=directed)

    @property
    def vertex_count(self) -> int:
        """The number of vertices."""
        return self._vertices.count

    @property
    def arc_count(self) -> int:
        """The number of arcs. An undirected edge that is no loop counts twice."""
        return self._arcs.count

    @property
    def tails(self) -> npt.NDArray[np.uint32]:
        """The id of the vertex at which each arc starts."""
        return self._tails

    @property
    def heads(self) -> npt.NDArray[np.uint32]:
        """The id of the vertex at which each arc ends."""
        return self._heads

    @property
    def vertex_names(self) -> Array:
        """The name of each vertex, by id."""
        return self._vertices.of(np.arange(self.vertex_count))

    @property
    def arc_names(self) -> Array:
        """The name of each arc, by id."""
        return self._arcs.of(np.arange(self.arc_count))

    def __repr__(self) -> str:
        return f"<posp.Graph with {self.vertex_count} vertices and {self.arc_count} arcs>"

    @property
    def _given_count(self) -> int:
        return self.arc_count - len(self._mirrored)

    def _arc_ids(self, names: object, what: str) -> Array:
        """The arcs with these names, in both directions if the graph has no direction."""
        arcs, given = self._arcs.ids(names, what), self._given_count
        if not len(self._mirrored):
            return arcs
        forwards = np.union1d(arcs[arcs < given], self._mirrored[arcs[arcs >= given] - given])
        places = np.searchsorted(self._mirrored, forwards[self._tails[forwards] != self._heads[forwards]])
        return np.concatenate([forwards, given + places]).astype(np.uint32)

    def _per_vertex(self, values: object, what: str) -> Array:
        """An item for each vertex."""
        return _selected(values, self._vertices, self.vertex_count, self._vertex_attributes, what)

    def _per_arc(self, values: object, what: str) -> Array:
        """An item for each arc."""
        column = _selected(values, self._arcs, self._given_count, self._attributes, what)
        return np.concatenate([column, column[self._mirrored]]) if len(self._mirrored) else column

    def _arc_numbers(self, values: Any, what: str) -> Array:
        """A number for each arc, which may also come from a dense or sparse matrix over the vertices."""
        if getattr(values, "ndim", 1) == 2:
            if values.shape != (self.vertex_count,) * 2:
                raise ValueError(f"{what}: a matrix needs a row and a column for each vertex, not shape {values.shape}")
            matrix = values.tocsr() if _importers.is_sparse(values) else _inputs.as_array(values, what)
            ends = self._tails[: self._given_count], self._heads[: self._given_count]
            values = np.asarray(matrix[ends]).ravel() if self.arc_count else []
        return flat_numbers(self._per_arc(values, what), what, self._arcs)


def flat_numbers(column: Array, what: str, names: Names) -> Array:
    """One number for each of the names."""
    if column.ndim != 1:
        raise ValueError(f"{what} must have one number for each {names.noun}, not shape {column.shape}")
    return _inputs.numbers(column, what, names.place)


def as_graph(given: object) -> Graph:
    """Converts another package's graph with the default settings."""
    if isinstance(given, Graph):
        return given
    if _importers.is_networkx(given):
        return Graph.from_networkx(given)
    if _importers.is_sparse(given):
        return Graph.from_scipy(given)
    if _importers.is_data_frame(given):
        return Graph.from_pandas(given)
    raise _inputs.wrong_type("graph", "a Graph, a NetworkX graph, a SciPy sparse matrix or a DataFrame", given)


def _distinct(names: Array) -> Array:
    uses = Counter(names.tolist())
    if len(uses) < len(names):
        raise ValueError(f"two vertices are called {uses.most_common(1)[0][0]!r}")
    if None in uses:
        raise ValueError("no vertex can be called None, which stands for every vertex")
    return names


def _check_length(column: Array, count: int, what: str) -> Array:
    if len(column) != count:
        raise ValueError(f"{what} has {len(column)} items, but needs {count}")
    return column


def _column(items: Iterable[Any], count: int, what: str) -> Array:
    if not _inputs.is_collection(items):
        raise _inputs.wrong_type(what, "an array or a sequence", items)
    return _check_length(items.copy() if isinstance(items, np.ndarray) else _inputs.objects(items), count, what)


def _columns(given: Mapping[str, Iterable[Any]] | None, count: int, what: str) -> dict[str, Array]:
    if not isinstance(given, Mapping | None):
        raise _inputs.wrong_type(what, "a mapping", given)
    return {name: _column(items, count, f"{what}[{name!r}]") for name, items in (given or {}).items()}


def _selected(values: object, names: Names, count: int, attributes: dict[str, Array], what: str) -> Array:
    if not isinstance(values, str):
        return _check_length(_inputs.as_array(names.ordered(values, count, what), what), count, what)
    if values not in attributes and count:
        raise KeyError(f"{what}: no {names.noun} has the attribute {values!r}; there are {list(attributes)}")
    return attributes.get(values, np.empty(0))
