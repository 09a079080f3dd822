"""Orders that are not integer sums, against an A* search written by hand for each."""

from __future__ import annotations

import gzip
import json
import math
import statistics
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path
from random import Random
from typing import Any

from . import road_models
from .figures import Figure, speed_up
from .graphs import read_dimacs
from .programs import expect, weights
from .road_models import Model, Roads
from .suites import Bench
from .sums import MEAN

# With the number of random queries for each.
MODELS: dict[Callable[[Roads, Random], Model], int] = {
    road_models.width: 100,
    road_models.zones: 100,
    road_models.battery: 12,
    road_models.charging: 12,
    road_models.breaks: 30,
    road_models.rush: 12,
    road_models.floats: 30,
}
FASTEST_ONLY = {"charging", "breaks"}
INDEXED = ", index"


def orders(bench: Bench) -> Iterator[Figure]:
    """Seven other orders on roads, to a target: a handwritten solver / posp, without and with an index."""
    graph, measured = bench.suite("ny2").graph, []
    roads = cache(partial(_roads, bench, graph))
    for make, count in MODELS.items():
        if bench.wants(make.__name__):
            measured.append(_measure(bench, graph, roads, make, count))
            yield from measured[-1]
    if len(measured) == len(MODELS):
        for figures, suffix, target in zip(zip(*measured, strict=True), ("", INDEXED), (5, 25), strict=True):
            yield Figure(MEAN + suffix, statistics.geometric_mean(figure.ratio for figure in figures), "", target)


def _roads(bench: Bench, graph: list[str]) -> Roads:
    arcs = read_dimacs(graph)
    if bench.data:
        arcs = [(tail - 1, head - 1, *costs) for tail, head, *costs in arcs]
        with gzip.open(bench.data / "road/USA-road-d.NY.co.gz", "rt") as lines:
            points = [tuple(map(int, line.split()[2:])) for line in lines if line.startswith("v")]
    else:
        side = math.isqrt(max(max(arc[:2]) for arc in arcs)) + 1
        points = [divmod(vertex, side) for vertex in range(side * side)]
    (west, east), (south, north) = ((min(axis), max(axis)) for axis in zip(*points, strict=True))
    return Roads(arcs, [((x - west) / (east - west), (y - south) / (north - south)) for x, y in points])


def _measure(
    bench: Bench, graph: list[str], roads: Callable[[], Roads], make: Callable[[Roads, Random], Model], count: int
) -> tuple[Figure, Figure]:
    name, programs = make.__name__, bench.programs
    model = cache(lambda: make(roads(), Random(f"{name} 1")))

    def write_rows(path: Path) -> None:
        rows = "".join(" ".join(map(str, row)) + "\n" for row in model().rows)
        path.write_text(f"{name} {len(roads().places)} {model().limit}\n{rows}")

    def write_instance(path: Path) -> None:
        arcs = [row[:2] for row in model().rows]
        path.write_text(json.dumps({"vertices": len(roads().places), "arcs": arcs, "criteria": model().criteria()}))

    sources = [Path(source) for source in (__file__, road_models.__file__, *graph)]
    rows = programs.cached(f"{name}.txt", sources, write_rows)
    instance = programs.cached(f"{name}.json", sources, write_instance)
    with rows.open() as file:
        vertices, random = range(int(file.readline().split()[1])), Random("queries 1")
    queries = [(source, target) for source, target in (random.sample(vertices, 2) for _ in range(count))]
    flags = ["--no-paths", *(["--best", "0"] if name in FASTEST_ONLY else [])]
    with programs.indexed([str(instance)]) as (saved, _):
        theirs, *ours = programs.race(
            partial(programs.handwritten, rows, queries),
            *(partial(programs.posp, [str(file), *flags], queries) for file in (instance, saved)),
        )
    for run in ours:
        for query, answer, line in zip(queries, run.answers, theirs.lines, strict=True):
            expected = list(map(float, line.split()[:-1]))
            expect(_agree(name, weights(answer), expected), True, f"{name} {query}: the fronts")
    return speed_up(name, theirs, ours[0], 2), speed_up(name + INDEXED, theirs, ours[1], 5)


def _agree(name: str, front: list[list[Any]], numbers: list[float]) -> bool:
    """The baseline interpolates in another way, so floats may differ in their last digits."""
    ours = sorted((time, sum(1 << zone for zone in rest) if name == "zones" else rest) for time, rest in front)
    theirs = sorted(zip(numbers[::2], numbers[1::2], strict=True))
    parts = range(1 if name in FASTEST_ONLY else 2)
    return len(ours) == len(theirs) and all(
        math.isclose(a[part], b[part], rel_tol=1e-11) for a, b in zip(ours, theirs, strict=True) for part in parts
    )
