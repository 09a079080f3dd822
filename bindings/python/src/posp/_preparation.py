"""The report on a contraction that was done up front."""

from __future__ import annotations

from dataclasses import dataclass

from ._c import CData
from ._enums import Outcome, decoded
from ._progress import Stats, read_stats


@dataclass(frozen=True)
class Preparation:
    """What `Instance.prepare` has done."""

    outcome: Outcome
    """`Outcome.COMPLETE`, or the limit that stopped it. A later call, or a query, goes on from there."""
    stats: Stats
    """What it cost."""
    core_vertices: int
    """The vertices that are not contracted. If such queries cannot use shortcuts, those are all the graph's."""


def read_preparation(raw: CData) -> Preparation:
    """Copies the library's report."""
    return Preparation(decoded(Outcome, raw.outcome), read_stats(raw.stats), raw.core_vertices)
