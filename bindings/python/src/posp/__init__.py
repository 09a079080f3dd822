"""All efficient paths in a graph whose path weights are partially ordered.

>>> import posp
>>> graph = posp.Graph(3, tails=[0, 1, 0], heads=[1, 2, 2])
>>> weights = {"minutes": posp.Sum([4, 3, 9]), "zones": posp.Set([{1}, {2}, {1}])}
>>> for path in posp.solve(graph, weights, source=0, target=2).front():
...     print(path.weight, path.arcs)
(7, frozenset({1, 2})) [0, 1]
(9, frozenset({1})) [2]

`Space` and `NativeSpace` take weights of your own, `Instance` serves many queries, and `posp.dask` runs them on a
cluster.
"""

from . import _c
from ._advice import Advice, advise
from ._audit import Audit, Finding
from ._criteria import Arrival, Battery, Best, Bottleneck, Criterion, Interval, Replenish, Set, Sum, Table
from ._enums import Algorithm, Claim, Guarantee, Outcome, PathSet, Property, Rule, Verdict
from ._errors import IdError, UnjustifiedError
from ._exploration import Exploration, explore
from ._front import Front, Fronts, Path
from ._generator import Generator
from ._graph import Graph
from ._instance import Instance, solve
from ._mentions import Mention, Role, mentions
from ._native_space import NativeSpace
from ._options import Options
from ._preparation import Preparation
from ._progress import Stats, Token
from ._result import Result
from ._rows import Ragged
from ._space import Space
from ._turns import Turn

__version__: str = _c.text(_c.lib.posp_version())

__all__ = [
    "Advice",
    "Algorithm",
    "Arrival",
    "Audit",
    "Battery",
    "Best",
    "Bottleneck",
    "Claim",
    "Criterion",
    "Exploration",
    "Finding",
    "Front",
    "Fronts",
    "Generator",
    "Graph",
    "Guarantee",
    "IdError",
    "Instance",
    "Interval",
    "Mention",
    "NativeSpace",
    "Options",
    "Outcome",
    "Path",
    "PathSet",
    "Preparation",
    "Property",
    "Ragged",
    "Replenish",
    "Result",
    "Role",
    "Rule",
    "Set",
    "Space",
    "Stats",
    "Sum",
    "Table",
    "Token",
    "Turn",
    "UnjustifiedError",
    "Verdict",
    "advise",
    "explore",
    "mentions",
    "solve",
]
