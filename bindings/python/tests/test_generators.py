"""Graphs that Python functions make as the search goes."""

import math
import pickle
import random

import pytest

import posp

FAR = 2**70


def stair_arcs(step):
    """One step takes 2 seconds; two at once take 3 and a unit of effort."""
    yield step + 1, f"walk {step}", (2, 0)
    yield step + 2, f"jump {step}", (3, 1)


STAIRS = posp.Generator(["seconds", "effort"], stair_arcs)


def weights(front):
    return [path.weight for path in front]


def test_an_endless_graph_has_a_front_in_its_own_names():
    found = posp.explore(STAIRS, FAR, FAR + 6)
    for result in (found, pickle.loads(pickle.dumps(found))):
        assert (result.is_complete, result.source, result.targets) == (True, FAR, [FAR + 6])
        assert weights(result.front()) == [(9, 3), (10, 2), (11, 1), (12, 0)]
        quickest = result.front(FAR + 6)[0]
        assert quickest.vertices == [FAR, FAR + 2, FAR + 4, FAR + 6]
        assert quickest.arcs == [f"jump {FAR + step}" for step in (0, 2, 4)]
        assert result.front().values("effort").tolist() == [3, 2, 1, 0]
        for other in (FAR + 1, 5):
            with pytest.raises(ValueError, match=f"vertex {other} has no front"):
                result.front(other)


@pytest.mark.parametrize("seed", range(10))
def test_the_fronts_are_those_of_exhaustive_search(seed):
    draw = random.Random(seed)
    cells = [(x, y) for x in range(2) for y in range(3)]
    arcs = [(draw.choice(cells), draw.choice(cells), (draw.randint(1, 20), draw.randint(1, 20))) for _ in range(20)]

    def out_of(cell):
        return [(head, index, costs) for index, (tail, head, costs) in enumerate(arcs) if tail == cell]

    def sums(path, target, first=0, second=0):
        if path[-1] == target:
            yield first, second
        for head, _, (a, b) in out_of(path[-1]):
            if head not in path:
                yield from sums([*path, head], target, first + a, second + b)

    generator = posp.Generator(2, out_of)
    everywhere = posp.explore(generator, cells[3])
    for target in cells:
        every = set(sums([cells[3]], target))
        expected = sorted(w for w in every if not any(v != w and v[0] <= w[0] and v[1] <= w[1] for v in every))
        front = posp.explore(generator, cells[3], target).front()
        assert weights(front) == weights(everywhere.front(target)) == expected
        for path in front:
            assert path.vertices == [cells[3], *(arcs[index][1] for index in path.arcs)]


def test_a_bound_keeps_the_search_from_vertices_without_a_way():
    asked = []

    def arcs(step):
        asked.append(step)
        return stair_arcs(step)

    bounded = posp.Generator(2, arcs, bound=lambda step, top: None if step > top else (1.5 * (top - step), 0))
    assert weights(posp.explore(bounded, 10, 14).front()) == [(6, 2), (7, 1), (8, 0)]
    assert len(set(asked)) == len(asked)
    assert max(asked) <= 14
    assert weights(posp.explore(bounded, 14, 10).front()) == []


def test_ties_and_cycles_have_names():
    tied = posp.explore(STAIRS, 10, 13, path_set="maximal").front()[0]
    assert sorted((path.vertices, path.arcs) for path in tied.ties()) == [
        ([10, 11, 13], ["walk 10", "jump 11"]),
        ([10, 12, 13], ["jump 10", "walk 12"]),
    ]
    ring = posp.Generator(1, lambda vertex: [(-vertex, f"from {vertex}", [0])])
    assert sorted(posp.explore(ring, 7, path_set="maximal").cycle) == ["from -7", "from 7"]


def test_options_and_limits():
    near = posp.explore(STAIRS, 10, max={"seconds": 5})
    assert sorted(near.fronts().ends) == [10, 11, 12, 13]
    assert (weights(near.front(99)), near.front(99).ideal("seconds")) == ([], None)
    assert weights(posp.explore(STAIRS, 0, 6, best="seconds").front()) == [(9, 3)]
    assert posp.explore(STAIRS, 0, max_labels=100).outcome == posp.Outcome.LABEL_LIMIT
    assert posp.explore(STAIRS, 0, progress=lambda stats: False).outcome == posp.Outcome.CANCELLED
    halves = posp.Generator(1, lambda step: [(step + 1, None, [0.5])])
    assert weights(posp.explore(halves, 0, 3).front()) == [(1.5,)]


@pytest.mark.parametrize("error", [LookupError("no tile"), KeyboardInterrupt()])
def test_an_exception_in_a_callback_comes_back_unchanged(error):
    def arcs(step):
        yield from stair_arcs(step)
        if step == 3:
            raise error

    def bound(step, top):
        raise error

    for generator in (posp.Generator(2, arcs), posp.Generator(2, stair_arcs, bound=bound)):
        with pytest.raises(type(error)) as raised:
            posp.explore(generator, 0, 9)
        assert raised.value is error
    assert weights(posp.explore(posp.Generator(2, arcs), 4, 6).front()) == [(3, 1), (4, 0)]


@pytest.mark.parametrize(
    ("arc", "kind", "words"),
    [
        (("b", "ab", (1, -1)), ValueError, "arc 'ab' out of vertex 'a': criterion 1 is -1"),
        (("b", "ab", (math.nan, 1)), ValueError, "criterion 0 is nan"),
        (("b", "ab", (1,)), ValueError, "has 1 values, but needs 2"),
        (("b", "ab", (1, "2")), TypeError, "must be an int or a float"),
        (("b", "ab", (1, FAR)), OverflowError, "64 bits"),
        (("b", "ab", {0: 1, 1: 1}), TypeError, "a sequence of numbers"),
        (("b", (1, 1)), TypeError, "head, arc, values"),
        (([], "ab", (1, 1)), TypeError, "unhashable"),
        ((None, "ab", (1, 1)), TypeError, "cannot be None"),
    ],
)
def test_a_bad_arc_is_refused(arc, kind, words):
    with pytest.raises(kind, match=words):
        posp.explore(posp.Generator(2, lambda vertex: [arc]), "a", "b")


@pytest.mark.parametrize(
    ("attempt", "kind", "words"),
    [
        (lambda: posp.Generator(0, stair_arcs), ValueError, "needs a criterion"),
        (lambda: posp.Generator("seconds", stair_arcs), TypeError, "a list of names"),
        (lambda: posp.Generator(["a", "a"], stair_arcs), ValueError, "two criteria"),
        (lambda: posp.Generator(2, []), TypeError, "callable"),
        (lambda: posp.explore(stair_arcs, 0, 1), TypeError, "posp.Generator"),
        (lambda: posp.explore(posp.Generator(2, stair_arcs, bound=lambda *_: [1]), 7, 9), ValueError, "vertex 7 has 1"),
        (lambda: posp.explore(posp.Generator(1, list, bound=lambda *_: [math.nan]), 7, 9), ValueError, "7 is NaN"),
        (lambda: posp.explore(STAIRS, 0, round_trip=True), ValueError, "one source"),
        (lambda: posp.explore(STAIRS, 0, 1, ng_route={0: [1]}), ValueError, "whole graph"),
        (lambda: posp.explore(STAIRS, 0, 1, best="cents"), KeyError, "cents"),
    ],
)
def test_bad_arguments_are_refused(attempt, kind, words):
    with pytest.raises(kind, match=words):
        attempt()
