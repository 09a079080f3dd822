"""The enumerations. Each member equals its name in lower case, and that string may be passed in its place."""

from __future__ import annotations

import enum
from collections.abc import Iterable
from typing import Any, TypeVar

from ._c import get, lib

_Member = TypeVar("_Member", bound="Enumeration")


class Enumeration(str, enum.Enum):
    """An enumeration of the C interface: each member's position is its constant there."""

    @staticmethod
    def _generate_next_value_(name: str, start: int, count: int, last_values: list[Any]) -> str:
        return name.lower()

    def __str__(self) -> str:
        return str(self.value)


class Algorithm(Enumeration):
    """How to search. `AUTO` is the fastest algorithm that is provably right."""

    AUTO = enum.auto()
    BELLMAN = enum.auto()
    MDA = enum.auto()
    MARTINS = enum.auto()


class PathSet(Enumeration):
    """How many paths are wanted for each efficient weight: exactly one, at least one, or all."""

    MINIMAL = enum.auto()
    COMPLETE = enum.auto()
    MAXIMAL = enum.auto()


class Rule(Enumeration):
    """Which paths exist: all walks, those that repeat no vertex, or those that never go straight back."""

    WALK = enum.auto()
    ELEMENTARY = enum.auto()
    NO_U_TURN = enum.auto()


class Outcome(Enumeration):
    """How a search ended. Unless it is `COMPLETE`, efficient paths may be missing."""

    COMPLETE = enum.auto()
    INFINITE = enum.auto()
    LABEL_LIMIT = enum.auto()
    TIME_LIMIT = enum.auto()
    MEMORY_LIMIT = enum.auto()
    CANCELLED = enum.auto()
    HEURISTIC = enum.auto()
    REFUTED = enum.auto()


class Guarantee(Enumeration):
    """What an answer is: one of the sets of `PathSet`, the best path, or merely feasible paths.

    The last three are the answers to the options `epsilon`, `alternatives` and `ranked`.
    """

    MINIMAL = enum.auto()
    COMPLETE = enum.auto()
    MAXIMAL = enum.auto()
    BEST = enum.auto()
    FEASIBLE = enum.auto()
    APPROXIMATE = enum.auto()
    ALTERNATIVES = enum.auto()
    RANKED = enum.auto()


class Claim(Enumeration):
    """What the audit tests."""

    REFLEXIVE = enum.auto()
    TRANSITIVE = enum.auto()
    HISTORY_FREE = enum.auto()
    INDEPENDENT = enum.auto()
    WEAKLY_INDEPENDENT = enum.auto()
    ARC_INCREASING = enum.auto()
    CYCLE_INCREASING = enum.auto()
    CYCLE_NON_DECREASING = enum.auto()
    SUBPATH_OPTIMAL = enum.auto()
    WEAKLY_SUBPATH_OPTIMAL = enum.auto()
    WELL_POSED = enum.auto()
    LENGTH_BOUNDED = enum.auto()
    LINEAR_ORDER = enum.auto()
    MONOTONE_ORDER = enum.auto()
    KEY = enum.auto()
    BOUND = enum.auto()
    ACCEPTANCE = enum.auto()


class Verdict(Enumeration):
    """What the audit found: paths that break a claim, that it holds in all states, or in all within the budget."""

    REFUTED = enum.auto()
    PROVED = enum.auto()
    NOT_REFUTED = enum.auto()


class Property(enum.Flag):
    """What holds of a space, for paths p and q to one vertex, an arc a out of it and a cycle c through it."""

    WELL_POSED = 1
    """There are finitely many efficient weights, and no endless descent."""
    HISTORY_FREE = 2
    """p = q gives p+a = q+a."""
    INDEPENDENT = 4
    """p < q gives p+a < q+a."""
    WEAKLY_INDEPENDENT = 8
    """p < q gives p+a <= q+a."""
    ARC_INCREASING = 16
    """p <= p+a."""
    CYCLE_INCREASING = 32
    """p <= p+c."""
    CYCLE_NON_DECREASING = 64
    """Never p+c < p."""
    SUBPATH_OPTIMAL = 128
    """Every prefix of an efficient path is efficient."""
    WEAKLY_SUBPATH_OPTIMAL = 256
    """Every efficient weight has a path whose prefixes are all efficient."""
    LENGTH_BOUNDED = 512
    """For some m, every path of more than m arcs is strictly beaten by one of at most m."""
    MONOTONE_ORDER = 1024
    """The linear order extends the partial one, and never puts p+a before p."""

    def implied(self) -> Property:
        """These properties together with all that follows from them."""
        return Property(get(lib.posp_properties_implied, self.value))


Properties = Property | str | Iterable[Property | str]


def _unknown(name: object, what: str, known: Iterable[str]) -> Exception:
    error = ValueError if isinstance(name, str) else TypeError
    return error(f"{what} must be one of {', '.join(known)}, not {name!r}")


def encoded(kind: type[Enumeration], name: object, what: str) -> int:
    """The C constant of the member that a caller has named."""
    members = list(kind)
    if not isinstance(name, str) or name not in members:
        raise _unknown(name, what, members)
    return members.index(kind(name))


def decoded(kind: type[_Member], code: int) -> _Member:
    """The member of a C constant."""
    return list(kind)[code]


def property_flags(given: Properties) -> Property:
    """Joins properties that are given as flags or by name."""
    flags = Property(0)
    for one in [given] if isinstance(given, Property | str) or not isinstance(given, Iterable) else given:
        flag = Property.__members__.get(one.upper()) if isinstance(one, str) else one
        if not isinstance(flag, Property):
            raise _unknown(one, "a property", map(str.lower, Property.__members__))
        flags |= flag
    return flags
