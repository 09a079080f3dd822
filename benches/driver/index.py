"""Index files, and the queries that a routing server asks."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from . import graphs
from .figures import Figure, speed_up
from .programs import expect, weights
from .scale import NEW_YORK_SIDE
from .suites import Bench

EPSILON = 0.01
MATRIX_SIDE = 100
TOWN_SIDE = 100


def index(bench: Bench) -> Iterator[Figure]:
    """Sums on a saved index, whose building is timed apart: the yardstick / posp."""
    programs = bench.programs
    for suite in bench.suites("ny2", "ny3"):
        with programs.indexed(suite.graph) as (saved, building):
            idle = [(suite.queries[0][0],) * 2]
            theirs, ours = programs.race(
                partial(programs.yardstick, suite.graph, suite.queries),
                partial(programs.posp, [str(saved), "--no-paths"], suite.queries),
            )
            expect(ours.fingerprints, theirs.fingerprints, f"{suite.name}: the fronts")
            has_two = suite.name.endswith("2")
            yield speed_up(suite.name, theirs, ours, 100 if has_two else 20)
            size = f"{building.peak_bytes / 2**20:.0f} MB, for a file of {saved.stat().st_size / 2**20:.0f} MB"
            detail = f"{theirs.wall:7.3f} s / {building.wall:7.3f} s   {size}"
            yield Figure(f"{suite.name}, building", theirs.wall / building.wall, detail, 0.1 if has_two else None)
            text, binary = programs.race(
                partial(programs.posp, suite.graph, idle),
                partial(programs.posp, [str(saved)], idle),
                by=lambda run: run.wall,
            )
            detail = f"{text.wall:7.3f} s / {binary.wall:7.3f} s, against reading the graph's own files"
            yield Figure(f"{suite.name}, opening", text.wall / binary.wall, detail, 10)


def index_scale(bench: Bench) -> Iterator[Figure]:
    """An index of generated roads, for each arc: at New York's size / at ten times that. 1 is flat."""
    side = bench.side(bench.side(NEW_YORK_SIDE))
    small, large = _index_costs(bench, side), _index_costs(bench, round(side * 10**0.5))
    for (case, unit), cost in small.items():
        yield Figure(case, cost / large[case, unit], f"{cost:7.1f} / {large[case, unit]:7.1f} {unit}")


def _index_costs(bench: Bench, side: int) -> dict[tuple[str, str], float]:
    graph = bench.roads(side)
    with open(graph) as file:
        arcs = int(file.readline().split()[3])
    with bench.programs.indexed([graph]) as (saved, building):
        return {
            ("building, time", "us an arc"): building.wall / arcs * 1e6,
            ("building, memory", "bytes an arc"): building.peak_bytes / arcs,
            ("the file", "bytes an arc"): saved.stat().st_size / arcs,
        }


def live(bench: Bench) -> Iterator[Figure]:
    """Changes to a few arcs: eight warm queries / the change and the next query."""
    suite = bench.suite("ny2")
    for mode in "levels", "index":
        for line in bench.programs.live(mode, suite.graph, suite.queries).lines:
            name, (warm, change, after) = line.split()[0], map(float, line.split()[1:])
            detail = f"{1e3 * warm:5.1f} ms warm; {1e3 * change:5.1f} ms to change, {1e3 * after:5.1f} ms after"
            yield Figure(f"{mode}, {name}", 8 * warm / (change + after), detail, 1)


def epsilon(bench: Bench) -> Iterator[Figure]:
    """Fronts to within 1 %, with the guarantee checked: the exact front / --epsilon."""
    suite, posp = bench.suite("ny2"), bench.programs.posp
    with bench.programs.indexed(suite.graph) as (saved, _):
        for case, graph in ("from its files", suite.graph), ("on its index", [str(saved)]):
            exact, near = bench.programs.race(
                partial(posp, [*graph, "--no-paths"], suite.queries),
                partial(posp, [*graph, "--no-paths", "--epsilon", str(EPSILON)], suite.queries),
            )
            for query, whole, few in zip(suite.queries, exact.answers, near.answers, strict=True):
                expect(_covers(weights(few), weights(whole)), True, f"{query}: the guarantee")
            sizes = [sum(len(weights(answer)) for answer in run.answers) / len(run.answers) for run in (exact, near)]
            detail = f"{exact.seconds:7.3f} s / {near.seconds:7.3f} s   {sizes[0]:.1f} / {sizes[1]:.1f} paths a query"
            yield Figure(case, exact.seconds / near.seconds, detail, 2)


def _covers(few: list[list[int]], front: list[list[int]]) -> bool:
    def is_near(own: list[int], weight: list[int]) -> bool:
        return all(a <= (1 + EPSILON) * b for a, b in zip(own, weight, strict=True))

    return all(any(is_near(own, weight) for own in few) for weight in front)


def matrix(bench: Bench) -> Iterator[Figure]:
    """The fronts between some sources and targets in a generated town: one by one / --matrix."""
    posp, side = bench.programs.posp, bench.side(TOWN_SIDE)
    trips = graphs.trips(side, MATRIX_SIDE, side, 1 if bench.quick else graphs.MAIN_ROAD_SPACING)
    sources, targets = (list(dict.fromkeys(ends)) for ends in zip(*trips, strict=True))
    ends = [f"--source={source}" for source in sources] + [f"--target={target}" for target in targets]
    pairs = [(source, target) for source in sources for target in targets]
    with bench.programs.indexed([bench.roads(side)]) as (saved, _):
        for case, flags in ("on its index", []), ("without shortcuts", ["--no-preprocess"]):
            apart, together = bench.programs.race(
                partial(posp, [str(saved), "--summary", *flags], pairs),
                partial(posp, [str(saved), "--summary", *flags, "--matrix", *ends]),
            )
            fronts = [[front for answer in run.answers for front in answer["fronts"]] for run in (apart, together)]
            expect(fronts[1], fronts[0], f"{case}: the fronts")
            yield speed_up(f"{len(sources)} by {len(targets)}, {case}", apart, together, 3)
