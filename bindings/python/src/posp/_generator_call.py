"""A generator as the library's callbacks, for the length of one search."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Mapping, Set
from typing import Any

from . import _inputs
from ._c import CData, error_of, ffi, lib
from ._callbacks import Callbacks
from ._constants import NUMBER_DOUBLE, NUMBER_INT
from ._generator import Generator


class GeneratorCall:
    """Gives each vertex and arc an id as it turns up. It checks values itself, so that errors have the names."""

    def __init__(self, generator: Generator) -> None:
        self._generator = generator
        self._width = len(generator._parts())
        self._ids: dict[Hashable, int] = {}
        # The name of each id.
        self.vertices: list[Hashable] = []
        self.arcs: list[Any] = []

    def vertex_id(self, vertex: Hashable) -> int:
        """The id that the library knows the vertex by."""
        if vertex is None:
            raise TypeError("a generator's vertex cannot be None")
        index = self._ids.setdefault(vertex, len(self.vertices))
        if index == len(self.vertices):
            self.vertices.append(vertex)
        return index

    def attach(self, callbacks: Callbacks) -> CData:
        """The C generator, which is valid as long as the callbacks."""
        raw = ffi.new("posp_generator *", {"criterion_count": self._width})
        raw.arcs = callbacks.wrap("int32_t(uintptr_t, uint64_t, posp_arcs *)", self._add_arcs)
        if self._generator.bound is not None:
            raw.bound = callbacks.wrap("int32_t(uintptr_t, uint64_t, uint64_t, double *)", self._write_bound)
        return raw

    def _numbers(self, given: Any, place: Callable[[], str]) -> list[int | float]:
        """`place` is called only for an error, since the `repr` of a state can be slow."""
        if not _inputs.is_collection(given) or isinstance(given, Mapping | Set):
            raise _inputs.wrong_type(f"{place()}: its values", "a sequence of numbers", given)
        values = list(given)
        try:
            numbers = [_inputs.number(value, "a value") for value in values]
        except (TypeError, OverflowError) as error:
            raise type(error)(f"{place()}: {error}") from None
        if len(numbers) != self._width:
            raise ValueError(f"{place()} has {len(numbers)} values, but needs {self._width}: one for each criterion")
        return numbers

    def _add_arcs(self, user: int, index: int, out: CData) -> int:
        vertex = self.vertices[index]
        for item in self._generator.arcs(vertex):
            if not isinstance(item, tuple | list) or len(item) != 3:
                raise TypeError(f"an arc out of vertex {vertex!r} must be (head, arc, values), not {item!r}")
            self._add_arc(out, vertex, *item)
        return 1

    def _add_arc(self, out: CData, tail: Hashable, head: Hashable, arc: object, values: object) -> None:
        def place() -> str:
            return f"arc {arc!r} out of vertex {tail!r}"

        numbers = self._numbers(values, place)
        for criterion, number in enumerate(numbers):
            if not 0 <= number < math.inf:
                raise ValueError(f"{place()}: criterion {criterion} is {number}, but must be finite and 0 or more")
        is_whole = all(isinstance(number, int) for number in numbers)
        data = ffi.new("int64_t[]" if is_whole else "double[]", numbers)
        view = NUMBER_INT if is_whole else NUMBER_DOUBLE, data, self._width
        if (status := lib.posp_arcs_add(out, self.vertex_id(head), len(self.arcs), view)) < 0:
            raise error_of(status)
        self.arcs.append(arc)

    def _write_bound(self, user: int, index: int, target: int, bounds: CData) -> int:
        assert self._generator.bound is not None
        vertex = self.vertices[index]
        least = self._generator.bound(vertex, self.vertices[target])
        if least is None:
            return 0
        for criterion, number in enumerate(self._numbers(least, lambda: f"the bound of vertex {vertex!r}")):
            if math.isnan(number):
                raise ValueError(f"the bound of vertex {vertex!r} is NaN")
            bounds[criterion] = number
        return 1
