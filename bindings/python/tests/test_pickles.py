"""Pickles. Running this file writes the sample of the current format, unless it exists."""

import copy
import itertools
import pickle
from pathlib import Path

import numpy as np
import pytest

import posp
from posp import _stored
from support import MINUTES, ZONES, fares, ladder, minutes_space, triangle, weights

SAMPLES = Path(__file__).with_name("data")
# By hand, for the arcs ab and bc, and for the arc ac.
EXPECTED = [
    (7, {1, 2}, 5, (2, 1), 8.0, 7.0, 3, 8, 0),
    (9, {1}, 2, (1, 0), 9.0, 1.0, 6, 1, 1),
]


def sample():
    graph = posp.Graph(
        3, [0, 1, 0], [1, 2, 2], vertex_names=list("abc"), arc_names=["ab", "bc", "ac"], attributes={"minutes": MINUTES}
    )
    parts = [
        posp.Sum("minutes", start=0, max=100, final_min=1),
        posp.Set(ZONES),
        posp.Bottleneck([5, 6, 2]),
        posp.Interval([1, 1, 1], [0, 1, 0]),
        posp.Arrival(MINUTES, windows={"b": (5, 6)}, profiles={"ac": [(0, 9), (1, 9)]}),
        posp.Battery(MINUTES, 10, chargers={"bc": ([(0, 0), (10, 10)], 1)}),
        posp.Replenish([4, 3, 6], 8, resets=["bc"]),
        posp.Best([0, 8, 1]),
        posp.Table([[0, 1], [0, 1], [1, 1]], elements=2, below=[(0, 1)]),
    ]
    instance = posp.Instance(graph, parts)
    result = instance.solve("a")
    ties = posp.solve(ladder(2), posp.Sum([1] * 4), 0, 2, path_set="maximal")
    views = {"front": result.front("c"), "fronts": result.fronts(), "path": result.front("c")[0]}
    turning = posp.Instance(graph, posp.Sum("minutes", vertex_values={"a": 1}))
    turning = turning.with_turns([posp.Turn("ab", "bc", {"minutes": 1})])
    views |= {"turning": turning, "ends": turning.solve(sources={"b": {0: 9}, "a": None}, targets=["c", "a"])}
    return {"graph": graph, "instance": instance, "result": result, "ties": ties, **views}


def check(opened):
    assert weights(posp.solve(opened["graph"], "minutes", "a", "c").front()) == [7]
    for result in (opened["instance"].solve("a"), opened["result"]):
        front = result.front("c")
        assert weights(front) == EXPECTED
        assert [(path.arcs, path.vertices) for path in front] == [(["ab", "bc"], list("abc")), (["ac"], list("ac"))]
        assert (front.ideal("minutes"), front.nadir(1), front.proved.tolist()) == (7, {1, 2}, [True, True])
        assert (result.source, result.target, result.outcome, result.guarantee) == ("a", None, "complete", "minimal")
        assert (result.sources, result.targets) == (["a"], [])
        assert result.stats.labels > 0
        assert posp.Property.HISTORY_FREE in result.advice.properties
    assert (weights(opened["front"]), opened["path"].weight) == (EXPECTED, EXPECTED[0])
    assert opened["fronts"].ends.tolist() == list("abc")
    assert sorted(path.arcs for path in opened["ties"].front().with_ties()) == [[0, 2], [0, 3], [1, 2], [1, 3]]
    if "turning" in opened:  # The first format has neither turns nor ends.
        assert weights(opened["turning"].solve("a", "c").front()) == [9]
        assert (opened["ends"].sources, opened["ends"].targets) == (["b", "a"], ["c", "a"])
        assert [weights(opened["ends"].front(target)) for target in "ca"] == [[9], [1]]


def reopened(value):
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize("version", range(1, _stored.FORMAT_VERSION + 1))
def test_the_sample_of_each_format_opens(version):
    check(pickle.loads((SAMPLES / f"format-{version}.pickle").read_bytes()))


@pytest.mark.parametrize("again", [reopened, lambda value: reopened(reopened(value)), copy.deepcopy])
def test_round_trip(again):
    check(again(sample()))


def test_unaligned_buffers_out_of_band():
    buffers = []
    stream = pickle.dumps(sample(), protocol=5, buffer_callback=buffers.append)
    check(pickle.loads(stream, buffers=[memoryview(b"x" + buffer.raw())[1:] for buffer in buffers]))


def test_a_later_format_is_refused(monkeypatch):
    with monkeypatch.context() as later:
        later.setattr(_stored, "FORMAT_VERSION", 99)
        stream = pickle.dumps(triangle())
    with pytest.raises(pickle.UnpicklingError, match="format version 99"):
        pickle.loads(stream)


def test_changes_to_an_instance_are_kept():
    instance = fares().with_values("minutes", np.array([1, 1, 5.5]))
    assert weights(reopened(instance).solve(0, 2).front()) == [(2, {1, 2}), (5.5, {1})]
    assert weights(reopened(instance.without_arcs([1])).solve(0, 2).front()) == [(5.5, {1})]


def test_the_result_of_a_space_needs_no_space():
    result = reopened(posp.solve(triangle(), minutes_space(), 1))
    assert [weights(result.front(vertex)) for vertex in range(3)] == [[], [0], [3]]


def test_countless_ties_keep_their_number_and_say_what_is_lost(monkeypatch):
    monkeypatch.setattr("posp._rows.STORED_TIES", 20)
    front = reopened(posp.solve(ladder(60), posp.Sum([1] * 120), 0, 60, path_set="maximal")).front()
    ties = front.with_ties()
    assert (front.path_count, len(set(itertools.islice(ties, 20)))) == (2**60, 20)
    with pytest.raises(LookupError, match="only the first 20"):
        next(ties)


if __name__ == "__main__":
    with (SAMPLES / f"format-{_stored.FORMAT_VERSION}.pickle").open("xb") as file:
        pickle.dump(sample(), file, protocol=4)
