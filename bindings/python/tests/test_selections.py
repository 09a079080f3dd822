"""Approximate fronts, alternatives and ranked paths."""

import pickle

import numpy as np
import pytest

import posp
from support import fares, ladder, random_graph, simple_paths, weights


def test_epsilon_covers_a_long_front_with_few_real_paths():
    bits = np.repeat(2 ** np.arange(8), 2)
    upper = bits * np.tile([1, 0], 8)
    costs = np.column_stack([upper, bits - upper]) + 10
    result = posp.solve(ladder(8), list(costs.T), 0, 8, epsilon=0.25)
    found = weights(result.front())
    assert (result.guarantee, result.is_complete) == (posp.Guarantee.APPROXIMATE, True)
    assert len(found) < 64
    assert found == [tuple(costs[path.arcs].sum(axis=0)) for path in result.front()]
    for share in range(256):
        assert any(a <= 1.25 * (80 + share) and b <= 1.25 * (335 - share) for a, b in found)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"alternatives": 3}, [(10, 9), (20, 1)]),
        ({"alternatives": 3, "overlap": 0.95}, [(10, 9), (11, 5), (20, 1)]),
        ({"alternatives": 2, "overlap": 1}, [(10, 9), (20, 1)]),
    ],
)
def test_alternatives_share_no_more_than_the_overlap(options, expected):
    # The two quick paths share 9 of the quicker one's 10 minutes.
    graph = posp.Graph(3, [0, 1, 1, 0], [1, 2, 2, 2])
    result = pickle.loads(pickle.dumps(posp.solve(graph, [[9, 1, 2, 20], [0, 9, 5, 1]], 0, 2, **options)))
    assert (result.guarantee, sorted(weights(result.front()))) == ("alternatives", expected)


@pytest.mark.parametrize("seed", range(6))
def test_ranked_against_exhaustive_search(seed):
    graph, costs = random_graph(seed)
    result = posp.solve(graph, list(costs.T), 0, 6, best=1, count=5, ranked=True, rule="elementary")
    paths = simple_paths(graph, 0, 6)
    assert result.guarantee == "ranked"
    assert result.front().values(1).tolist() == sorted(costs[arcs, 1].sum() for arcs in paths)[:5]
    assert len({tuple(path.arcs) for path in result.front() if path.arcs in paths}) == len(result.front())


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"epsilon": -1}, ValueError, "0 or more"),
        ({"epsilon": "0.1"}, TypeError, "epsilon must be"),
        ({"epsilon": 0.1, "best": 0}, ValueError, "contradicts"),
        ({"alternatives": 0}, ValueError, "at least 1"),
        ({"alternatives": 1.5}, TypeError, "alternatives must be"),
        ({"alternatives": 2, "overlap": 2}, ValueError, "from 0 to 1"),
        ({"overlap": 0.5}, ValueError, "needs alternatives"),
        ({"ranked": True}, ValueError, "needs best"),
        ({"ranked": 3, "best": 0}, TypeError, "True or False"),
    ],
)
def test_wrong_options_are_refused(options, error, message):
    with pytest.raises(error, match=message):
        fares().solve(0, 2, **options)
