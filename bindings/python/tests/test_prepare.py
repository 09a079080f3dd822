"""Contraction up front, and the option that forbids it."""

import pytest

import posp
from support import MONOID, minutes_space

ARCS = 500


def chain() -> posp.Instance:
    return posp.Instance(posp.Graph(ARCS + 1, range(ARCS), range(1, ARCS + 1)), [[1] * ARCS, [2] * ARCS])


@pytest.mark.parametrize("threads", [None, 1, 2])
def test_a_prepared_query_takes_shortcuts_unless_that_is_forbidden(threads: int | None) -> None:
    instance = chain()
    assert instance.prepare(preprocess=False).core_vertices == ARCS + 1
    done = instance.prepare(threads=threads)
    assert (done.outcome, done.core_vertices < 100, done.stats.seconds > 0) == ("complete", True, True)
    quick, plain = instance.solve(0, ARCS), instance.solve(0, ARCS, preprocess=False)
    assert quick.stats.labels < 100 < ARCS <= plain.stats.labels
    for result in (quick, plain):
        assert [(path.weight, path.arcs) for path in result.front()] == [((ARCS, 2 * ARCS), list(range(ARCS)))]


def test_limits_and_exceptions_stop_it() -> None:
    assert chain().prepare(time_limit=0).outcome == posp.Outcome.TIME_LIMIT
    assert chain().prepare(progress=lambda stats: False).outcome == posp.Outcome.CANCELLED
    with pytest.raises(ZeroDivisionError):
        chain().prepare(progress=lambda stats: 1 / 0, threads=2)


def test_a_space_is_not_called() -> None:
    space = minutes_space(extend=lambda weight, arc: 1 / 0, properties=MONOID)
    assert chain().with_space(space).prepare().outcome == "complete"


def test_wrong_arguments() -> None:
    with pytest.raises(ValueError, match="threads must be at least 1"):
        chain().prepare(threads=0)
    with pytest.raises(TypeError, match="preprocess must be True or False"):
        chain().solve(0, preprocess="no")
