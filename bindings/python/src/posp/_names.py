"""Translates between the caller's names and the library's ids."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Set
from functools import cached_property
from typing import Any

import numpy as np

from . import _inputs
from ._c import Array
from ._stored import Stored


class Names(Stored):
    """The names of a graph's vertices, or of its arcs. Without a `table`, the ids are the names."""

    def __init__(self, noun: str, count: int, table: Array | None) -> None:
        self.noun = noun
        self.count = count
        self.table = table

    def _state(self) -> dict[str, Any]:
        return self._fields("noun", "count", "table")

    @cached_property
    def listed(self) -> list[Any] | range:
        """The name of each id, as a plain Python object."""
        return range(self.count) if self.table is None else list(self.table.tolist())

    @cached_property
    def _last_ids(self) -> dict[Hashable, int]:
        return dict(zip(self.listed, range(self.count), strict=True))

    @cached_property
    def _earlier_ids(self) -> dict[Hashable, list[int]]:
        """Arcs can share a name: the rows of a table can, and so do the two directions of an edge."""
        earlier: dict[Hashable, list[int]] = {}
        for index, name in enumerate(self.listed if len(self._last_ids) < self.count else ()):
            if index != self._last_ids[name]:
                earlier.setdefault(name, []).append(index)
        return earlier

    def _lookup(self, name: Hashable, what: str) -> list[int]:
        if name not in self._last_ids:
            raise KeyError(f"{what}: the graph has no {self.noun} {name!r}")
        return [*self._earlier_ids.get(name, ()), self._last_ids[name]]

    def has(self, name: Hashable) -> bool:
        """Whether some id has the name."""
        return name in self._last_ids

    def all_ids(self, name: Hashable, what: str) -> list[int]:
        """Every id that has one name."""
        return [_inputs.one_id(name, self.count, what)] if self.table is None else self._lookup(name, what)

    def id(self, name: Hashable, what: str) -> int:
        """The id of one name."""
        return self.all_ids(name, what)[0]

    def ids(self, names: Any, what: str) -> Array:
        """All ids that have one of the names, in the order of the names."""
        if self.table is None:
            return _inputs.ids(list(names) if isinstance(names, Set) else names, self.count, what)
        if not _inputs.is_collection(names):
            raise _inputs.wrong_type(what, "a collection", names)
        names = names.tolist() if isinstance(names, np.ndarray) and names.dtype.kind == "V" else names
        return np.array([index for name in names for index in self._lookup(name, what)], np.uint32)

    def of(self, ids: Array) -> Array:
        """The names of many ids."""
        return ids if self.table is None else self.table[ids]

    def name(self, index: int) -> Any:
        """The name of one id."""
        return index if self.table is None else self.table[index : index + 1].tolist()[0]

    def place(self, index: int) -> str:
        """One vertex or arc, as an error names it."""
        return f"{self.noun} {self.name(index)!r}"

    def ordered(self, values: Any, count: int, what: str) -> Any:
        """Puts values that come with names, in a mapping or a pandas series, in the order of the first `count` ids."""
        if isinstance(values, Mapping):
            return [values.get(name) for name in self.listed[:count]]
        if not _inputs.is_collection(values):
            raise _inputs.wrong_type(what, "an array, a sequence, a mapping or the name of an attribute", values)
        index = getattr(values, "index", None)
        if self.table is not None and getattr(index, "is_unique", False) and len(values) == count:
            positions = values.index.get_indexer(self.table[:count].astype(object, copy=False))
            if (positions >= 0).all():
                return values.iloc[positions]
        return values
