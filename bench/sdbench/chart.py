"""Draws the speed targets as an SVG: a line for each job, a dot for each data set."""

import math
from collections.abc import Sequence
from html import escape

from .library import ISA_NAMES
from .model import Result

# Okabe and Ito's colours, which stay distinct for colour-blind readers.
COLOURS = {
    "words": "#0072b2",
    "names": "#e69f00",
    "addresses": "#009e73",
    "cyrillic": "#cc79a7",
    "big": "#d55e00",
}
OTHER, INK, FAINT = "#555555", "#222222", "#666666"
CHARTED = ("matrix/", "pairwise/", "pair-", "amatch/")
WIDTH, LEFT, RIGHT, TOP, STEP = 900, 390, 870, 100, 22


def _text(x: float, y: float, words: str, style: str = "", colour: str = INK) -> str:
    return f'<text x="{x:.1f}" y="{y}" fill="{colour}" {style}>{escape(words)}</text>'


def _dot(x: float, y: float, colour: str) -> str:
    return f'<circle cx="{x:.1f}" cy="{y}" r="5" fill="{colour}" stroke="white"/>'


def _bar(x: float, top: float, bottom: float, colour: str, width: int = 1) -> str:
    stroke = f'stroke="{colour}" stroke-width="{width}"'
    return f'<path d="M{x:.1f} {top}V{bottom}" {stroke}/>'


def _band(top: float, height: float, colour: str) -> str:
    return f'<rect y="{top}" width="{WIDTH}" height="{height}" fill="{colour}"/>'


def _legend(y: int) -> list[str]:
    parts, x = [], 22
    for name, colour in (COLOURS | {"random letters": OTHER}).items():
        label = "big dictionary" if name == "big" else name
        parts += [_dot(x, y - 4, colour), _text(x + 10, y, label)]
        x += 36 + 7 * len(label)
    return [*parts, _bar(x, y - 12, y + 4, INK, 2), _text(x + 8, y, "target")]


def _jobs(results: Sequence[Result]) -> dict[str, list[tuple[Result, str]]]:
    """The results of the best instruction set, each with its colour."""
    jobs: dict[str, list[tuple[Result, str]]] = {}
    for result in results:
        charted = result.least_ratio and result.row.startswith(CHARTED)
        if charted and result.isa == results[0].isa:
            job, _, pool = result.row.rpartition("/")
            job = job if pool in COLOURS else result.row
            jobs.setdefault(job, []).append((result, COLOURS.get(pool, OTHER)))
    return jobs


def draw(results: Sequence[Result], cpu: str) -> str:
    jobs = _jobs(results)
    ratios = [
        ratio
        for dots in jobs.values()
        for result, _ in dots
        for ratio in (result.ratio, result.least_ratio)
        if ratio
    ]
    low, high = math.log10(min(*ratios, 1) / 1.3), math.log10(max(ratios) * 1.3)
    bottom = TOP + STEP * len(jobs)

    def place(ratio: float) -> float:
        return LEFT + (RIGHT - LEFT) * (math.log10(ratio) - low) / (high - low)

    title = "How many times as fast as the peer"
    parts = [
        _band(0, bottom + 36, "white"),
        _text(16, 30, title, 'font-size="18" font-weight="bold"'),
        _text(16, 52, f"One thread, {ISA_NAMES[results[0].isa]}, {cpu}", colour=FAINT),
        *_legend(80),
        *(_band(top, STEP, "#f4f4f4") for top in range(TOP, bottom, 2 * STEP)),
    ]
    for tick in (digit * 10.0**power for power in range(-3, 7) for digit in (1, 3)):
        if low <= math.log10(tick) <= high:
            parts += [
                _bar(place(tick), TOP, bottom, FAINT if tick == 1 else "#dddddd"),
                _text(place(tick), bottom + 18, f"{tick:,g}x", 'text-anchor="middle"'),
            ]
    for position, (job, dots) in enumerate(jobs.items()):
        y = TOP + STEP * position + STEP // 2
        peers = {result.peer_name.split()[0].strip(",") for result, _ in dots}
        peer = ", ".join(sorted(peers))
        parts += [
            _text(16, y + 4, job.replace("/", " ", 1)),
            _text(LEFT - 8, y + 4, peer, 'text-anchor="end"', FAINT),
            _bar(place(dots[0][0].least_ratio or 1), y - 9, y + 9, INK, 2),
        ]
        for n, (result, colour) in enumerate(dots):
            nudge = 2.5 * (n - (len(dots) - 1) / 2)  # so that equal ratios both show
            parts.append(_dot(place(result.ratio or 1), y + nudge, colour))
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {bottom + 36}" '
        f'width="{WIDTH}" font-family="sans-serif" font-size="12">'
    )
    return "\n".join([opening, f"<title>{title}</title>", *parts, "</svg>", ""])
