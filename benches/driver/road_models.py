"""Seven orders on a road network. The lengths and times are the network's; all other data is drawn from a seed."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random
from typing import Any, TypeVar

T = TypeVar("T")
Row = tuple[int, int, float, float, float]
"""An arc for the baseline: its tail, its head, its time, its second value, and one more that some models need."""

ZONES = 24
STOPS_PER_VERTEX = 300 / 264_346


@dataclass(frozen=True)
class Roads:
    arcs: Sequence[tuple[int, ...]]
    """The tail, the head, the length and the time."""
    places: Sequence[tuple[float, float]]
    """For each vertex, in the unit square."""

    def per_road(self, draw: Callable[[], T]) -> list[T]:
        """A value for each arc, the same in both directions."""
        drawn: dict[tuple[int, int], T] = {}
        return [drawn.setdefault((min(arc[:2]), max(arc[:2])), draw()) for arc in self.arcs]

    def stops(self, random: Random) -> list[int]:
        return random.sample(range(len(self.places)), round(STOPS_PER_VERTEX * len(self.places)))


@dataclass(frozen=True)
class Model:
    rows: Sequence[Row]
    second: dict[str, Any]
    """The second criterion, whose values are the rows' unless it has its own."""
    limit: int = 0
    first: dict[str, Any] | None = None

    def criteria(self) -> list[dict[str, Any]]:
        first = self.first or {"kind": "sum", "values": [row[2] for row in self.rows]}
        return [first, {"values": [row[3] for row in self.rows], **self.second}]


def width(roads: Roads, random: Random) -> Model:
    """Time against the lowest bridge."""
    heights = roads.per_road(lambda: random.randrange(200, 500) if random.random() < 0.1 else 500)
    rows = [(u, v, time, height, 0) for (u, v, _, time), height in zip(roads.arcs, heights, strict=True)]
    return Model(rows, {"kind": "bottleneck"})


def zones(roads: Roads, random: Random) -> Model:
    """Time against the set of toll zones entered."""
    discs = [(random.choice(roads.places), random.uniform(0.02, 0.05)) for _ in range(ZONES)]
    masks = [
        sum(1 << zone for zone, (centre, radius) in enumerate(discs) if math.dist(centre, place) < radius)
        for place in roads.places
    ]
    members = functools.cache(lambda mask: [zone for zone in range(ZONES) if mask >> zone & 1])
    rows = [(u, v, time, masks[v], 0) for u, v, _, time in roads.arcs]
    return Model(rows, {"kind": "set", "values": [members(row[3]) for row in rows]})


def _consumptions(roads: Roads, random: Random) -> list[Row]:
    """Energy grows with speed and with the climb, and comes back downhill."""
    waves = [(random.uniform(-90, 90), random.uniform(-90, 90), random.uniform(0, 6)) for _ in range(4)]
    heights = [round(2500 * sum(math.sin(a * x + b * y + c) for a, b, c in waves)) for x, y in roads.places]
    return [
        (u, v, time, round(length * (0.3 + 0.7 * (length / time) ** 2)) + heights[v] - heights[u], heights[v])
        for u, v, length, time in roads.arcs
    ]


def battery(roads: Roads, random: Random) -> Model:
    """Time against the charge that is left."""
    return Model(_consumptions(roads, random), {"kind": "battery", "capacity": 500_000}, 500_000)


def charging(roads: Roads, random: Random) -> Model:
    """The fastest trip on a small battery, with chargers."""
    loops: list[Row] = [(v, v, 20_000, -random.choice((15_000, 30_000, 60_000)), 0) for v in roads.stops(random)]
    return Model(_consumptions(roads, random) + loops, {"kind": "battery", "capacity": 200_000}, 200_000)


def breaks(roads: Roads, random: Random) -> Model:
    """The fastest trip with a limit on driving between breaks."""
    rows: list[Row] = [(u, v, time, time, 0) for u, v, _, time in roads.arcs]
    rows += [(v, v, 40_000, 0, 1) for v in roads.stops(random)]
    resets = [arc for arc, row in enumerate(rows) if row[4]]
    return Model(rows, {"kind": "replenish", "limit": 300_000, "resets": resets}, 300_000)


def rush(roads: Roads, random: Random) -> Model:
    """Arrival against length; a tenth of the roads slow down towards a peak."""
    peak = 500_000
    factors = roads.per_road(lambda: random.uniform(1.5, 3) if random.random() < 0.1 else 1)
    rows = [(u, v, time, length, time * by) for (u, v, length, time), by in zip(roads.arcs, factors, strict=True)]
    times = [time if time == slow else [[0, time], [peak, slow], [3 * peak, time]] for _, _, time, _, slow in rows]
    return Model(rows, {"kind": "sum"}, peak, {"kind": "arrival", "values": times})


def floats(roads: Roads, random: Random) -> Model:
    """Seconds and metres as a GIS computes them, with every digit."""
    noise = roads.per_road(lambda: (random.uniform(0.99, 1.01), random.uniform(0.99, 1.01)))
    pairs = zip(roads.arcs, noise, strict=True)
    rows = [(u, v, time * a / 250, length * b / 10, 0) for (u, v, length, time), (a, b) in pairs]
    return Model(rows, {"kind": "sum"})
