"""Builds and runs posp and its baselines."""

from __future__ import annotations

import hashlib
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

BENCHES = Path(__file__).resolve().parent.parent
PROJECT = BENCHES.parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", PROJECT / "target")).resolve()

Query = tuple[int, int]
Answer = dict[str, Any]
Fingerprint = tuple[int, ...]
"""The size of a front, and then the sum of each of its costs."""


class BenchmarkError(Exception):
    """A program failed, or gave a wrong answer."""


def expect(got: object, expected: object, what: str) -> None:
    if got != expected:
        raise BenchmarkError(f"{what}: got {str(got)[:300]}, expected {str(expected)[:300]}")


def fingerprint(weights: Sequence[Sequence[int]]) -> Fingerprint:
    return (len(weights), *map(sum, zip(*weights, strict=True)))


def weights(answer: Answer) -> list[list[Any]]:
    return [path["weight"] for front in answer["fronts"] for path in front["paths"]]


@dataclass(frozen=True)
class Run:
    """One process."""

    lines: list[str]
    wall: float
    peak_bytes: int

    @cached_property
    def answers(self) -> list[Answer]:
        return [json.loads(line) for line in self.lines]

    def total(self, statistic: str) -> float:
        return float(sum(answer["stats"][statistic] for answer in self.answers))

    @property
    def is_json(self) -> bool:
        return self.lines[0].startswith("{")

    @property
    def seconds(self) -> float:
        """Of the searches, with all bounds and preprocessing, and without reading and printing."""
        return self.total("seconds") if self.is_json else sum(float(line.split()[-1]) for line in self.lines)

    @property
    def fingerprints(self) -> list[Fingerprint]:
        """For a summary these are the sizes alone."""
        if not self.is_json:
            rows = [tuple(map(int, line.split()[2:-1])) for line in self.lines]
            return [row if row[0] else (0,) for row in rows]
        if "count" in self.answers[0]["fronts"][0]:
            return [(sum(front["count"] for front in answer["fronts"]),) for answer in self.answers]
        return [fingerprint(weights(answer)) for answer in self.answers]


def run(command: Sequence[str | Path], queries: Iterable[Query] = (), codes: Sequence[int] = (0,)) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        report, output = Path(folder, "report"), Path(folder, "output")
        with output.open("w") as stdout:
            launcher = subprocess.run(
                [sys.executable, "-S", Path(__file__).with_name("launch.py"), report, *command],
                input="".join(f"{source} {target}\n" for source, target in queries),
                stdout=stdout,
                stderr=subprocess.PIPE,
                text=True,
                check=False,
            )
        code, wall, peak = report.read_text().split() if report.exists() else ("-1", "0", "0")
        if int(code) not in codes:
            raise BenchmarkError(f"{' '.join(map(str, command))} ended with {code}: {launcher.stderr}")
        return Run(output.read_text().splitlines(), float(wall), int(peak))


@dataclass(frozen=True)
class Programs:
    release: Path
    """The folder of posp and libposp."""
    cache: Path
    runs: int

    def cached(self, name: str, sources: Iterable[Path], make: Callable[[Path], object]) -> Path:
        """Makes a file unless it was made from the same sources before."""
        digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()[:8]
        path = self.cache / f"{digest}-{name}"
        if not path.exists():
            self.cache.mkdir(parents=True, exist_ok=True)
            unfinished = path.with_name(f"{path.name}.{os.getpid()}")
            make(unfinished)
            unfinished.rename(path)
        return path

    def _compile(self, source: Path, *flags: str) -> Path:
        def build(binary: Path) -> None:
            compiler = os.environ.get("CXX", "g++")
            if subprocess.call([compiler, "-O3", "-march=native", "-std=c++17", "-o", binary, source, *flags]):
                raise BenchmarkError(f"{source} did not compile; scripts/install-tools installs what it needs")

        name = f"{source.stem}-{hashlib.sha256(repr(flags).encode()).hexdigest()[:8]}"
        return self.cached(name, [source, BENCHES / "baselines/graph.hpp"], build)

    def yardstick(self, graph: Sequence[str], queries: Iterable[Query]) -> Run:
        return run([self._compile(BENCHES / "baselines/yardstick.cpp"), *graph], queries)

    def handwritten(self, rows: Path, queries: Iterable[Query]) -> Run:
        return run([self._compile(BENCHES / "baselines/handwritten.cpp"), rows], queries)

    def boost(self, graph: Sequence[str], queries: Iterable[Query]) -> Run:
        return run([self._compile(BENCHES / "baselines/boost_baseline.cpp"), *graph], queries)

    def _linked(self, source: str) -> Path:
        flags = f"-I{PROJECT / 'include'}", f"-L{self.release}", f"-Wl,-rpath,{self.release}", "-lposp"
        return self._compile(BENCHES / source, *flags)

    def host(self, mode: str, graph: Sequence[str], queries: Iterable[Query]) -> Run:
        return run([self._linked("host.cpp"), mode, *graph], queries)

    def live(self, mode: str, graph: Sequence[str], queries: Iterable[Query]) -> Run:
        return run([self._linked("live.cpp"), mode, *graph], queries)

    @contextmanager
    def indexed(self, graph: Sequence[str]) -> Iterator[tuple[Path, Run]]:
        """An index file, and the run that built it on one thread."""
        with tempfile.TemporaryDirectory() as folder:
            saved = Path(folder, "graph.posp")
            yield saved, run([self.release / "posp", "index", *graph, "--threads", "1", "--output", saved])

    def posp(self, arguments: Sequence[str], queries: Sequence[Query] = (), threads: int = 1) -> Run:
        """Only a run with a limit may end incomplete."""
        flags = ["--format", "json", "--threads", str(threads), *(["--queries", "-"] if queries else [])]
        codes = (0, 3) if {"--max-labels", "--time-limit"} & set(arguments) else (0,)
        return run([self.release / "posp", "solve", *arguments, *flags], queries, codes)

    def race(self, *entrants: Callable[[], Run], by: Callable[[Run], float] = lambda run: run.seconds) -> list[Run]:
        """Runs them in turns, and keeps the fastest run of each."""
        fastest = [entrant() for entrant in entrants]
        for _ in range(self.runs - 1):
            fastest = [min(best, entrant(), key=by) for best, entrant in zip(fastest, entrants, strict=True)]
        return fastest
