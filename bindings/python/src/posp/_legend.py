"""What turns an answer in ids into one in the caller's names."""

from __future__ import annotations

from typing import Any

from . import _inputs
from ._c import Array
from ._names import Names
from ._stored import Stored


class Legend(Stored):
    """The names of an instance's vertices and arcs, and of the parts of its weights: criteria, then any space."""

    def __init__(
        self,
        vertices: Names,
        arcs: Names,
        parts: list[str | None],
        members: list[Array | None],
        is_bare: bool,
    ) -> None:
        self.vertices = vertices
        self.arcs = arcs
        self.parts = parts
        # For each criterion, the names of its members if it is a set.
        self.members = members
        # Whether a weight is its one part, and not a tuple.
        self.is_bare = is_bare

    def _state(self) -> dict[str, Any]:
        return self._fields("vertices", "arcs", "parts", "members", "is_bare")

    def with_space(self) -> Legend:
        """With a space as a further part."""
        return Legend(self.vertices, self.arcs, [*self.parts, None], self.members, is_bare=not self.parts)

    def part(self, given: str | int, what: str = "criterion") -> int:
        """The position of a part that is given by name or position."""
        if not isinstance(given, str):
            return _inputs.one_id(given, len(self.parts), what)
        if given not in self.parts:
            known = [name for name in self.parts if name is not None]
            raise KeyError(f"{what}: no criterion is called {given!r}; there are {known}")
        return self.parts.index(given)

    def criterion(self, given: str | int, what: str = "criterion") -> int:
        """Like `part`, where only a built-in criterion will do."""
        position = self.part(given, what)
        if position == len(self.members):
            raise ValueError(f"{what} must be a built-in criterion, but {given!r} is a space")
        return position
