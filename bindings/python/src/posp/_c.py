"""Calls into the C library: arguments, outputs, errors and the ownership of handles."""

from __future__ import annotations

import ctypes
import re
from typing import Any, NoReturn, TypeAlias

import numpy as np
import numpy.typing as npt

from . import _native
from ._constants import (
    ERROR_INVALID,
    ERROR_IO,
    ERROR_OUT_OF_MEMORY,
    ERROR_OVERFLOW,
    ERROR_UNJUSTIFIED,
    NUMBER_DOUBLE,
    NUMBER_INT,
)
from ._errors import UnjustifiedError
from ._mentions import Mention, Role, with_mentions

Array: TypeAlias = npt.NDArray[Any]
CData: TypeAlias = Any

ffi: Any = _native.ffi
lib: Any = _native.lib

# cffi unloads a library with its last reference, while handles and other threads may still need it at exit.
ctypes.pythonapi.Py_IncRef(ctypes.py_object((ffi, lib)))

_ERRORS: dict[int, type[Exception]] = {
    ERROR_INVALID: ValueError,
    ERROR_UNJUSTIFIED: UnjustifiedError,
    ERROR_OVERFLOW: OverflowError,
    ERROR_OUT_OF_MEMORY: MemoryError,
}
_NUMBER = ffi.typeof("posp_number")
_NUMBERS = ffi.typeof("posp_numbers")


class Handle:
    """Owns a C object, and keeps alive whatever that object needs until it is freed."""

    __slots__ = ("_free", "_needs", "cell")
    _NULL = ffi.NULL

    def __init__(self, kind: str, needs: object = None) -> None:
        self.cell = ffi.new(f"posp_{kind} **")
        self._needs = needs
        self._free = getattr(lib, f"posp_{kind}_free")

    def __del__(self) -> None:
        if not hasattr(self, "_free"):  # An interrupt cut __init__ short.
            return
        # Another finalizer may still use this handle. The library refuses NULL, where a stale pointer would crash.
        pointer, self.cell[0] = self.cell[0], self._NULL
        self._free(pointer)

    def __reduce__(self) -> NoReturn:
        raise TypeError("an object that lives in the C library cannot be pickled")


def text(pointer: CData) -> str:
    """Copies a C string."""
    return str(ffi.string(pointer), "utf-8", "replace")


def _os_error(message: str) -> OSError:
    """With the system's number, Python picks a subclass such as `FileNotFoundError`."""
    found = re.fullmatch(r"(.*) \(os error (\d+)\)", message, re.DOTALL)
    return OSError(message) if found is None else OSError(int(found[2]), found[1])


def error_of(status: int, query: int | None = None) -> Exception:
    """The exception for this thread's last failed call, or for that query of a batch."""
    message, place, about = ffi.string(lib.posp_last_error()), "", []
    if status == ERROR_IO:
        return _os_error(str(message, "utf-8", "replace"))
    if query is not None:
        place = f"query {query}: "
        about.append(Mention(Role.QUERY, query, slice(len("query "), len(place) - len(": "))))
    for found in ffi.unpack(lib.posp_last_error_mentions(), lib.posp_last_error_mention_count()):
        # The library counts bytes and Python characters, which is the same within a mention.
        start = len(place) + len(str(message[: found.start], "utf-8", "replace"))
        about.append(Mention(Role(text(lib.posp_role_name(found.role))), found.id, slice(start, start + found.length)))
    return with_mentions(_ERRORS.get(status, RuntimeError)(place + str(message, "utf-8", "replace")), about)


def c_number(number: int | float) -> tuple[int, int, float]:
    """The fields of a `posp_number`."""
    return (NUMBER_INT, number, 0.0) if isinstance(number, int) else (NUMBER_DOUBLE, 0, number)


def _to_c(c_type: CData, argument: Any) -> Any:
    if isinstance(argument, Handle):
        return argument.cell[0]
    if c_type is _NUMBER:
        return c_number(argument)
    if not isinstance(argument, np.ndarray):
        return ffi.NULL if argument is None else argument
    # An array that was unpickled from a network buffer can start at any address.
    array = argument if argument.flags.aligned and argument.size else argument.copy()
    if c_type is _NUMBERS:
        return NUMBER_INT if array.dtype == np.int64 else NUMBER_DOUBLE, ffi.from_buffer("void *", array), array.size
    return ffi.from_buffer(c_type, array)


def call(function: CData, *arguments: Any) -> int:
    """Calls the library without the GIL and raises its error. Arrays must be contiguous and of the C type."""
    status: int = function(*map(_to_c, ffi.typeof(function).args, arguments))
    if status < 0:
        raise error_of(status)
    return status


def make(kind: str, function: CData, *arguments: Any, needs: object = None) -> Handle:
    """Calls a function whose last parameter takes a new handle."""
    handle = Handle(kind, needs)
    call(function, *arguments, handle.cell)
    return handle


def outputs(function: CData, *arguments: Any) -> list[Any]:
    """Calls a function whose remaining parameters are outputs, and returns those."""
    cells = [ffi.new(c_type) for c_type in ffi.typeof(function).args[len(arguments) :]]
    call(function, *arguments, *cells)
    return [cell[0] for cell in cells]


def get(function: CData, *arguments: Any) -> Any:
    """Like `outputs`, for a single output."""
    (output,) = outputs(function, *arguments)
    return output


def get_list(dtype: npt.DTypeLike, function: CData, *arguments: Any) -> Array:
    """Calls a function that copies out a list: once for its length and once for its items."""
    items = np.empty(get(function, *arguments, None, 0), dtype)
    get(function, *arguments, items, len(items))
    return items


def copied(pointer: CData, count: int, dtype: npt.DTypeLike) -> Array:
    """Copies an array that the library lends, so that it can outlive its handle. The copy is read-only."""
    items = np.empty(count, dtype)
    if items.nbytes:
        ffi.memmove(ffi.from_buffer(items), pointer, items.nbytes)
    items.flags.writeable = False
    return items
