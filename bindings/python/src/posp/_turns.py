"""Values and bans between two arcs."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import KW_ONLY, dataclass
from typing import TypeAlias

from . import _inputs
from ._c import Handle, ffi, lib, make
from ._ends import Added, ByCriterion, by_criterion, c_values
from ._graph import Graph
from ._legend import Legend

# The ids of the two arcs, whether the turn is forbidden, and its values.
TurnIds: TypeAlias = tuple[int, int, bool, Added]


@dataclass(frozen=True, eq=False)
class Turn:
    """What happens when a path takes `to_arc` right after `from_arc`. See `Instance.with_turns`.

    `values` maps criteria to numbers, which apply between the two arcs as an arc with these values would. A sum, a
    bottleneck, an arrival, a battery and a replenish take them. No path takes a turn that is `forbidden`.

    Where arcs share a name, as the directions of an edge may, the turn holds wherever the first leads into the second.
    """

    from_arc: Hashable
    to_arc: Hashable
    values: ByCriterion | None = None
    _: KW_ONLY
    forbidden: bool = False


def _in_ids(turn: Turn, graph: Graph, legend: Legend, what: str) -> list[TurnIds]:
    if not isinstance(turn, Turn):
        raise _inputs.wrong_type(what, "a posp.Turn", turn)
    is_forbidden = _inputs.flag(turn.forbidden, f"{what}: forbidden")
    values = [] if turn.values is None else by_criterion(turn.values, legend, f"{what}: values")
    firsts = legend.arcs.all_ids(turn.from_arc, f"{what}: from_arc")
    seconds = legend.arcs.all_ids(turn.to_arc, f"{what}: to_arc")
    found = [(a, b, is_forbidden, values) for a in firsts for b in seconds if graph.heads[a] == graph.tails[b]]
    if not found:
        raise ValueError(f"{what}: arc {turn.to_arc!r} does not start where arc {turn.from_arc!r} ends")
    return found


def read_turns(turns: Iterable[Turn], graph: Graph, legend: Legend) -> list[TurnIds]:
    """Checks the caller's turns, and finds their arcs."""
    if not _inputs.is_collection(turns):
        raise _inputs.wrong_type("turns", "a collection", turns)
    found = [_in_ids(turn, graph, legend, f"turn {position}") for position, turn in enumerate(turns)]
    each_once, every = [own[0] for own in found], [one for own in found for one in own]
    # The library's errors name a turn by its position, so those of the caller lead. The later ones override them.
    return every if len(every) == len(found) else each_once + every


def add_turns(instance: Handle, turns: list[TurnIds]) -> Handle:
    """The instance with these turns as well."""
    arrays = [c_values(values) if values else ffi.NULL for *_, values in turns]
    fields = [(*turn[:3], array, len(turn[3])) for turn, array in zip(turns, arrays, strict=True)]
    return make("instance", lib.posp_instance_with_turns, instance, ffi.new("posp_turn[]", fields), len(turns))
