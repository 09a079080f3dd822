"""Small instances, exhaustive search, and fresh interpreters."""

import operator
import random
import subprocess
import sys
import textwrap
from pathlib import Path

import numpy as np

import posp

ROOT = Path(__file__).resolve().parents[3]
MONOID = posp.Property.WEAKLY_INDEPENDENT | posp.Property.ARC_INCREASING
MINUTES = [4, 3, 9]
ZONES = [{1}, {2}, {1}]


def triangle():
    return posp.Graph(3, tails=[0, 1, 0], heads=[1, 2, 2])


def fares():
    return posp.Instance(triangle(), {"minutes": posp.Sum(MINUTES), "zones": posp.Set(ZONES)})


def minutes_space(**changes):
    return posp.Space(**{"start": 0, "extend": lambda w, arc: w + MINUTES[arc], "leq": operator.le, **changes})


def all_leq(a, b):
    return all(x <= y for x, y in zip(a, b, strict=True))


def pair_space(costs, **settings):
    """Adds the two columns of `costs`."""
    rows = np.asarray(costs).tolist()
    return posp.Space((0, 0), lambda w, arc: (w[0] + rows[arc][0], w[1] + rows[arc][1]), all_leq, **settings)


def random_graph(seed, vertices=7, arcs=20, low=1, high=9):
    """A graph, and two costs for each arc."""
    draw = random.Random(seed).randint
    ends = np.array([[draw(0, vertices - 1) for _ in range(arcs)] for _ in range(2)])
    return posp.Graph(vertices, *ends), np.array([[draw(low, high), draw(low, high)] for _ in range(arcs)])


def ladder(rungs):
    """A chain with two parallel arcs at each step."""
    tails = np.repeat(np.arange(rungs), 2)
    return posp.Graph(rungs + 1, tails, tails + 1)


def endless():
    """Three sums on a ladder of 40 rungs, such that each of its 2^40 paths is efficient."""
    bits = np.repeat(2 ** np.arange(40), 2)
    upper = bits * np.tile([1, 0], 40)
    return posp.Instance(ladder(40), [upper, bits - upper, upper % 7])


def simple_paths(graph, source, target):
    """The arcs of every path that repeats no vertex."""
    tails, heads = graph.tails.tolist(), graph.heads.tolist()

    def onward(vertices, arcs):
        if vertices[-1] == target:
            yield arcs
            return
        for arc, (tail, head) in enumerate(zip(tails, heads, strict=True)):
            if tail == vertices[-1] and head not in vertices:
                yield from onward([*vertices, head], [*arcs, arc])

    return list(onward([source], []))


def efficient(sums):
    sums = set(sums)
    return sorted(one for one in sums if not any(other != one and all_leq(other, one) for other in sums))


def efficient_sums(graph, costs, source, target):
    return efficient(tuple(costs[arcs].sum(axis=0).tolist()) for arcs in simple_paths(graph, source, target))


def weights(front):
    return [path.weight for path in front]


def run_python(source):
    """Runs a program that may use this module, and returns its output. It must end well and warn of nothing."""
    command = [sys.executable, "-X", "faulthandler", "-c", "import posp, support\n" + textwrap.dedent(source)]
    done = subprocess.run(command, cwd=Path(__file__).parent, capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout
