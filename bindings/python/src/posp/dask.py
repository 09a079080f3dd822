"""Batches of queries on a Dask cluster. This module needs `dask[distributed]`."""

from __future__ import annotations

import threading
import uuid
from collections.abc import Callable, Hashable, Iterable
from typing import TYPE_CHECKING, Any

import numpy as np
from distributed import Client, WorkerPlugin, get_worker
from distributed.protocol import pickle

from ._c import Array
from ._ends import End, Ends
from ._inputs import wrong_type
from ._instance import Instance, check_transform
from ._options import Options, make_options
from ._result import Result

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["DaskSolver"]

# Queries differ much in cost, so each thread gets several tasks to even that out.
_TASKS_PER_THREAD = 8
_loading = threading.Lock()


class _Resident(WorkerPlugin):
    """Holds an instance on a worker. Unlike scattered data it is never evicted, and it reaches workers that join."""

    def __init__(self, instance: Instance) -> None:
        self._held: bytes | Instance = pickle.dumps(instance)

    @property
    def instance(self) -> Instance:
        """The first task loads it. A missing index file thus fails that task, and not a worker that is starting."""
        with _loading:
            instance: Instance = pickle.loads(self._held) if isinstance(self._held, bytes) else self._held
            self._held = instance
            return instance


def _solve_share(
    queries: Array, shared: list[End], resident: str, transform: Callable[[Result], Any] | None, options: Options
) -> list[Any]:
    plugin: Any = get_worker().plugins[resident]
    # The client has the names already, so answers travel without them.
    keep = transform or (lambda result: result._answer)
    sources, targets = np.array(queries.T, order="C")
    return list(plugin.instance._call(options).solve_each(sources, targets, shared, 1, keep))


class DaskSolver:
    """Solves batches on a cluster. The instance is sent once to each worker, and stays there until `close`.

    Every worker needs posp. A `Space` travels by cloudpickle, and its weights must pickle; a `NativeSpace` cannot
    travel. An instance from `Instance.open` travels as its path, so every worker needs that file. Use the solver as a
    context manager to close it.
    """

    def __init__(self, client: Client, instance: Instance) -> None:
        if not isinstance(client, Client):
            raise wrong_type("client", "a distributed.Client", client)
        if not isinstance(instance, Instance):
            raise wrong_type("instance", "a posp.Instance", instance)
        self._client: Any = client
        self._instance = instance
        self._name = f"posp-{uuid.uuid4().hex}"
        self._client.register_plugin(_Resident(instance), name=self._name)
        self._is_open = True

    def solve_batch(
        self,
        sources: Iterable[Hashable],
        targets: Iterable[Hashable] | None = None,
        *,
        transform: Callable[[Result], Any] | None = None,
        **options: Unpack[Options],
    ) -> list[Any]:
        """Like `Instance.solve_batch`. `transform` runs on the workers, so only what it returns is sent back.

        The options `progress` and `token` cannot reach a worker; `time_limit` can.
        """
        return self._solve_each(*self._instance._queries(sources, targets), [], transform, options)

    def solve_matrix(
        self,
        sources: Iterable[Hashable],
        targets: Ends,
        *,
        transform: Callable[[Result], Any] | None = None,
        **options: Unpack[Options],
    ) -> list[Any]:
        """Like `Instance.solve_matrix`, on the workers as `solve_batch` is."""
        return self._solve_each(*self._instance._matrix(sources, targets), transform, options)

    def _solve_each(
        self,
        sources: Array,
        targets: Array,
        shared: list[End],
        transform: Callable[[Result], Any] | None,
        options: Options,
    ) -> list[Any]:
        if not self._is_open:
            raise ValueError("the solver is closed")
        for name in ("progress", "token"):
            if options.get(name) is not None:
                raise ValueError(f"{name} cannot reach the workers of a cluster")
        check_transform(transform)
        legend = self._instance._legend
        make_options(options, legend)  # A wrong option fails here, and not once in every task.
        queries = np.column_stack([sources, targets])
        if not len(queries):
            return []
        threads = max(1, sum(self._client.nthreads().values()))
        shares = np.array_split(queries, min(len(queries), threads * _TASKS_PER_THREAD))
        # As a closure's variables, the options are safe from Dask's search for keys and tasks in arguments.
        name = self._name
        tasks = self._client.map(lambda part: _solve_share(part, shared, name, transform, options), shares, pure=False)
        try:
            answers = [answer for share in self._client.gather(tasks) for answer in share]
        finally:
            self._client.cancel(tasks)
        return answers if transform else [Result(answer, legend) for answer in answers]

    def close(self) -> None:
        """Frees the instance on the workers."""
        if self._is_open and self._client.status == "running":
            self._client.unregister_worker_plugin(self._name)
        self._is_open = False

    def __enter__(self) -> DaskSolver:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
