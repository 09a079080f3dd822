"""Draws the speed-ups that `benches/run --save FILE` kept, as SVG on standard output."""

from __future__ import annotations

import argparse
import math
from collections.abc import Iterator
from html import escape
from pathlib import Path

from .figures import Figure, load
from .sums import MEAN

GROUPS = {
    "orders": ("Other orders on roads, against handwritten solvers", "#2f8f5b"),
    "index": ("Sums on an index, against the yardstick", "#1d6fb8"),
    "to-target": ("Sums to a target, against the yardstick", "#1d6fb8"),
    "short": ("Short queries, against the yardstick", "#1d6fb8"),
    "to-all": ("Sums to every vertex, against the yardstick", "#1d6fb8"),
    "host-key": ("Callbacks with a key, against the yardstick", "#1d6fb8"),
    "host-order": ("Callbacks with an order, against Boost", "#d9730d"),
}
TICKS = 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000
WIDTH, LEFT, RIGHT, TOP, ROW = 720, 160, 660, 56, 20


def _text(x: float, y: float, words: str, attributes: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" {attributes}>{escape(words)}</text>'


def draw(groups: dict[str, list[Figure]]) -> Iterator[str]:
    ratios = [1, *(figure.ratio for figures in groups.values() for figure in figures)]
    low = max((tick for tick in TICKS if tick <= min(ratios) * 0.8), default=min(ratios))
    high = min((tick for tick in TICKS if tick >= max(ratios)), default=max(ratios))

    def x(ratio: float) -> float:
        return LEFT + (RIGHT - LEFT) * math.log(ratio / low) / math.log(high / low)

    bottom = TOP + sum(ROW * len(figures) + ROW + 8 for figures in groups.values())
    title, height = "How many times as fast as the baseline, on one thread", bottom + 36
    yield f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" role="img"'
    yield f'  viewBox="0 0 {WIDTH} {height}" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#1f2933">'
    yield f'<title>{title}</title>\n<rect width="100%" height="100%" fill="white"/>'
    yield _text(24, 32, title, 'font-size="16" font-weight="bold"')
    for tick in (tick for tick in TICKS if low <= tick <= high):
        stroke = "#616e7c" if tick == 1 else "#e4e7eb"
        yield f'<path d="M{x(tick):.1f} {TOP}V{bottom}" stroke="{stroke}"/>'
        yield _text(x(tick), bottom + 18, f"{tick:g}\N{MULTIPLICATION SIGN}", 'text-anchor="middle"')
    y = TOP
    for name, figures in groups.items():
        heading, colour = GROUPS[name]
        yield f'<rect y="{y}" width="100%" height="{ROW}" fill="white"/>'
        yield _text(24, y + 14, heading, 'font-weight="bold"')
        for figure in figures:
            y += ROW
            start, end = sorted((x(1), x(figure.ratio)))
            yield _text(LEFT - 10, y + 14, figure.case, 'text-anchor="end"')
            yield f'<rect x="{start:.1f}" y="{y + 3}" width="{end - start:.1f}" height="{ROW - 6}" fill="{colour}"/>'
            yield _text(end + 6, y + 14, f"{figure.ratio:.{0 if figure.ratio >= 10 else 1}f}\N{MULTIPLICATION SIGN}")
        y += ROW + 8
    yield "</svg>"


def _is_search(figure: Figure) -> bool:
    return not figure.case.startswith(MEAN) and not figure.case.endswith(("building", "opening"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    path = parser.parse_args().file
    saved = load(path) if path.is_file() else parser.error(f"there is no {path}")
    groups = {name: [figure for figure in saved[name] if _is_search(figure)] for name in GROUPS if saved.get(name)}
    if not groups:
        parser.error(f"{path} has no figures of {', '.join(GROUPS)}")
    print(*draw(groups), sep="\n")
