"""Batches on a cluster of two worker processes."""

import operator
import os

import numpy as np
import pytest
from distributed import Client, LocalCluster

import posp
from posp.dask import DaskSolver
from support import random_graph, triangle, weights

GRAPH, COSTS = random_graph(2, vertices=30, arcs=150)


@pytest.fixture(scope="module")
def client():
    loopback = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, threads_per_worker=1, processes=True, **loopback) as cluster, Client(cluster) as one:
        yield one


@pytest.fixture
def instance():
    graph = posp.Graph(30, GRAPH.tails, GRAPH.heads, vertex_names=[f"v{index}" for index in range(30)])
    return posp.Instance(graph, {"time": COSTS[:, 0], "zones": posp.Set(COSTS[:, 1] % 3)})


def test_answers_equal_those_of_a_local_batch(client, instance):
    names = instance.graph.vertex_names
    sources, targets = np.tile(names, 2), [*names[::-1], *[None] * 30]
    with DaskSolver(client, instance) as solver:
        for options in ({}, {"max": {"time": 12}, "path_set": "maximal"}):
            remote = solver.solve_batch(sources, targets, **options)
            local = instance.solve_batch(sources, targets, **options)
            assert [(one.source, one.target) for one in remote] == list(zip(sources, targets, strict=True))
            assert [list(one.fronts().with_ties()) for one in remote] == [
                list(one.fronts().with_ties()) for one in local
            ]
        assert solver.solve_batch([]) == []


def test_the_graph_reaches_each_worker_once(client, instance):
    def count_graphs():
        restore, posp.arrived = posp.Graph._restore, []
        posp.Graph._restore = lambda graph, state: (posp.arrived.append(1), restore(graph, state))

    client.run(count_graphs)
    plugins = client.run(lambda dask_worker: set(dask_worker.plugins))
    with DaskSolver(client, instance) as solver:
        batches = [solver.solve_batch(["v0"] * 40, transform=lambda result: os.getpid()) for _ in range(3)]
    assert set().union(*batches) == set(client.run(os.getpid).values())
    assert list(client.run(lambda: len(posp.arrived)).values()) == [1, 1]
    assert client.run(lambda dask_worker: set(dask_worker.plugins)) == plugins


def test_a_space_and_its_exceptions_travel(client):
    space = posp.Space(0, lambda w, arc: w + 12 // [3, 4, 0][arc], operator.le)
    with DaskSolver(client, posp.Instance(triangle(), space)) as solver:
        assert solver.solve_batch([1], [2])[0].front()[0].weight == 3
        with pytest.raises(ZeroDivisionError):
            solver.solve_batch([1, 0])


def test_workers_open_an_index_by_its_path(client, tmp_path):
    graph = posp.Graph(3, [0, 1, 0], [1, 2, 2], vertex_names=list("abc"))
    posp.Instance(graph, {"minutes": [4, 3, 9]}).save(tmp_path / "roads.posp")
    opened = posp.Instance.open(tmp_path / "roads.posp").with_turns([posp.Turn(0, 1, {"minutes": 1})])
    with DaskSolver(client, opened.with_space(posp.Space(0, lambda w, arc: w + 1, operator.le))) as solver:
        assert weights(solver.solve_batch(["a"], ["c"])[0].front()) == [(8, 2), (9, 1)]
        matrix = solver.solve_matrix(["b", "c"], {"c": {"minutes": 10}, "b": None})
    assert [[weights(row.front(target)) for target in row.targets] for row in matrix] == [
        [[(13, 1)], [(0, 0)]],
        [[(10, 0)], []],
    ]


def test_an_index_that_the_workers_lack_is_an_error(client, instance, tmp_path):
    instance.save(tmp_path / "gone.posp")
    opened = posp.Instance.open(tmp_path / "gone.posp")
    (tmp_path / "gone.posp").unlink()
    with DaskSolver(client, opened) as solver, pytest.raises(FileNotFoundError, match="gone"):
        solver.solve_batch(["v0"])


def test_wrong_use_is_refused(client, instance):
    with DaskSolver(client, instance) as solver:
        with pytest.raises(ValueError, match="token cannot reach"):
            solver.solve_batch(["v0"], token=posp.Token())
        with pytest.raises(KeyError, match="nowhere"):
            solver.solve_batch(["nowhere"])
    with pytest.raises(ValueError, match="closed"):
        solver.solve_batch(["v0"])
