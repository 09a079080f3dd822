"""A query on a generator, and its answer."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _inputs
from ._c import Array, CData, Handle, copied, ffi, get, lib, make, outputs
from ._callbacks import Callbacks
from ._enums import PathSet
from ._front import Front
from ._generator import Generator
from ._generator_call import GeneratorCall
from ._legend import Legend
from ._names import Names
from ._options import Options, make_options
from ._progress import watch
from ._result import Answer, Result
from ._rows import Origin

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Exploration(Result):
    """The answer of `explore`: a `Result` with the generator's own vertices and arcs. It needs no generator."""

    def front(self, vertex: Hashable = None) -> Front:
        """The efficient paths to a vertex; none if the search has not reached it. A target alone has a front."""
        if vertex is None or self._legend.vertices.has(vertex):
            return super().front(vertex)
        if self._answer.wanted:
            raise ValueError(f"vertex {vertex!r} has no front: the query wanted only {self._wanted_in_words()}")
        rows, _ = self._answer.front(self._answer.source)
        return Front(rows, self._legend, range(0))


def explore(generator: Generator, source: Hashable, target: Hashable = None, **options: Unpack[Options]) -> Exploration:
    """Finds the efficient paths in a graph that is generated as far as they need, and may be endless.

    Without a target that is every vertex within the option `max`. The options are those of `solve`, but for
    `ng_route`, `any_target` and `round_trip`. An exception in a callback ends the search and is raised unchanged.
    """
    if not isinstance(generator, Generator):
        raise _inputs.wrong_type("generator", "a posp.Generator", generator)
    if options.get("ng_route") is not None:
        raise ValueError("ng_route needs the whole graph, which a generator lacks")
    parts, host, callbacks = generator._parts(), GeneratorCall(generator), Callbacks()
    # No option names a vertex or an arc, so their names can wait for the answer.
    legend = Legend(Names("vertex", 0, None), Names("arc", 0, None), parts, [None] * len(parts), is_bare=False)
    settings, handle = make_options(options, legend), Handle("exploration")
    start = host.vertex_id(source)
    end = None if target is None else ffi.new("uint64_t *", host.vertex_id(target))
    raw = host.attach(callbacks)
    watch(settings, options.get("progress"), callbacks)
    callbacks.call(lib.posp_explore, raw, start, end, settings, handle.cell)

    legend.vertices = _names("vertex", host.vertices, lib.posp_exploration_vertex_ids, handle)
    legend.arcs = _names("arc", host.arcs, lib.posp_exploration_arc_ids, handle)
    result = make("result", lib.posp_exploration_result, handle)
    has_ties = options.get("path_set") not in (None, PathSet.MINIMAL)
    origin = Origin(result, [False] * len(parts), has_ties, None, _heads(handle))
    targets = () if target is None else (get(lib.posp_result_target, result),)
    return Exploration(Answer(origin, (), targets), legend)


def _names(noun: str, by_id: list[Any], lend: CData, exploration: Handle) -> Names:
    """The part that was explored has numbers of its own."""
    ids, count = outputs(lend, exploration)
    return Names(noun, count, _inputs.objects(by_id)[copied(ids, count, np.uint64)])


def _heads(exploration: Handle) -> Array:
    graph = make("graph", lib.posp_instance_graph, make("instance", lib.posp_exploration_instance, exploration))
    _, heads = outputs(lib.posp_graph_ends, graph)
    return copied(heads, get(lib.posp_graph_arc_count, graph), np.uint32)
