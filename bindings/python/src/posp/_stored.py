"""The format of pickles."""

from __future__ import annotations

import pickle
from typing import Any

FORMAT_VERSION = 2


class Stored:
    """Pickles as a format version and a dictionary. Readers of later versions must keep reading the earlier ones."""

    def _state(self) -> dict[str, Any]:
        """What is stored."""
        raise NotImplementedError

    def _restore(self, state: dict[str, Any]) -> None:
        vars(self).update(state)

    def _fields(self, *names: str) -> dict[str, Any]:
        return {name: getattr(self, name) for name in names}

    def __getstate__(self) -> tuple[int, dict[str, Any]]:
        return FORMAT_VERSION, self._state()

    def __setstate__(self, stored: tuple[int, dict[str, Any]]) -> None:
        version, state = stored
        if version not in range(1, FORMAT_VERSION + 1):
            raise pickle.UnpicklingError(
                f"this pickle has format version {version}, but this release of posp reads only up to version "
                f"{FORMAT_VERSION}: upgrade posp"
            )
        self._restore(state)
