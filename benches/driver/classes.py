"""Kinds of costs on which a tuned search might fall off a cliff."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from pathlib import Path
from random import Random

from .figures import Figure, speed_up
from .graphs import read_dimacs
from .programs import Fingerprint, expect, fingerprint, weights
from .suites import Bench, Suite

Change = Callable[[Sequence[int], Random], Sequence[int]]


def _plain(costs: Sequence[int], _: Random) -> Sequence[int]:
    return costs


def _zeros(costs: Sequence[int], random: Random) -> Sequence[int]:
    return [0 if random.random() < 0.25 else cost for cost in costs]


def _correlated(costs: Sequence[int], _: Random) -> Sequence[int]:
    return [10 * costs[0] + cost for cost in costs]


def _opposed(costs: Sequence[int], _: Random) -> Sequence[int]:
    """A grid's costs run from 1 to 10."""
    return [costs[0], 11 - costs[0] + costs[1] // 4, *costs[2:]]


# The yardstick knows only 32-bit integers. posp gets the same costs in the unit named here.
CLASSES: dict[str, tuple[Change, Fraction]] = {
    "plain": (_plain, Fraction(1)),
    "eighths": (_plain, Fraction(1, 8)),
    "tenths": (_plain, Fraction(1, 10)),
    "thirds": (_plain, Fraction(1, 3)),
    "huge": (_plain, Fraction(10**10 + 19)),
    "zeros": (_zeros, Fraction(1)),
    "correlated": (_correlated, Fraction(1)),
    "opposed": (_opposed, Fraction(1)),
}


def classes(bench: Bench) -> Iterator[Figure]:
    """Floats, huge and zero costs, correlated and opposed criteria, on generated graphs: the yardstick / posp."""
    for name, count in (("roads2", 6), ("grid2", 30), ("grid3", 3)):
        for kind in CLASSES:
            if bench.wants(f"{name} {kind}") and (name, kind) != ("roads2", "opposed"):
                suite = bench.generated(name)
                yield _measure(bench, replace(suite, queries=suite.queries[:count]), kind)


def _measure(bench: Bench, suite: Suite, kind: str) -> Figure:
    change, unit = CLASSES[kind]

    def arcs(unit: Fraction) -> Iterator[Sequence[float]]:
        random = Random(7)
        for tail, head, *costs in read_dimacs(suite.graph):
            scaled = [cost * unit.numerator for cost in change(costs, random)]
            yield [tail, head, *(scaled if unit.denominator == 1 else [cost / unit.denominator for cost in scaled])]

    name = f"{Path(suite.graph[0]).stem}-{kind}"
    integers = bench.dimacs(name, partial(arcs, Fraction(1)), __file__)
    graph = integers if unit == 1 else bench.dimacs(f"{name}-scaled", partial(arcs, unit), __file__)
    theirs, ours = bench.programs.race(
        partial(bench.programs.yardstick, [integers], suite.queries),
        partial(bench.programs.posp, [graph, "--no-paths"], suite.queries),
    )
    fronts = [_in_integers(weights(answer), unit) for answer in ours.answers]
    expect(fronts, theirs.fingerprints, f"{suite.name} {kind}: the fronts")
    return speed_up(f"{suite.name} {kind}", theirs, ours, None)


def _in_integers(front: list[list[float]], unit: Fraction) -> Fingerprint:
    rows = sorted([round(Fraction(cost) / unit) for cost in weight] for weight in front)
    if (unit * 10**9).denominator == 1:
        return fingerprint(rows)
    # Sums that tie as integers may differ in the last bit as floats, and are then efficient too.
    efficient: list[list[int]] = []
    for row in rows:
        if not any(all(map(operator.le, kept, row)) for kept in reversed(efficient)):
            efficient.append(row)
    return fingerprint(efficient)
