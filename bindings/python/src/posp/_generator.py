"""A graph that the caller makes as the search goes."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from . import _inputs
from ._criteria import Number


@dataclass(frozen=True)
class Generator:
    """A graph that is never held whole, for `explore`. Its criteria are sums of values that are not negative.

    Args:
        criteria: The names of the criteria, or just their number.
        arcs: `arcs(vertex)` returns or yields `(head, arc, values)` for each arc out of the vertex, with a value for
            each criterion. A vertex is anything hashable. `arc` is any object, and is only handed back.
        bound: `bound(vertex, target)` returns, for each criterion, at most what any way to the target adds, or `None`
            if there is no way. It keeps the search narrow.

    A search calls each function once at most for each vertex.
    """

    criteria: Sequence[str] | int
    arcs: Callable[[Any], Iterable[tuple[Hashable, Any, Iterable[Number]]]]
    _: KW_ONLY
    bound: Callable[[Any, Any], Iterable[Number] | None] | None = None

    def __post_init__(self) -> None:
        if not callable(self.arcs):
            raise _inputs.wrong_type("arcs", "callable", self.arcs)
        if self.bound is not None and not callable(self.bound):
            raise _inputs.wrong_type("bound", "callable", self.bound)
        if _inputs.is_collection(self.criteria) and not isinstance(self.criteria, int):
            object.__setattr__(self, "criteria", _checked_names(self.criteria))
        elif not hasattr(self.criteria, "__index__"):
            raise _inputs.wrong_type("criteria", "a list of names or an integer", self.criteria)
        if not self._parts():
            raise ValueError("a generator needs a criterion")

    def _parts(self) -> list[str | None]:
        if isinstance(self.criteria, tuple):
            return list(self.criteria)
        return [None] * _inputs.unsigned(self.criteria, "criteria", 32)


def _checked_names(given: Iterable[str]) -> tuple[str, ...]:
    names = tuple(given)
    for position, name in enumerate(names):
        if not isinstance(name, str):
            raise _inputs.wrong_type("a criterion's name", "a string", name)
        if name in names[:position]:
            raise ValueError(f"two criteria are called {name!r}")
    return names
