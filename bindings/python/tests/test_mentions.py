"""An error of the library has the ids that it is about as data."""

import pickle

import pytest

import posp
from support import fares


def marked(error: BaseException) -> str:
    text = str(error)
    for mention in reversed(posp.mentions(error)):
        spelled = text[mention.span]
        assert mention.id == (0 if mention.role in ("option", "argument") else int(spelled))
        text = f"{text[: mention.span.start]}<{mention.role} {spelled}>{text[mention.span.stop :]}"
    return text


def test_spans_count_characters_and_a_name_is_no_id() -> None:
    with pytest.raises(OverflowError) as caught:
        posp.solve(posp.Graph(3, [0, 1], [1, 2]), {"Größe 🚚, arc 3": [2**63 - 10, 100]}, 0)
    assert caught.type is OverflowError
    assert marked(caught.value) == 'criterion <criterion 0> ("Größe 🚚, arc 3"): the sum overflows along arc <arc 1>'


def test_a_batch_names_its_query_and_a_pickle_keeps_that() -> None:
    with pytest.raises(ValueError, match="best") as caught:
        fares().solve_batch([0] * 13, [2] * 12 + [None], best=0, threads=2)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert marked(copy) == "query <query 12>: <option best> needs a <option target>"
    assert set(posp.mentions(copy)) == set(posp.mentions(caught.value))


def test_other_exceptions_have_none() -> None:
    assert posp.mentions(ValueError("arc 3")) == ()
