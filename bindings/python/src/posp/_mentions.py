"""What an error of the library is about, as data."""

from __future__ import annotations

import enum
from dataclasses import dataclass


class Role(str, enum.Enum):
    """What a `Mention` stands for. Each member equals its name in lower case."""

    VERTEX = "vertex"
    ARC = "arc"
    CRITERION = "criterion"
    QUERY = "query"
    """A query, by its position in a batch."""
    ELEMENT = "element"
    """An element of a table's order."""
    POINT = "point"
    """A point of a travel-time profile or a charging curve."""
    LANE = "lane"
    """A lane of a space's key."""
    INDEX = "index"
    """A position in a front, or among an audit's findings."""
    LENGTH = "length"
    """How many items a list has that needs another length."""
    NEEDED_LENGTH = "needed_length"
    """How many items that list needs."""
    OPTION = "option"
    ARGUMENT = "argument"

    def __str__(self) -> str:
        return str(self.value)


@dataclass(frozen=True)
class Mention:
    """An id, a length or a name in the message of an error."""

    role: Role
    id: int
    """The id or the length; 0 for an option or an argument."""
    span: slice
    """`str(error)[span]` spells it: the digits alone, or the name with spaces for underscores."""

    def __hash__(self) -> int:
        # A slice has no hash before Python 3.12.
        return hash((self.role, self.id, self.span.start))


def mentions(error: BaseException) -> tuple[Mention, ...]:
    """What an error of the library is about, in the order of its message. Any other exception has none."""
    return tuple(vars(error).get("_posp_mentions", ()))


def with_mentions(error: Exception, about: list[Mention]) -> Exception:
    """Keeps the mentions in the error, which stays of its built-in class and pickles them too."""
    vars(error)["_posp_mentions"] = about
    return error
