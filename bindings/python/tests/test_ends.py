"""Several sources and targets, round trips, start values and matrices."""

import operator
import pickle

import numpy as np
import pytest

import posp
from support import MONOID, all_leq, efficient, fares, pair_space, random_graph, simple_paths, triangle, weights

STARTS = {5: (0, 4), 1: (3, 0)}
FINISHES = {6: (2, 0), 0: (0, 3), 3: (1, 1)}


def live(value):
    return value


def reopened(value):
    return pickle.loads(pickle.dumps(value))


def by_criterion(ends):
    return {vertex: dict(enumerate(values)) for vertex, values in ends.items()}


def exhaustive(graph, costs, starts, finishes):
    return efficient(
        tuple((costs[arcs].sum(axis=0) + start + finish).tolist())
        for source, start in starts.items()
        for target, finish in finishes.items()
        for arcs in simple_paths(graph, source, target)
    )


def fork():
    """Arcs from a and from b to m, and from there to y and to z. Nothing reaches the island."""
    names = ["island", "a", "b", "m", "y", "z"]
    graph = posp.Graph(6, [1, 2, 3, 3], [3, 3, 4, 5], vertex_names=names, arc_names=["am", "bm", "my", "mz"])
    return posp.Instance(graph, {"minutes": [1, 1, 2, 5], "toll": [0, 0, 4, 1]})


@pytest.mark.parametrize("again", [live, reopened])
@pytest.mark.parametrize("seed", range(8))
def test_ends_with_values_against_exhaustive_search(seed, again):
    graph, costs = random_graph(seed)
    instance, ends = posp.Instance(graph, list(costs.T)), {"sources": by_criterion(STARTS)}
    each = again(instance.solve(**ends, targets=by_criterion(FINISHES)))
    for target, finish in FINISHES.items():
        assert weights(each.front(target)) == exhaustive(graph, costs, STARTS, {target: finish})
    front = again(instance.solve(**ends, targets=by_criterion(FINISHES), any_target=True)).front()
    assert weights(front) == exhaustive(graph, costs, STARTS, FINISHES)
    for path in [*front, *each.fronts()]:
        assert path.weight == tuple(costs[path.arcs].sum(axis=0) + STARTS[path.source] + FINISHES[path.target])
        assert path.vertices == [path.source, *graph.heads[path.arcs]]
    everywhere = again(instance.solve(**ends))
    for vertex in range(7):
        assert weights(everywhere.front(vertex)) == exhaustive(graph, costs, STARTS, {vertex: (0, 0)})


@pytest.mark.parametrize("seed", range(4))
def test_ends_of_a_space_against_exhaustive_search(seed):
    graph, costs = random_graph(seed)
    instance, starts = posp.Instance(graph, pair_space(costs)), dict.fromkeys(STARTS, (0, 0))
    each = instance.solve(sources=[5, 1], targets=np.array([6, 0]))
    for target in (6, 0):
        assert sorted(weights(each.front(target))) == exhaustive(graph, costs, starts, {target: (0, 0)})
    front = instance.solve(sources={5, 1}, targets=[6, 0], any_target=True).front()
    assert sorted(weights(front)) == exhaustive(graph, costs, starts, {6: (0, 0), 0: (0, 0)})


def test_a_space_is_told_the_real_target():
    minutes = {"am": 1, "bm": 1, "my": 2, "mz": 5}
    space = posp.Space(
        0,
        lambda w, arc: w + minutes[arc],
        operator.le,
        no_later=operator.le,
        properties=MONOID,
        accepts=lambda w, target: {"y": False, "z": True}[target],
        bound=lambda w, vertex, target: w + {"y": 0, "z": 0}[target],
    )
    front = posp.solve(fork().graph, space, "a", targets=["y", "z"], any_target=True).front()
    assert [(path.weight, path.target) for path in front] == [(6, "z")]


@pytest.mark.parametrize("again", [live, reopened])
def test_fronts_are_in_the_order_of_the_targets(again):
    result = again(fork().solve("a", targets=["z", "island", "m", "y", "z"]))
    assert (result.sources, result.target, result.targets) == (["a"], None, ["z", "island", "m", "y"])
    assert [weights(result.front(target)) for target in result.targets] == [[(6, 1)], [], [(1, 0)], [(3, 4)]]
    assert [result.front(target).ideal("minutes") for target in result.targets] == [6, None, 1, 3]
    assert (result.fronts().ends.tolist(), result.fronts().values("toll").tolist()) == (["z", "m", "y"], [1, 0, 4])
    assert repr(result) == "<posp.Result from 'a' to 4 targets: complete>"
    with pytest.raises(TypeError, match="several targets"):
        result.front()
    with pytest.raises(ValueError, match="'b' has no front"):
        result.front("b")


@pytest.mark.parametrize("again", [live, reopened])
def test_any_target_has_one_front(again):
    result = again(fork().solve("a", targets=["z", "y"], any_target=True))
    assert [(path.weight, path.target) for path in result.front()] == [((3, 4), "y"), ((6, 1), "z")]
    assert (result.target, result.targets, result.fronts().ends.tolist()) == (None, ["z", "y"], [None])
    with pytest.raises(ValueError, match="one front over all its targets"):
        result.front("y")
    nothing = again(fork().solve("a", "island", any_target=True))
    assert (len(nothing.front()), nothing.fronts().ends.tolist(), nothing.targets) == (0, [], ["island"])


def test_one_of_targets_is_the_target():
    result = fork().solve("a", targets={"y": {"toll": 0.5}})
    assert (result.target, result.targets, weights(result.front())) == ("y", ["y"], [(3, 4.5)])


@pytest.mark.parametrize("again", [live, reopened])
def test_tied_paths_start_at_their_own_sources(again):
    result = again(fork().solve(sources=["b", "a"], target="y", path_set="maximal"))
    assert (result.source, result.sources, result.front().path_count) == ("b", ["b", "a"], 2)
    assert sorted(path.vertices for path in result.front().with_ties()) == [list("amy"), list("bmy")]


def test_a_source_can_have_values_to_choose_from():
    result = fork().solve(sources={"a": [{"minutes": 9}, {"toll": 2}], "island": None}, target="m")
    assert (result.sources, weights(result.front())) == (["a", "island"], [(1, 2), (10, 0)])


def test_start_holds_where_a_source_has_none():
    ends = {"sources": {"a": {"minutes": 20}, "b": {"toll": 3}}, "target": "m"}
    assert weights(fork().solve(**ends, start={"minutes": 10}).front()) == [(11, 3), (21, 0)]
    clock = posp.Instance(triangle(), posp.Arrival([4, 3, 9], windows={1: (0, 10)}))
    assert [clock.solve(0, 2, start={0: time}).front()[0].weight for time in (6, 7)] == [13, 16]


@pytest.mark.parametrize("rule", ["walk", "elementary"])
@pytest.mark.parametrize("seed", range(4))
def test_round_trips_against_exhaustive_search(seed, rule):
    graph, costs = random_graph(seed)
    leaving = np.flatnonzero(graph.tails == 2)
    tours = [[arc, *rest] for arc in leaving for rest in simple_paths(graph, graph.heads[arc], 2)]
    expected = efficient(tuple(costs[arcs].sum(axis=0).tolist()) for arcs in tours)
    for parts in (list(costs.T), pair_space(costs)):
        result = posp.solve(graph, parts, 2, round_trip=True, rule=rule)
        assert (result.target, sorted(weights(result.front()))) == (2, expected)


@pytest.mark.parametrize("threads", [1, 2])
def test_a_matrix_against_exhaustive_search(threads):
    graph, costs = random_graph(3)
    instance = posp.Instance(graph, list(costs.T))
    matrix = instance.solve_matrix([4, 0, 2], by_criterion(FINISHES), threads=threads, start={1: 5})
    assert [(row.source, row.targets) for row in matrix] == [(source, [6, 0, 3]) for source in (4, 0, 2)]
    for row in matrix:
        for target, finish in FINISHES.items():
            assert weights(row.front(target)) == exhaustive(graph, costs, {row.source: (0, 5)}, {target: finish})


def test_a_matrix_with_a_space_and_a_transform():
    instance = fork().with_space(posp.Space((0,), lambda w, arc: (w[0] + 1,), all_leq))
    matrix = instance.solve_matrix(["a", "m"], ["z", "y"], transform=lambda row: weights(row.fronts()))
    assert matrix == [[(6, 1, (2,)), (3, 4, (2,))], [(5, 1, (1,)), (2, 4, (1,))]]


def test_explain_and_audit_take_ends():
    ends = {"sources": ["a", "b"], "targets": ["y", "z"], "any_target": True}
    assert fork().explain(**ends, best="toll").guarantee == "best"
    assert not fork().audit(**ends).is_refuted


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({}, TypeError, "needs a source"),
        ({"source": 0, "sources": [1]}, ValueError, "source contradicts sources"),
        ({"source": 0, "target": 1, "targets": [1]}, ValueError, "target contradicts targets"),
        ({"sources": []}, ValueError, "sources needs at least one"),
        ({"source": 0, "targets": {}}, ValueError, "targets needs at least one"),
        ({"sources": 0}, TypeError, "sources must be"),
        ({"source": 0, "targets": [1, 3]}, posp.IdError, r"targets\[1\] is 3"),
        ({"sources": {0: 5}}, TypeError, r"sources\[0\] must be a mapping"),
        ({"sources": {0: []}}, TypeError, r"sources\[0\] must be a mapping"),
        ({"sources": {0: {"hours": 5}}}, KeyError, "hours"),
        ({"sources": {0: {"zones": 5}}}, ValueError, "this is a set"),
        ({"source": 0, "start": {"minutes": np.nan}}, ValueError, "NaN"),
        ({"source": 0, "start": 5}, TypeError, "start must be a mapping"),
        ({"source": 0, "any_target": True}, ValueError, "needs targets"),
        ({"source": 0, "target": 2, "round_trip": True}, ValueError, "at one vertex"),
        ({"source": 0, "round_trip": "yes"}, TypeError, "True or False"),
    ],
)
def test_wrong_ends_are_refused(arguments, error, message):
    with pytest.raises(error, match=message):
        fares().solve(**arguments)


def test_a_wrong_matrix_is_refused():
    with pytest.raises(TypeError, match="use the option start"):
        fork().solve_matrix({"a": {"minutes": 1}}, ["y"])
    with pytest.raises(ValueError, match="targets needs at least one"):
        fork().solve_matrix(["a"], [])
