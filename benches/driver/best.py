"""One best path within a limit."""

from __future__ import annotations

import statistics
from collections.abc import Iterator
from functools import partial

from .figures import Figure
from .programs import expect, weights
from .suites import Bench, Suite

PERCENTAGES = 20, 50, 80
# Of rcsp1 to rcsp24 in the OR-Library (Beasley and Christofides, 1989). One has no feasible path.
RCSP_OPTIMA = 131, 131, 2, 2, 100, 100, 6, 14, 420, 420, 6, 6, 448, None, 9, 17, 652, 652, 6, 6, 858, 858, 4, 5


def best(bench: Bench) -> Iterator[Figure]:
    """The shortest path within a time limit, on an index: the whole front / --best."""
    suite = bench.suite("ny2")
    with bench.programs.indexed(suite.graph) as (saved, _):
        yield _random_queries(bench, suite, str(saved))
        yield from _largest_fronts(bench, suite, str(saved))


def _random_queries(bench: Bench, suite: Suite, index: str) -> Figure:
    """One limit for all queries, as a server has: each quartile of the times in the middle of the fronts."""
    posp, arguments = bench.programs.posp, [index, "--no-paths"]
    fronts = [weights(answer) for answer in posp(arguments, suite.queries).answers]
    limits = [round(limit) for limit in statistics.quantiles(front[len(front) // 2][1] for front in fronts if front)]
    limited = [partial(posp, [*arguments, "--best", "0", f"--max=1={limit}"], suite.queries) for limit in limits]
    whole, *runs = bench.programs.race(partial(posp, arguments, suite.queries), *limited)
    expect(whole.fingerprints, suite.known or whole.fingerprints, "the fronts")
    for limit, run in zip(limits, runs, strict=True):
        expected = [sorted(weight for weight in front if weight[1] <= limit)[:1] for front in fronts]
        expect([weights(answer) for answer in run.answers], expected, f"the best paths within {limit}")
    slowest = max(run.seconds for run in runs)
    detail = f"{whole.seconds:.3f} / {slowest:.3f} s, at the slowest of {len(limits)} limits"
    return Figure(f"{suite.name}, random queries", whole.seconds / slowest, detail, 1.5)


def _largest_fronts(bench: Bench, suite: Suite, index: str) -> Iterator[Figure]:
    """Limits that bind, each for one query."""
    programs, graph = bench.programs, [index]
    known = suite.known or programs.yardstick(suite.graph, suite.queries).fingerprints
    wholes, bests = [], []
    for expected, query in sorted(zip(known, suite.queries, strict=True), reverse=True)[:6]:
        (whole,) = programs.race(partial(programs.posp, [*graph, "--no-paths"], [query]))
        expect(whole.fingerprints, [expected], f"{query}: the front")
        front = weights(whole.answers[0])
        fastest, slowest = front[-1][1], front[0][1]
        for percentage in PERCENTAGES:
            limit = fastest + (slowest - fastest) * percentage // 100
            (run,) = programs.race(partial(programs.posp, [*graph, "--best", "0", f"--max=1={limit}"], [query]))
            expect(weights(run.answers[0]), [min(w for w in front if w[1] <= limit)], f"{query} within {limit}")
            wholes.append(whole)
            bests.append(run)
    for statistic, digits, target in (("labels", 0, None), ("seconds", 3, 1.5)):
        theirs, ours = (sum(run.total(statistic) for run in runs) for runs in (wholes, bests))
        detail = f"{theirs:,.{digits}f} / {ours:,.{digits}f} over {len(bests)} limits"
        yield Figure(f"{suite.name}, {statistic}", theirs / ours, detail, target)


def rcsp(bench: Bench) -> Iterator[Figure]:
    """The 24 OR-Library instances, with their optima checked: the whole front within the limits / --best."""
    assert bench.data
    wholes = bests = 0.0
    for number, optimum in enumerate(RCSP_OPTIMA, 1):
        solve = [str(bench.data / f"rcsp/rcsp{number}.txt"), "--no-paths"]
        posp = bench.programs.posp
        whole, run = bench.programs.race(partial(posp, solve), partial(posp, [*solve, "--best", "0"]))
        for answer in whole.answers + run.answers:
            expect(min((weight[0] for weight in weights(answer)), default=None), optimum, f"rcsp{number}")
        wholes, bests = wholes + whole.seconds, bests + run.seconds
    yield Figure("all optima found", wholes / bests, f"{wholes:7.3f} s / {bests:7.3f} s")
