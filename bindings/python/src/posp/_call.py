"""One call of the library's solvers, with everything that must live as long as it runs."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from . import _inputs
from ._advice import Advice, read_advice
from ._audit import Audit, read_audit
from ._c import Array, CData, Handle, call, error_of, ffi, lib, make
from ._callbacks import Callbacks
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

    def _aim(self, source: Any, target: Any) -> int:
        """Sets the target, and returns the id of the source."""
        vertices = self._legend.vertices
        start = vertices.id(source, "source")
        if target is not None:
            call(lib.posp_options_set_target, self._options, vertices.id(target, "target"))
        return start

    def _run(self, function: CData, *arguments: object) -> None:
        watch(self._options, self._progress, self._callbacks)
        self._callbacks.call(function, self._instance, *arguments)

    def _new_result(self) -> Handle:
        return Handle("result", needs=self._read_weights)

    def _result(self, handle: Handle) -> Result:
        origin = Origin(handle, self._is_interval, self._has_ties, self._read_weights, self._graph.heads)
        return Result(Answer(origin), self._legend)

    def prepare(self, threads: int) -> Preparation:
        """Contracts the graph."""
        done = ffi.new("posp_preparation *")
        self._run(lib.posp_prepare, self._options, threads, done)
        return read_preparation(done)

    def solve(self, source: Any, target: Any) -> Result:
        """Solves one query."""
        handle = self._new_result()
        self._run(lib.posp_solve, self._aim(source, target), self._start, self._options, handle.cell)
        return self._result(handle)

    def solve_each(
        self, sources: Array, targets: Array, threads: int, transform: Callable[[Result], Any] | None
    ) -> list[Any]:
        """Solves queries that are given by id."""
        answers: list[Any] = []

        def deliver(user: int, index: int, status: int, result: CData) -> int:
            if status < 0:
                raise error_of(status, index)
            handle = self._new_result()
            handle.cell[0] = result
            answers.append(self._result(handle) if transform is None else transform(self._result(handle)))
            return 1

        address = self._callbacks.wrap("int32_t(uintptr_t, size_t, int32_t, posp_result *)", deliver)
        try:
            arguments = sources, targets, len(sources), self._start, self._options, threads, address, ffi.NULL
            self._run(lib.posp_solve_each, *arguments)
        finally:
            self._callbacks.made.clear()  # `deliver` refers to this object: a cycle would keep the answers alive.
        return answers

    def explain(self, source: Any, target: Any) -> Advice:
        """Tells what a solve would do."""
        return read_advice(make("advice", lib.posp_explain, self._instance, self._aim(source, target), self._options))

    def audit(self, source: Any, target: Any, max_states: int | None) -> Audit:
        """Tests the instance's claims."""
        if max_states is not None:
            call(lib.posp_options_set_max_audit_states, self._options, _inputs.unsigned(max_states, "max_states"))
        handle = Handle("audit", needs=self._read_weights)
        self._run(lib.posp_audit_new, self._aim(source, target), self._start, self._options, handle.cell)
        return read_audit(handle, self._legend.arcs)
