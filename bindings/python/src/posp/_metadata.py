"""An instance's names as the JSON object of an index file.

The keys that `posp index` writes hold only strings, or integers for vertices. The key `python` has what they cannot.
"""

from __future__ import annotations

import json
import math
from typing import Any, NamedTuple

import numpy as np

from ._c import Array
from ._graph import Graph
from ._inputs import INT64, objects
from ._legend import Legend
from ._names import Names

# Each vertex needs an entry in a table of names, even one that a file has merely counted.
_MOST_UNUSED_IDS = 2**24


class Described(NamedTuple):
    """What the metadata tells of an instance."""

    legend: Legend
    mirrored: Array
    """As in a `Graph`."""


def _plain(name: object, what: str) -> Any:
    """The name as JSON holds it, which must give back an equal one."""
    if isinstance(name, tuple):
        return [_plain(part, what) for part in name]
    plain = name.item() if isinstance(name, np.str_ | np.bool_ | np.number) and name.dtype.kind != "m" else name
    if plain is None or type(plain) in (str, int, bool) or (type(plain) is float and math.isfinite(plain)):
        return plain
    raise TypeError(
        f"an index cannot hold {name!r} in the name of {what}, but only strings, finite numbers and tuples of them: "
        "save with names=False to keep just the ids"
    )


def _listed(table: Array, what: str) -> list[Any]:
    if table.dtype.kind in "iuU":
        return list(table.tolist())
    # `tolist` would turn NumPy's times into integers.
    return [_plain(name, what) for name in (table if table.dtype.kind in "mM" else table.tolist())]


def _words(names: list[Any]) -> list[str]:
    return [name if isinstance(name, str) else str(_hashable(name)) for name in names]


def _default_arcs(given: int, mirrored: Array) -> Array | None:
    return np.concatenate([np.arange(given), mirrored]) if len(mirrored) else None


def write_metadata(graph: Graph, legend: Legend, with_names: bool) -> bytes:
    """Raises `TypeError` for a name that would not come back as it is."""
    given, own = graph._given_count, dict[str, Any](is_bare=legend.is_bare)
    # For other readers, an undirected graph has every arc twice, even a loop.
    root: dict[str, Any] = {"python": own, "undirected": 0 < given == len(graph._mirrored)}
    if len(graph._mirrored) not in (0, given):
        own["edge_count"] = given
    if with_names:
        _add_vertices(root, legend.vertices.table)
        arcs, default = legend.arcs.table, _default_arcs(given, graph._mirrored)
        if arcs is not None and (default is None or arcs.dtype != default.dtype or (arcs != default).any()):
            own["arc_names"] = _listed(arcs, "an arc")
        members = [None if table is None else _listed(table, "a set's member") for table in legend.members]
        root["members"] = [None if names is None else _words(names) for names in members]
        if members != root["members"]:
            own["members"] = members
    return json.dumps(root, ensure_ascii=False, separators=(",", ":")).encode()


def _add_vertices(root: dict[str, Any], table: Array | None) -> None:
    if table is None:
        return
    names = _listed(table, "a vertex")
    if _are_integers(names):
        root["vertex_ids"] = names
    else:
        root["vertex_names"] = _words(names)
        if names != root["vertex_names"]:
            root["python"]["vertex_names"] = names


def _are_integers(names: list[Any]) -> bool:
    return all(type(name) is int and name in INT64 for name in names)


def _hashable(name: Any) -> Any:
    if isinstance(name, dict):
        raise ValueError("a name cannot be a JSON object")
    return tuple(map(_hashable, name)) if isinstance(name, list) else name


def _table(names: object, count: int | None, key: str) -> Array | None:
    if names is None:
        return None
    if not isinstance(names, list) or count not in (None, len(names)):
        raise ValueError(f"{key} must be a list" + ("" if count is None else f" of {count} names"))
    return np.array(names, np.int64) if _are_integers(names) else objects(map(_hashable, names))


def _vertices(root: dict[str, Any], own: dict[str, Any], count: int) -> Array | None:
    for holder, key in [(own, "vertex_names"), (root, "vertex_names"), (root, "vertex_ids")]:
        if (table := _table(holder.get(key), count, key)) is None:
            continue
        if len(set(table.tolist()) - {None}) == count:
            return table
        if root.get("keeps_ids") is True:  # Such names are only labels, and may repeat.
            return None
        raise ValueError(f"{key} must give each vertex a name of its own")
    used = _table(root.get("used_vertices"), None, "used_vertices")
    return None if used is None else _unpacked(used, count)


def _unpacked(used: Array, count: int) -> Array:
    """The file's ids, where those that its arcs use come first in the graph."""
    if used.dtype != np.int64 or (np.diff(used, prepend=-1, append=count) <= 0).any():
        raise ValueError("used_vertices must be ids that rise")
    if count - len(used) > _MOST_UNUSED_IDS:
        raise ValueError(f"only {len(used)} of its {count} vertices have arcs: index an arc list, which omits the rest")
    return np.concatenate([used, np.delete(np.arange(count), used)])


def _mirrored(root: dict[str, Any], own: dict[str, Any], tails: Array, heads: Array) -> Array:
    given = own.get("edge_count")
    if type(given) is int:
        mirrored = np.flatnonzero(tails[:given] != heads[:given])
    elif root.get("undirected") is True:
        mirrored = np.arange(given := len(tails) // 2)
    else:
        return np.empty(0, np.intp)
    if not (np.array_equal(tails[given:], heads[mirrored]) and np.array_equal(heads[given:], tails[mirrored])):
        raise ValueError("the graph is said to be undirected, but its later arcs do not reverse the earlier ones")
    return mirrored


def _members(root: dict[str, Any], own: dict[str, Any], count: int) -> list[Array | None]:
    lists = own.get("members") or root.get("members") or []
    if not isinstance(lists, list):
        raise ValueError("members must be a list")
    return [_table(names, None, "each item of members") for names in (lists + [None] * count)[:count]]


def _object(given: object) -> dict[str, Any]:
    return given if isinstance(given, dict) else {}


def read_metadata(raw: bytes, vertex_count: int, tails: Array, heads: Array, parts: list[str | None]) -> Described:
    """Metadata that is no JSON object is some other program's, and is ignored. So are keys that are not known."""
    try:
        root = _object(json.loads(raw.decode()))
    except (ValueError, RecursionError):
        root = {}
    own = _object(root.get("python"))
    mirrored = _mirrored(root, own, tails, heads)
    arc_table = _table(own.get("arc_names"), len(tails), "arc_names")
    if arc_table is None:
        arc_table = _default_arcs(len(tails) - len(mirrored), mirrored)
    vertices = Names("vertex", vertex_count, _vertices(root, own, vertex_count))
    is_bare = own.get("is_bare") is True and len(parts) == 1
    legend = Legend(vertices, Names("arc", len(tails), arc_table), parts, _members(root, own, len(parts)), is_bare)
    return Described(legend, mirrored)
