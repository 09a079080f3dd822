"""The answer to a query."""

from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from typing import Any

import numpy as np

from ._advice import Advice, read_advice
from ._c import Array, call, get, get_list, lib, make, text
from ._constants import ALL_VERTICES, ANY_TARGET
from ._enums import Guarantee, Outcome, decoded
from ._front import Front, Fronts
from ._legend import Legend
from ._progress import Stats, read_stats
from ._rows import Origin, Rows
from ._stored import Stored


class Answer(Stored):
    """A result in ids, which is small to send where the receiver has the names. A pickle holds every property."""

    _is_live = False
    # As the query listed them. A pickle of the first format has neither.
    sources: tuple[int, ...] = ()
    targets: tuple[int, ...] = ()

    def __init__(self, origin: Origin, sources: tuple[int, ...], targets: tuple[int, ...]) -> None:
        self.sources, self.targets = sources, targets
        self._is_live = True
        self._origin = origin
        self._latest: tuple[int, Rows] | None = None
        result = origin.result
        self.outcome = decoded(Outcome, call(lib.posp_result_outcome, result))
        self.source: int = get(lib.posp_result_source, result)
        self.target: int = get(lib.posp_result_target, result)

    def _state(self) -> dict[str, Any]:
        ends = "source", "target", "sources", "targets"
        return self._fields("outcome", *ends, "guarantee", "reason", "cycle", "stats", "advice", "rows")

    @cached_property
    def wanted(self) -> frozenset[int]:
        """The vertices that the query wanted a front for; none if it wanted all."""
        return frozenset(self.targets if self.target == ALL_VERTICES else [self.target])

    @cached_property
    def guarantee(self) -> Guarantee:
        return decoded(Guarantee, call(lib.posp_result_guarantee, self._origin.result))

    @cached_property
    def reason(self) -> str:
        return text(get(lib.posp_result_reason, self._origin.result))

    @cached_property
    def cycle(self) -> Array:
        return get_list(np.uint32, lib.posp_result_cycle, self._origin.result)

    @cached_property
    def stats(self) -> Stats:
        return read_stats(get(lib.posp_result_stats, self._origin.result))

    @cached_property
    def advice(self) -> Advice:
        return read_advice(make("advice", lib.posp_result_advice, self._origin.result))

    @cached_property
    def rows(self) -> Rows:
        """All fronts."""
        return Rows(self._origin, ALL_VERTICES)

    def front(self, vertex: int) -> tuple[Rows, range]:
        """Rows that hold the vertex's front, and its place among their fronts; an empty one has no place."""
        if not self._is_live or vertex == self.target:
            rows = self.rows
        elif (latest := self._latest) is not None and latest[0] == vertex:
            rows = latest[1]
        else:
            rows = Rows(self._origin, vertex)
            self._latest = vertex, rows
        if self.targets:  # Their fronts are in their own order.
            places = np.flatnonzero(rows.vertices == vertex)
            return rows, range(places[0], places[0] + 1) if len(places) else range(0)
        begin, end = rows.vertices.searchsorted(np.array([vertex, vertex + 1], np.uint32))
        return rows, range(begin, end)


class Result(Stored):
    """The answer to a query. It never changes, and needs neither its graph nor its instance to stay alive.

    A search that a limit has stopped still gives the feasible paths that it found, so check `is_complete`.
    """

    def __init__(self, answer: Answer, legend: Legend) -> None:
        self._answer = answer
        self._legend = legend

    def _state(self) -> dict[str, Any]:
        return self._fields("_answer", "_legend")

    def front(self, vertex: Hashable = None) -> Front:
        """The efficient paths to a vertex; none if it is out of reach. With targets, only those have fronts.

        A query with one target, or with `any_target`, has one front, which needs no vertex.
        """
        answer = self._answer
        if vertex is None and answer.target == ALL_VERTICES:
            had = "several targets" if answer.targets else "no target"
            raise TypeError(f"front() needs a vertex, as the query had {had}")
        index = answer.target if vertex is None else self._legend.vertices.id(vertex, "vertex")
        if answer.wanted and index not in answer.wanted:
            raise ValueError(f"vertex {vertex!r} has no front: the query wanted only {self._wanted_in_words()}")
        rows, place = answer.front(index)
        return Front(rows, self._legend, place)

    def _wanted_in_words(self) -> str:
        if self._answer.target == ANY_TARGET:
            return "one front over all its targets, which is front()"
        return "its targets" if self.target is None else f"its target {self.target!r}"

    def fronts(self) -> Fronts:
        """All fronts at once."""
        rows = self._answer.rows
        return Fronts(rows, self._legend, range(len(rows.vertices)))

    @property
    def outcome(self) -> Outcome:
        """How the search ended."""
        return self._answer.outcome

    @property
    def is_complete(self) -> bool:
        """Whether nothing that was asked for is missing. An empty front then proves that there is no such path."""
        return self.outcome is Outcome.COMPLETE

    @property
    def guarantee(self) -> Guarantee:
        """What this answer is. `advice.assumed` tells what that rests on."""
        return self._answer.guarantee

    @property
    def reason(self) -> str:
        """Why the answer is not complete, in words; empty if it is."""
        return self._answer.reason

    @property
    def cycle(self) -> list[Any]:
        """The arcs of the cycle that makes the answer infinite; none for any other outcome."""
        return list(self._legend.arcs.of(self._answer.cycle).tolist())

    @property
    def stats(self) -> Stats:
        """The work that the search did."""
        return self._answer.stats

    @property
    def advice(self) -> Advice:
        """The algorithm that ran, what it assumed, and why it was chosen."""
        return self._answer.advice

    @property
    def source(self) -> Any:
        """The query's source, or the first of its sources. Each path tells its own."""
        return self._legend.vertices.name(self._answer.source)

    @property
    def target(self) -> Any:
        """The query's target; `None` if it had none, several, or `any_target`."""
        target = self._answer.target
        return None if target in (ALL_VERTICES, ANY_TARGET) else self._legend.vertices.name(target)

    @property
    def sources(self) -> list[Any]:
        """All the query's sources in their order, each once."""
        return list(map(self._legend.vertices.name, self._answer.sources)) or [self.source]

    @property
    def targets(self) -> list[Any]:
        """All the query's targets in their order, each once, even those that are out of reach."""
        listed = list(map(self._legend.vertices.name, self._answer.targets))
        return listed if listed or self.target is None else [self.target]

    def __repr__(self) -> str:
        source, target = _in_words(self.sources, "sources"), _in_words(self.targets, "targets")
        return f"<posp.Result from {source} to {target}: {self.outcome}>"


def _in_words(vertices: list[Any], plural: str) -> str:
    if len(vertices) == 1:
        return repr(vertices[0])
    return f"{len(vertices)} {plural}" if vertices else "every vertex"
