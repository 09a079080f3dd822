"""Index files. Running this file with the path of the `posp` program writes the samples that it has made."""

import datetime
import json
import operator
import pickle
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import posp
import test_pickles
from posp import _c, _index_file
from support import MINUTES, fares, minutes_space, triangle, weights

SAMPLES = Path(__file__).with_name("data")
LABELLED = {"vertices": 3, "arcs": [[0, 1], [1, 2], [0, 2]], "criteria": [{"kind": "sum", "values": MINUTES}]}
# For each sample, the file that `posp index` has read, and its flags.
INPUTS = {
    "named.csv": (
        "from,to,minutes,zone\nhome,park,4,A\npark,Zürich,3,B\nhome,Zürich,9,A\npark,park,1,A\n",
        ["--undirected", "--criteria", "minutes,zone:set"],
    ),
    "numbered.csv": (
        "from,to,minutes,zone\n-5,70,4,8\n70,9000000000,3,6\n",
        ["--criteria", "minutes,zone:set"],
    ),
    "counted.gr": ("p sp 3 3\na 1 2 4\na 2 3 3\na 1 3 9\n", []),
    "packed.gr": ("p sp 900 2\na 800 2 4\na 2 500 3\n", []),
    "labelled.json": (json.dumps({**LABELLED, "vertex_names": ["a", "b", "c"]}), []),
    "repeated.json": (json.dumps({**LABELLED, "vertex_names": ["a", "b", "a"]}), []),
}


@pytest.fixture
def file(tmp_path):
    return tmp_path / "straße.posp"


def reopened(instance, file, **settings):
    instance.save(file, **settings)
    return posp.Instance.open(file)


def spelt(front):
    return [(path.weight, path.vertices, path.arcs) for path in front]


def metadata(file):
    return json.loads(_c.get_list(np.uint8, _c.lib.posp_instance_metadata, posp.Instance.open(file)._handle).tobytes())


def with_metadata(raw, file):
    """As another program would write it."""
    _index_file.save_index(fares()._handle, file, raw)
    return posp.Instance.open(file)


def test_every_kind_of_criterion_comes_back(file):
    opened = reopened(test_pickles.sample()["instance"], str(file))
    assert opened.names == ("minutes", *[None] * 8)
    assert " ".join(opened.kinds) == "sum set bottleneck interval arrival battery replenish best table"
    test_pickles.check({**test_pickles.sample(), "instance": opened})


@pytest.mark.parametrize(
    "names",
    [
        ["a", "ü\n", "7"],
        [30, -2, 2**40],
        [1, "1", 2**70],
        [(0, 1), (0, ("a", None)), 0.1],
        np.array([5, 3, 4], np.uint8),
        np.array(["x", "y", "z"]),
        [np.int64(4), np.str_("a"), np.float64(0.5)],
    ],
    ids=str,
)
def test_names_come_back(names, file):
    a, b, c = names
    graph = posp.Graph(3, [0, 1, 0], [1, 2, 2], vertex_names=names, arc_names=names)
    opened = reopened(posp.Instance(graph, [MINUTES, posp.Set([[a], [b, c], [a]])]), file)
    assert spelt(opened.solve(a, c).front()) == [((7, {a, b, c}), [a, b, c], [a, b]), ((9, {a}), [a, c], [c])]


def test_other_programs_find_the_names(file):
    for names, expected in [(list("abc"), "vertex_names"), ([9, 4, 6], "vertex_ids")]:
        graph = posp.Graph(3, [0, 1, 0], [1, 2, 2], vertex_names=names, directed=False)
        posp.Instance(graph, [MINUTES, posp.Set([7, 8, 7])]).save(file)
        assert {expected: names, "members": [None, ["7", "8"]], "undirected": True}.items() <= metadata(file).items()


def test_the_arcs_of_imported_graphs_keep_their_names(file):
    city = nx.MultiGraph([("a", "b", "bus", {"weight": 4}), ("b", "b", 0, {"weight": 1}), ("b", "c", 0, {"weight": 3})])
    opened = reopened(posp.Instance(city, "weight"), file)
    assert spelt(opened.solve("c", "a").front()) == [(7, list("cba"), [("c", "b", 0), ("b", "a", "bus")])]
    assert weights(opened.with_values(0, [10, 1, 20]).solve("c", "a").front()) == [30]
    assert weights(opened.without_arcs([("b", "c", 0)]).solve("c", "a").front()) == []
    matrix = scipy.sparse.csr_array([[0, 4], [0, 0]])
    assert spelt(reopened(posp.Instance(matrix, "weight"), file).solve(0, 1).front()) == [(4, [0, 1], [(0, 1)])]
    frame = pd.DataFrame({"from": ["a"], "to": ["b"], "weight": [4]}, index=[12])
    assert spelt(reopened(posp.Instance(frame, "weight"), file).solve("a", "b").front()) == [(4, ["a", "b"], [12])]


@pytest.mark.parametrize("name", [datetime.date(2020, 1, 1), frozenset(), b"a", (1, np.inf), np.timedelta64(5, "ns")])
def test_a_name_that_json_cannot_hold_is_refused(name, file):
    graph = posp.Graph(3, [0, 1, 0], [1, 2, 2], vertex_names=["a", name, "c"])
    for instance in (posp.Instance(graph, [MINUTES]), posp.Instance(triangle(), posp.Set([[name], [], []]))):
        with pytest.raises(TypeError, match="names=False"):
            instance.save(file)
    assert not file.exists()
    opened = reopened(posp.Instance(graph, [MINUTES]), file, names=False)
    assert spelt(opened.solve(0, 2).front()) == [((7,), [0, 1, 2], [0, 1])]


def test_the_contraction_is_saved(file):
    chain = posp.Instance(posp.Graph(500, range(499), range(1, 500)), posp.Sum([1] * 499))
    assert chain.prepare().core_vertices < 50
    result = reopened(chain, file).solve(0, 499)
    assert spelt(result.front()) == [(499, list(range(500)), list(range(499)))]
    assert result.stats.labels < 100


def test_turns_and_changes_are_saved(file):
    instance = posp.Instance(triangle(), posp.Sum(MINUTES, vertex_values=[1, 0, 0]))
    opened = reopened(instance.with_turns([posp.Turn(0, 1, {0: 5})]).without_arcs([2]), file)
    assert weights(opened.solve(0, 2).front()) == [13]
    assert weights(reopened(opened.with_values(0, [1, 1, 1]), file).solve(0, 2).front()) == [8]


def test_a_space_is_added_after_opening(file):
    opened = reopened(fares().with_space(minutes_space()), file)
    assert opened.kinds == ("sum", "set")
    assert weights(opened.with_space(minutes_space()).solve(0, 2).front()) == [(7, {1, 2}, 7), (9, {1}, 9)]
    only_graph = reopened(posp.Instance(triangle(), minutes_space()), file)
    assert weights(only_graph.with_space(minutes_space()).solve(0, 2).front()) == [7]


def test_a_pickle_has_the_path_and_the_changes(file, monkeypatch):
    graph = posp.Graph(5000, [0, 1, 0, 0], [1, 2, 2, 2], vertex_names=[f"v{index}" for index in range(5000)])
    posp.Instance(graph, {"minutes": [4, 3, 9, 1]}).save(file)
    monkeypatch.chdir(file.parent)
    opened = posp.Instance.open(file.name)
    monkeypatch.chdir(SAMPLES)
    changed = opened.with_values("minutes", [1, 1, 9, 1]).without_arcs([3]).with_turns([posp.Turn(0, 1, {0: 2})])
    changed = changed.with_space(posp.Space(0, operator.add, operator.le))
    for instance, expected in [(opened, [(1,)]), (changed, [(4, 1)])]:
        stream = pickle.dumps(pickle.loads(pickle.dumps(instance)))
        assert len(stream) < 2000
        assert weights(pickle.loads(stream).solve("v0", "v2").front()) == expected
    assert weights(posp.solve(pickle.loads(pickle.dumps(opened.graph)), [[1, 1, 5, 5]], "v0", "v2").front()) == [(2,)]


def test_a_pickle_needs_the_same_file(file):
    opened = reopened(fares(), file)
    stream, copy = pickle.dumps(opened), shutil.copy(file, file.with_name("copy"))
    fares().with_values(0, [4, 3, 8]).save(file)
    with pytest.raises(ValueError, match="has changed"):
        pickle.loads(stream)
    file.unlink()
    with pytest.raises(FileNotFoundError):
        pickle.loads(stream)
    shutil.copy(copy, file)
    assert weights(pickle.loads(stream).solve(0, 2).front()) == [(7, {1, 2}), (9, {1})]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("named", ((7, {"A", "B"}), ["Zürich", "park", "home"], [1, 0])),
        ("numbered", ((7, {8, 6}), [-5, 70, 9000000000], [0, 1])),
        ("counted", ((7,), [1, 2, 3], [0, 1])),
        ("packed", ((7,), [800, 2, 500], [0, 1])),
        ("labelled", ((7,), ["a", "b", "c"], [0, 1])),
        ("repeated", ((7,), [0, 1, 2], [0, 1])),
    ],
)
def test_an_index_of_the_command_line(name, expected):
    vertices = expected[1]
    assert spelt(posp.Instance.open(SAMPLES / f"{name}.posp").solve(vertices[0], vertices[-1]).front())[0] == expected


def test_the_edges_of_the_command_line_change_in_both_directions():
    opened = posp.Instance.open(SAMPLES / "named.posp")
    assert weights(opened.without_arcs([1]).solve("Zürich", "home").front()) == [(9, {"A"})]
    assert weights(opened.with_values("minutes", [4, 3, 5, 1]).solve("Zürich", "home").front()) == [(5, {"A"})]


@pytest.mark.parametrize("raw", [b"", b"\xff\x00", b"[1]", b'{"colour": 1, "python": 2}', pickle.dumps(["a", "b"])])
def test_foreign_metadata_is_ignored(raw, file):
    assert spelt(with_metadata(raw, file).solve(0, 2).front())[0] == ((7, {0, 1}), [0, 1, 2], [0, 1])


def test_saving_again_keeps_foreign_keys(file):
    with_metadata(b'{"colour": 1}', file).without_arcs([0]).save(file)
    assert metadata(file) == {"colour": 1}


@pytest.mark.parametrize(
    "wrong",
    [
        {"vertex_names": ["a"]},
        {"vertex_names": ["a", "a", "b"]},
        {"vertex_ids": [1, 2, {}]},
        {"members": 5},
        {"members": [None, "ab"]},
        {"used_vertices": [2, 1]},
        {"undirected": True},
    ],
    ids=str,
)
def test_wrong_metadata_is_refused(wrong, file):
    with pytest.raises(ValueError, match="its metadata"):
        with_metadata(json.dumps(wrong).encode(), file)


def test_wrong_files_are_refused(file):
    with pytest.raises(FileNotFoundError):
        posp.Instance.open(file)
    with pytest.raises(FileNotFoundError, match="straße"):
        fares().save(file / "below")
    with pytest.raises(OSError, match="no regular file"):
        fares().save(file.parent)
    with pytest.raises(ValueError, match="null character"):
        fares().save(f"{file}\0.old")
    with pytest.raises(TypeError):
        posp.Instance.open(3)
    fares().save(file)
    whole = file.read_bytes()
    for content in (b"", b"from,to\n" * 9, whole[:-9], whole[:60] + bytes([whole[60] ^ 1]) + whole[61:]):
        file.write_bytes(content)
        with pytest.raises(ValueError, match="straße"):
            posp.Instance.open(file)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for name, (content, flags) in INPUTS.items():
            source = Path(folder, name)
            source.write_text(content, encoding="utf-8")
            output = SAMPLES / f"{source.stem}.posp"
            subprocess.run([sys.argv[1], "index", source, *flags, "--output", output], check=True)
