"""A small technical drawing in SVG. It has no styles, so it may stand inline in a page."""

import math
from collections.abc import Iterable
from html import escape

Point = tuple[float, float]

WIDTH = 640
INK = "#33414e"
FILLS = {
    "first": "#d3dde7",
    "second": "#a9bccf",
    "adhesive": "#e9a23b",
    "bond": "#f6dcb0",
    "plain": "#ffffff",
}
_LOAD = "#1b5a96"


class Drawing:
    """y runs downwards. A dimension's `field` is the key in the document that it shows."""

    def __init__(self) -> None:
        self._parts: list[str] = []
        self._marks: list[str] = []
        self._heights: list[float] = []
        self.icon = ""
        """The parts of the main view alone, once that is drawn."""
        self._part_heights: list[float] = []

    def part(self, fill: str, points: Iterable[Point]) -> None:
        corners = list(points)
        self._part_heights += [y for _, y in corners]
        self._parts.append(f'<polygon points="{_listed(corners)}" fill="{FILLS[fill]}"/>')

    def box(self, fill: str, left: float, right: float, top: float, bottom: float) -> None:
        self.part(fill, [(left, top), (right, top), (right, bottom), (left, bottom)])

    def disc(self, fill: str, centre: Point, radius: float) -> None:
        angles = (math.tau * step / 48 for step in range(48))
        x, y = centre
        self.part(fill, ((x + radius * math.cos(a), y + radius * math.sin(a)) for a in angles))

    def axis(self, left: float, right: float, y: float) -> None:
        self._marks.append(self._line([(left, y), (right, y)], 'stroke-dasharray="14 4 2 4"'))

    def length(self, field: str, text: str, ends: tuple[Point, Point], y: float) -> None:
        """A horizontal dimension at the height `y`."""
        (left, _), (right, _) = ends
        outwards = math.copysign(4, y - ends[0][1])
        marks = [self._line([(x, start + outwards), (x, y + outwards)]) for x, start in ends]
        reach = 0 if right - left > 24 else 14
        marks.append(self._line([(left - reach, y), (right + reach, y)]))
        marks += [_head((left, y), 0 if reach else 180), _head((right, y), 180 if reach else 0)]
        baseline = y - 6 if outwards < 0 else y + (20 if right - left < 130 else 16)
        self._dimension(field, *marks, self._text(((left + right) / 2, baseline), text))

    def height(
        self, field: str, text: str, x: float, span: tuple[float, float], y: float, anchor: str
    ) -> None:
        """A vertical dimension with its arrows outside, whose line runs on to a label at `y`."""
        top, bottom = sorted(span)
        line = self._line([(x, min(top - 13, y)), (x, max(bottom + 13, y))])
        label = self._text((x + (6 if anchor == "start" else -6), y + 4), text, anchor)
        self._dimension(field, line, _head((x, top), 90), _head((x, bottom), -90), label)

    def note(self, field: str, text: str, at: Point, label: Point, anchor: str = "start") -> None:
        dot = f'<circle cx="{at[0]:.1f}" cy="{at[1]:.1f}" r="1.8"/>'
        beside = (label[0] + (5 if anchor == "start" else -5), label[1] + 4)
        self._dimension(field, dot, self._line([at, label]), self._text(beside, text, anchor))

    def arrow(self, text: str, tail: Point, tip: Point, label: Point) -> None:
        angle = math.degrees(math.atan2(tip[1] - tail[1], tip[0] - tail[0]))
        short = (tip[0] + (tail[0] - tip[0]) / 5, tip[1] + (tail[1] - tip[1]) / 5)
        self._load([tail, short], _head(tip, angle, 11), self._text(label, text))

    def turn(self, text: str, centre: Point, radii: Point, label: Point) -> None:
        """Most of an ellipse, for a moment or a torque."""
        angles = [math.radians(angle) for angle in range(-120, 121, 10)]
        arc = [
            (centre[0] + radii[0] * math.cos(a), centre[1] - radii[1] * math.sin(a)) for a in angles
        ]
        (x, y), tip = arc[-3], arc[-1]
        head = _head(tip, math.degrees(math.atan2(tip[1] - y, tip[0] - x)), 10)
        self._load(arc[:-1], head, self._text(label, text))

    def svg(self, description: str) -> str:
        heights = self._heights + self._part_heights
        top, height = min(heights) - 8, max(heights) - min(heights) + 16
        return self._document(
            f'viewBox="0 {top:.0f} {WIDTH} {height:.0f}" role="img" '
            f'aria-label="{escape(description)}"',
            f'<g color="{INK}" fill="currentColor" font-size="15.5">{"".join(self._marks)}</g>',
        )

    def end_main_view(self) -> None:
        middle = (min(self._part_heights) + max(self._part_heights)) / 2
        view = f'viewBox="120 {middle - 80:.0f} 400 160" aria-hidden="true"'
        self.icon = self._document(view, "", stroke=3)

    def _document(self, attributes: str, marks: str, stroke: float = 1) -> str:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" {attributes} '
            'font-family="Helvetica, Arial, DejaVu Sans, sans-serif">'
            f'<g stroke="{INK}" stroke-width="{stroke}" stroke-linejoin="round">'
            f"{''.join(self._parts)}</g>{marks}</svg>"
        )

    def _dimension(self, field: str, *marks: str) -> None:
        self._marks.append(f'<g data-field="{field}" fill="currentColor">{"".join(marks)}</g>')

    def _load(self, points: list[Point], *marks: str) -> None:
        line = self._line(points, width=1.8)
        self._marks.append(
            f'<g color="{_LOAD}" fill="{_LOAD}" font-weight="bold">{line}{"".join(marks)}</g>'
        )

    def _line(self, points: list[Point], more: str = "", width: float = 0.7) -> str:
        self._heights += [y for _, y in points]
        return (
            f'<polyline points="{_listed(points)}" fill="none" stroke="currentColor" '
            f'stroke-width="{width}" {more}/>'
        )

    def _text(self, at: Point, text: str, anchor: str = "middle") -> str:
        self._heights += [at[1] - 13, at[1] + 4]
        return f'<text x="{at[0]:.1f}" y="{at[1]:.1f}" text-anchor="{anchor}">{escape(text)}</text>'


def _head(tip: Point, degrees: float, size: float = 7) -> str:
    shape = _listed([(0, 0), (-size, size / 3.2), (-size, -size / 3.2)])
    place = f"translate({tip[0]:.1f} {tip[1]:.1f}) rotate({degrees:.0f})"
    return f'<polygon points="{shape}" transform="{place}"/>'


def _listed(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
