"""Turns, and the values of vertices."""

import itertools
import pickle
import random

import networkx as nx
import numpy as np
import pytest

import posp
from posp import Turn
from support import MINUTES, efficient, fares, minutes_space, random_graph, triangle, weights


def trails(graph, vertex, target, arcs=()):
    """Every path that repeats no arc. With positive values, no other is efficient."""
    if vertex == target:
        yield list(arcs)
        return
    for arc in np.flatnonzero(graph.tails == vertex).tolist():
        if arc not in arcs:
            yield from trails(graph, graph.heads[arc], target, (*arcs, arc))


@pytest.mark.parametrize("seed", range(10))
def test_against_exhaustive_search(seed):
    (graph, costs), draw = random_graph(seed, vertices=5, arcs=12), random.Random(seed)
    pairs = [(a, b) for a in range(12) for b in range(12) if graph.heads[a] == graph.tails[b]]
    extra, tolls = {pair: draw.choice([None, 0, 2, 7]) for pair in pairs}, np.array([1, 0, 3, 2, 5])
    turns = [Turn(*pair, forbidden=True) if cost is None else Turn(*pair, {0: cost}) for pair, cost in extra.items()]
    instance = posp.Instance(graph, [costs[:, 0], posp.Sum(costs[:, 1], vertex_values=tolls)]).with_turns(turns)

    def weight(arcs):
        added = [extra[pair] for pair in itertools.pairwise(arcs)]
        if None not in added:
            return costs[arcs, 0].sum() + sum(added), costs[arcs, 1].sum() + tolls[[0, *graph.heads[arcs]]].sum()

    for one in (instance, pickle.loads(pickle.dumps(instance))):
        for target in range(5):
            front = one.solve(0, target).front()
            assert weights(front) == efficient(filter(None, map(weight, trails(graph, 0, target))))
            assert [weight(path.arcs) for path in front] == weights(front)


def test_the_later_turn_counts_and_the_original_is_unchanged():
    plain = posp.Instance(triangle(), posp.Sum(MINUTES))
    banned = plain.with_turns([Turn(0, 1, forbidden=True)])
    slow = banned.with_turns(iter([Turn(0, 1, {0: 0.5})]))
    instances = plain, banned, slow, pickle.loads(pickle.dumps(slow))
    assert [weights(one.solve(0, 2).front()) for one in instances] == [[7], [9], [7.5], [7.5]]


def test_a_ban_holds_for_a_space():
    instance = posp.Instance(triangle(), minutes_space()).with_turns([Turn(0, 1, forbidden=True)])
    assert [(path.weight, path.arcs) for path in instance.solve(0, 2).front()] == [(9, [2])]


def test_a_turn_of_an_undirected_graph_has_a_direction():
    graph = posp.Graph(3, [0, 2, 0], [1, 1, 2], directed=False, attributes={"minutes": MINUTES})
    city = nx.Graph([(0, 1, {"minutes": 4}), (2, 1, {"minutes": 3}), (0, 2, {"minutes": 9})])
    for given, arcs in [(graph, (0, 1)), (city, ((0, 1), (1, 2)))]:
        instance = posp.Instance(given, "minutes").with_turns([Turn(*arcs, {"minutes": 1})])
        assert [weights(instance.solve(*ends).front()) for ends in [(0, 2), (2, 0)]] == [[8], [7]]


def test_a_turn_holds_for_all_arcs_of_a_name():
    graph = posp.Graph(3, [0, 0, 1], [1, 1, 2], arc_names=["in", "in", "out"])
    instance = posp.Instance(graph, [[1, 2, 0], [2, 1, 0]])
    assert weights(instance.with_turns([Turn("in", "out", {0: 5})]).solve(0, 2).front()) == [(6, 2), (7, 1)]
    with pytest.raises(ValueError, match=r"turn 1: .*NaN"):
        instance.with_turns([Turn("in", "out"), Turn("in", "out", {0: np.nan})])


@pytest.mark.parametrize("tolls", ["toll", [1, 5, 0], {"a": 1, "b": 5}])
def test_the_forms_of_vertex_values(tolls):
    graph = posp.Graph(3, [0, 1, 0], [1, 2, 2], vertex_names=list("abc"), vertex_attributes={"toll": [1, 5, 0]})
    instance = posp.Instance(graph, posp.Sum(MINUTES, vertex_values=tolls))
    assert weights(instance.solve("a").fronts()) == [1, 10, 10]
    changed = instance.with_values(0, [1, 1, 20])
    for one in (changed, pickle.loads(pickle.dumps(changed))):
        assert weights(one.solve("a").fronts()) == [1, 7, 8]


@pytest.mark.parametrize(
    ("tolls", "error", "message"),
    [([1, 2], ValueError, "needs 3"), ([1, None, 2], ValueError, "vertex 1 has no"), ({7: 1}, posp.IdError, "is 7")],
)
def test_wrong_vertex_values_are_refused(tolls, error, message):
    with pytest.raises(error, match=f"vertex_values.*{message}"):
        posp.Instance(triangle(), posp.Sum(MINUTES, vertex_values=tolls))


@pytest.mark.parametrize(
    ("turns", "error", "message"),
    [
        (Turn(0, 1), TypeError, "turns must be a collection"),
        ([(0, 1)], TypeError, "turn 0 must be a posp.Turn"),
        ([Turn(0, 1), Turn(0, 2)], ValueError, "turn 1: arc 2 does not start where arc 0 ends"),
        ([Turn(0, 3)], posp.IdError, "to_arc is 3"),
        ([Turn(0, 1, [5, 0])], TypeError, "values must be a mapping"),
        ([Turn(0, 1, {"hours": 1})], KeyError, "hours"),
        ([Turn(0, 1, {"zones": 1})], ValueError, "this is a set"),
        ([Turn(0, 1, forbidden="no")], TypeError, "True or False"),
    ],
)
def test_wrong_turns_are_refused(turns, error, message):
    with pytest.raises(error, match=message):
        fares().with_turns(turns)
