"""One call of the library's solvers, with everything that must live as long as it runs."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from . import _inputs
from ._advice import Advice, read_advice
from ._audit import Audit, read_audit
from ._c import Array, CData, Handle, call, error_of, ffi, lib, make
from ._callbacks import Callbacks
from ._constants import ALL_VERTICES
from ._ends import End, Query, add_ends, distinct_vertices
from ._enums import PathSet
from ._graph import Graph
from ._legend import Legend
from ._options import Options, make_options
from ._preparation import Preparation, read_preparation
from ._progress import watch
from ._result import Answer, Result
from ._rows import Origin
from ._space import BaseSpace


class Call:
    """Serves one call of an instance, so that threads and nested solves share no callbacks."""

    def __init__(
        self,
        graph: Graph,
        criteria: Handle,
        space: BaseSpace | None,
        legend: Legend,
        is_interval: list[bool],
        options: Options,
    ) -> None:
        self._graph = graph
        self._legend = legend
        self._is_interval = is_interval
        self._options = make_options(options, legend)
        self._progress = options.get("progress")
        self._has_ties = options.get("path_set") not in (None, PathSet.MINIMAL)
        self._callbacks = Callbacks()
        self._instance, self._start, self._read_weights = criteria, None, None
        if space is not None:
            handle, self._start, self._read_weights = space._attach(graph, self._callbacks)
            self._instance = make("instance", lib.posp_instance_with_space, criteria, handle)

    def _aim(self, query: Query) -> int:
        """Sets the ends, and returns the source."""
        if query.target is not None:
            call(lib.posp_options_set_target, self._options, query.target)
        add_ends(self._options, query.sources, query.targets)
        return query.source

    def _run(self, function: CData, *arguments: object) -> None:
        watch(self._options, self._progress, self._callbacks)
        self._callbacks.call(function, self._instance, *arguments)

    def _new_result(self) -> Handle:
        return Handle("result", needs=self._read_weights)

    def _result(self, handle: Handle, sources: tuple[int, ...], targets: tuple[int, ...]) -> Result:
        origin = Origin(handle, self._is_interval, self._has_ties, self._read_weights, self._graph.heads)
        return Result(Answer(origin, sources, targets), self._legend)

    def prepare(self, threads: int) -> Preparation:
        """Contracts the graph."""
        done = ffi.new("posp_preparation *")
        self._run(lib.posp_prepare, self._options, threads, done)
        return read_preparation(done)

    def solve(self, query: Query) -> Result:
        """Solves one query."""
        handle = self._new_result()
        self._run(lib.posp_solve, self._aim(query), self._start, self._options, handle.cell)
        targets = distinct_vertices(query.targets) if query.target is None else (query.target,)
        return self._result(handle, distinct_vertices(query.sources), targets)

    def solve_each(
        self, sources: Array, targets: Array, shared: list[End], threads: int, transform: Callable[[Result], Any] | None
    ) -> list[Any]:
        """Solves queries that are given by id. Those of a matrix have `shared` targets, and none of their own."""
        answers: list[Any] = []
        add_ends(self._options, [], shared)
        columns = distinct_vertices(shared)

        def deliver(user: int, index: int, status: int, result: CData) -> int:
            if status < 0:
                raise error_of(status, index)
            handle = self._new_result()
            handle.cell[0] = result
            answer = self._result(handle, (), columns if targets[index] == ALL_VERTICES else (targets.item(index),))
            answers.append(answer if transform is None else transform(answer))
            return 1

        address = self._callbacks.wrap("int32_t(uintptr_t, size_t, int32_t, posp_result *)", deliver)
        try:
            arguments = sources, targets, len(sources), self._start, self._options, threads, address, ffi.NULL
            self._run(lib.posp_solve_each, *arguments)
        finally:
            self._callbacks.made.clear()  # `deliver` refers to this object: a cycle would keep the answers alive.
        return answers

    def explain(self, query: Query) -> Advice:
        """Tells what a solve would do."""
        return read_advice(make("advice", lib.posp_explain, self._instance, self._aim(query), self._options))

    def audit(self, query: Query, max_states: int | None) -> Audit:
        """Tests the instance's claims."""
        if max_states is not None:
            call(lib.posp_options_set_max_audit_states, self._options, _inputs.unsigned(max_states, "max_states"))
        handle = Handle("audit", needs=self._read_weights)
        self._run(lib.posp_audit_new, self._aim(query), self._start, self._options, handle.cell)
        return read_audit(handle, self._legend.arcs)
