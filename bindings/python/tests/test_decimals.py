"""Decimals are exact, unless binary floats are asked for."""

import pickle
from collections.abc import Callable

import pytest

import posp
from support import weights

CHAIN = posp.Graph(3, [0, 1], [1, 2])
TENTHS = [0.1, 0.2]


@pytest.mark.parametrize(
    ("make", "exact", "binary"),
    [
        (lambda **option: posp.Sum(TENTHS, **option), 0.3, 0.1 + 0.2),
        (lambda **option: posp.Arrival(TENTHS, **option), 0.3, 0.1 + 0.2),
        (lambda **option: posp.Replenish(TENTHS, 9, **option), 0.3, 0.1 + 0.2),
        (lambda **option: posp.Battery(TENTHS, 0.4, **option), 0.1, 0.4 - 0.1 - 0.2),
        (lambda **option: posp.Interval(TENTHS, [0, 0], **option), (0.3, 0), (0.1 + 0.2, 0)),
    ],
)
def test_each_kind_that_adds_and_its_pickle(make: Callable[..., posp.Criterion], exact: object, binary: object) -> None:
    assert exact != binary
    for criterion, expected in [(make(), exact), (make(binary_floats=True), binary)]:
        instance = posp.Instance(CHAIN, criterion)
        for one in (instance, pickle.loads(pickle.dumps(instance))):
            assert weights(one.solve(0, 2).front()) == [expected]


def test_new_values_keep_the_option() -> None:
    instance = posp.Instance(CHAIN, posp.Sum([1, 1], binary_floats=True)).with_values(0, TENTHS)
    for one in (instance, pickle.loads(pickle.dumps(instance))):
        assert weights(one.solve(0, 2).front()) == [0.1 + 0.2]


def test_the_option_is_a_truth_value() -> None:
    with pytest.raises(TypeError, match="binary_floats must be True or False"):
        posp.Instance(CHAIN, posp.Sum(TENTHS, binary_floats="no"))
