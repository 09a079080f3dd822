"""Checks a caller's numbers and ids, and copies them into the types that the C library takes."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from typing import Any

import numpy as np

from ._c import Array
from ._errors import IdError

INT64 = range(-(2**63), 2**63)
_INTEGERS = (int, np.integer, np.bool_)
_FLOATS = (float, np.floating)


def wrong_type(what: str, wanted: str, given: object) -> TypeError:
    """The error for an argument of the wrong type."""
    return TypeError(f"{what} must be {wanted}, not {type(given).__name__}")


def is_collection(given: object) -> bool:
    """Whether it holds several items; a string is one item."""
    return isinstance(given, Iterable) and not isinstance(given, str | bytes)


def is_missing(item: object) -> bool:
    """Whether it is one of the marks of an empty cell: `None`, NaN, or pandas' `NA`."""
    return item is None or (isinstance(item, float) and item != item) or type(item).__name__ == "NAType"


def _integer(given: Any, what: str) -> int:
    if isinstance(given, bool) or not hasattr(given, "__index__"):
        raise wrong_type(what, "an integer", given)
    return operator.index(given)


def flag(value: object, what: str) -> bool:
    """A truth value. Nothing else passes for one, since `"false"` would be true."""
    if not isinstance(value, bool | np.bool_):
        raise wrong_type(what, "True or False", value)
    return bool(value)


def unsigned(given: object, what: str, bits: int = 64) -> int:
    """A count or a limit."""
    value = _integer(given, what)
    if not 0 <= value < 2**bits:
        raise ValueError(f"{what} must be from 0 to {2**bits - 1}, not {value}")
    return value


def one_id(given: object, count: int, what: str) -> int:
    """An id below `count`."""
    value = _integer(given, what)
    if not 0 <= value < count:
        raise IdError(f"{what} is {value}, but must be at least 0 and below {count}")
    return value


def number(given: object, what: str) -> int | float:
    """A 64-bit integer or a float. Integers stay integers, so that they are computed with exactly."""
    if isinstance(given, _FLOATS):
        return float(given)
    if not isinstance(given, _INTEGERS):
        raise wrong_type(what, "an int or a float", given)
    if int(given) not in INT64:
        raise OverflowError(f"{what} is {given}, which does not fit in 64 bits")
    return int(given)


def objects(items: Iterable[Any]) -> Array:
    """An array with one element for each item, even where the items are tuples."""
    return np.fromiter(items, dtype=object)


def as_array(given: Any, what: str) -> Array:
    """An array of any type, with at least one dimension. It may share the caller's memory."""
    if not is_collection(given) or isinstance(given, Mapping | Set) or getattr(given, "ndim", 1) == 0:
        raise wrong_type(what, "an array or a sequence", given)
    if np.ma.isMaskedArray(given):
        return np.where(np.ma.getmaskarray(given), np.array(None), given.data)
    if hasattr(given, "__array__"):
        return np.asarray(given)
    items = given if isinstance(given, Sequence) else list(given)
    try:
        array = np.asarray(items)
    except ValueError:  # The rows differ in length.
        return objects(items)
    # NumPy makes text of numbers that stand beside text, and floats of integers that are too large.
    is_altered = array.dtype.kind in "US" or (array.dtype.kind == "f" and bool((np.abs(array) >= 2.0**63).any()))
    return np.array(items, dtype=object) if is_altered else array


def numbers(given: object, what: str, place: Callable[[int], str] = "item {}".format) -> Array:
    """A new array of int64 or float64, without NaN. `place` names a row in errors."""
    array = as_array(given, what)

    def at(position: int) -> str:
        return f"{what}: {place(position * len(array) // array.size)}"

    if array.dtype.kind not in "biuf" or (array.dtype == np.uint64 and array.max(initial=0) >= 2**63):
        if array.dtype.kind in "mM":
            raise TypeError(f"{what} must be ints or floats, not {array.dtype}: divide by a unit of time")
        items = array.ravel().tolist()
        for position, item in enumerate(items):
            if is_missing(item):
                raise ValueError(f"{at(position)} has no value")
            if type(item) is not float and not (type(item) is int and item in INT64):
                items[position] = number(item, at(position))
        array = np.array(items).reshape(array.shape)
    if array.dtype.kind != "f" or array.size == 0:
        return np.array(array, np.int64, order="C")
    if (missing := np.isnan(array)).any():
        raise ValueError(f"{at(int(missing.argmax()))} is NaN")
    return np.array(array, np.float64, order="C")


def ids(given: object, count: int, what: str) -> Array:
    """A new flat array of uint32, each below `count`."""
    array = as_array(given, what)
    if array.ndim != 1:
        raise ValueError(f"{what} must have one dimension, not {array.ndim}")
    if array.size and (array.dtype.kind not in "iu" or array.min() < 0 or array.max() >= count):
        for position, item in enumerate(array.tolist()):
            one_id(item, count, f"{what}[{position}]")
    return np.array(array, np.uint32, order="C")


def pairs(given: object, what: str) -> Array:
    """A new array of numbers with two columns."""
    array = numbers(given, what)
    if array.size and array.shape[1:] != (2,):
        raise ValueError(f"{what} must be pairs of numbers, not an array of shape {array.shape}")
    return array.reshape(-1, 2)


def offsets(lengths: Iterable[int]) -> Array:
    """Where each of several lists starts when they are joined, and where the last one ends."""
    return np.cumsum([0, *lengths], dtype=np.uintp)
