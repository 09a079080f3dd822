"""Times posp beside its baselines, and checks every front. Each figure is a ratio in which more is better.

Without --data the graphs are generated. Targets apply only to the public graphs.
"""

from __future__ import annotations

import argparse
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

from . import best, classes, figures, hosts, index, orders, scale, sums
from .programs import PROJECT, TARGET, BenchmarkError, Programs
from .suites import Bench

BENCHMARKS: dict[str, Callable[[Bench], Iterator[figures.Figure]]] = {
    "to-target": sums.to_target,
    "short": sums.short,
    "to-all": sums.to_all,
    "host-order": hosts.with_order,
    "host-key": hosts.with_key,
    "threads": sums.threads,
    "orders": orders.orders,
    "best": best.best,
    "rcsp": best.rcsp,
    "classes": classes.classes,
    "scale": scale.scale,
    "index": index.index,
    "index-scale": index.index_scale,
    "live": index.live,
    "epsilon": index.epsilon,
    "matrix": index.matrix,
}

DATA = """
The folder of --data holds the public files that the first lines of benches/queries name:
  road/USA-road-{d,t}.NY.gr.gz  New York, from the 9th DIMACS Implementation Challenge
  road/USA-road-d.NY.co.gz      its coordinates
  synthetic/*.gr.gz             grids and NetMaker graphs from github.com/maristanyPedro/multiobjectiveDijkstra;
                                grid2 has the first two costs of Grid-Problem9, and smallgrid3 is a corner of grid3
  rcsp/rcsp{1..24}.txt          Beasley and Christofides (1989), from the OR-Library
"""


def _parser() -> argparse.ArgumentParser:
    listing = "".join(f"  {name:11} {benchmark.__doc__}\n" for name, benchmark in BENCHMARKS.items())
    parser = argparse.ArgumentParser(
        description=__doc__, epilog=f"benchmarks:\n{listing}{DATA}", formatter_class=argparse.RawTextHelpFormatter
    )
    add = parser.add_argument
    add("benchmarks", nargs="*", metavar="BENCHMARK", help="all by default")
    add("--data", type=Path, metavar="DIR", help="the public graphs")
    add("--only", default="", metavar="REGEX", help="only these suites, orders or classes")
    add("--runs", type=int, default=1, metavar="N", help="alternating runs, of which the fastest counts")
    add("--quick", action="store_true", help="tiny generated graphs, which show only that everything works")
    add("--strict", action="store_true", help="fail if a figure is below its target")
    add("--save", type=Path, metavar="FILE", help="add the figures to a JSON file, for benches/chart")
    add("--release", type=Path, metavar="DIR", help="a folder with posp and libposp, in place of building them")
    add("--cache", type=Path, default=TARGET / "bench", metavar="DIR", help="for baselines and generated graphs")
    return parser


def main() -> int:
    parser = _parser()
    args = parser.parse_args()
    if unknown := set(args.benchmarks) - set(BENCHMARKS):
        parser.error(f"unknown benchmark {min(unknown)}; choose from {', '.join(BENCHMARKS)}")
    if args.data and not args.data.is_dir():
        parser.error(f"--data: {args.data} is not a folder")
    if "rcsp" in args.benchmarks and not args.data:
        parser.error("rcsp needs --data")
    if not args.release and subprocess.call(["cargo", "build", "--release", "--quiet"], cwd=PROJECT):
        return 1
    programs = Programs((args.release or TARGET / "release").resolve(), args.cache.resolve(), args.runs)
    bench = Bench(programs, args.data, args.only, args.quick)
    missed = False
    for name in args.benchmarks or [name for name in BENCHMARKS if args.data or name != "rcsp"]:
        print(f"{name}: {BENCHMARKS[name].__doc__}", flush=True)
        found = []
        try:
            for figure in BENCHMARKS[name](bench):
                found.append(figure if args.data else figures.Figure(figure.case, figure.ratio, figure.detail))
                print(found[-1], flush=True)
        except (BenchmarkError, OSError) as error:
            print(f"error: {error}", file=sys.stderr)
            return 1
        missed |= any(figure.misses for figure in found)
        if args.save:
            figures.save(args.save, name, found)
    return int(args.strict and missed)
