"""jtcc's time over each peer's as an SVG bar chart.

Bars start at 1 on a logarithmic axis, so a loss by some factor is as long as a win by that factor.
"""

import math
from html import escape

from benchmarks.catalog import GROUP_TITLES, GROUPS
from benchmarks.implementations import PEERS, Implementation
from benchmarks.results import Result, Results
from benchmarks.tables import format_ratio

WIN, LOSS, INK, GRID = "#0072b2", "#d55e00", "#222222", "#dddddd"
MARGIN, LABEL_WIDTH, COLUMN_WIDTH, ROW_HEIGHT, HEADER_HEIGHT = 16, 110, 210, 20, 84
LONGEST_BAR = 95
WIDTH = 2 * MARGIN + LABEL_WIDTH + COLUMN_WIDTH * len(PEERS)


def draw_chart(results: Results) -> str:
    ratios = [ratio for each in results.programs for peer in PEERS if (ratio := each.ratio(peer))]
    pixels_per_doubling = LONGEST_BAR / max([1.0, *(abs(math.log2(ratio)) for ratio in ratios)])
    shapes = [
        _text(MARGIN, 26, "CPU time of jtcc over each peer's, on a logarithmic scale", bold=True),
        _text(MARGIN, 46, "Left of the line, below 1: jtcc is faster.", colour=WIN),
        _text(MARGIN + 290, 46, "Right of the line, above 1: jtcc is slower.", colour=LOSS),
        *(_text(_axis(peer), HEADER_HEIGHT - 6, peer.title, "middle", bold=True) for peer in PEERS),
    ]
    y = HEADER_HEIGHT
    for group in GROUPS:
        shapes.append(_rectangle(MARGIN, y + 4, WIDTH - 2 * MARGIN, 1, GRID))
        y += ROW_HEIGHT
        shapes.append(_text(MARGIN, y, GROUP_TITLES[group], bold=True))
        for result in results.in_group(group):
            y += ROW_HEIGHT
            shapes.append(_text(MARGIN, y, result.benchmark.name))
            for peer in PEERS:
                shapes += _bar(result, peer, y, pixels_per_doubling)
        y += ROW_HEIGHT // 2
    height = y + MARGIN
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}"'
            f' viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="12">',
            _rectangle(0, 0, WIDTH, height, "#ffffff"),
            *shapes,
            "</svg>\n",
        ]
    )


def _axis(peer: Implementation) -> float:
    return MARGIN + LABEL_WIDTH + COLUMN_WIDTH * (PEERS.index(peer) + 0.5)


def _bar(result: Result, peer: Implementation, y: float, pixels_per_doubling: float) -> list[str]:
    axis = _axis(peer)
    ratio = result.ratio(peer)
    if ratio is None:
        return [_text(axis, y, result.notes[peer], "middle")] if peer in result.notes else []
    length = abs(math.log2(ratio)) * pixels_per_doubling
    if ratio > 1:
        bar = _rectangle(axis, y - 11, length, 14, LOSS)
        label = _text(axis - 6, y, format_ratio(ratio), "end", LOSS)
    else:
        bar = _rectangle(axis - length, y - 11, length, 14, WIN)
        label = _text(axis + 6, y, format_ratio(ratio), "start", WIN)
    return [bar, label, _rectangle(axis - 0.5, y - 14, 1, ROW_HEIGHT, INK)]


def _rectangle(x: float, y: float, width: float, height: float, colour: str) -> str:
    return f'<rect x="{x:.1f}" y="{y:g}" width="{width:.1f}" height="{height:g}" fill="{colour}"/>'


def _text(x: float, y: float, text: str, anchor: str = "start", colour: str = INK, bold: bool = False) -> str:
    weight = ' font-weight="bold"' if bold else ""
    return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}" fill="{colour}"{weight}>{escape(text)}</text>'
