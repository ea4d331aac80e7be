"""Joints between sheets, from the side and from above. The first adherend is on the left."""

import math
from collections.abc import Callable

from bondline.service.reports.drawing import Drawing, Point
from bondline.service.reports.sketch_input import LEFT, MIDDLE, RIGHT, Sizes, within

_THICKEST = 26.0
_T1, _T2 = "adherends.0.thickness", "adherends.1.thickness"


class FlatSketch:
    """Sizes on the page. y is 0 on the first adherend's bonded face."""

    def __init__(self, drawing: Drawing, sizes: Sizes) -> None:
        self.drawing, self.sizes = drawing, sizes
        first = sizes.positive(_T1, sizes.positive(_T2, 2))
        second = sizes.positive(_T2, first)
        self.thickest = max(first, second)
        self.scale = _THICKEST / self.thickest
        self.first, self.second = max(first * self.scale, 6), max(second * self.scale, 6)
        self.bond = within(sizes.positive("bondline", 0.2) * self.scale, 5, 24)
        slenderness = sizes.positive("overlap", 10 * self.thickest) / self.thickest
        self.overlap = within(60 * math.sqrt(slenderness), 70, 270)
        self.start, self.end = MIDDLE - self.overlap / 2, MIDDLE + self.overlap / 2
        self.top, self.bottom = -self.bond - self.second, self.first
        self.bonds = [(self.start, self.end)]
        self.ends = (0.0, 0.0)
        """The heights at which the force acts, left and right."""

    def lap(self) -> None:
        draw, start, end = self.drawing, self.start, self.end
        self._first_sheet(LEFT, start, end)
        for side in self._sides():
            draw.part("second", side(self._second_outline(start, end, RIGHT)))
            draw.part("adhesive", side(_rectangle(start, end, -self.bond, 0)))
        self._dimension_lap(RIGHT - 22)
        middle = self.first / 2 if self.sizes.type == "double_lap" else -self.bond - self.second / 2
        self.ends = (self.first / 2, middle)

    def slotted(self) -> None:
        draw, start, end = self.drawing, self.start, self.end
        slot = self._opening("slot")
        self._first_sheet(LEFT, start, end)
        draw.box("first", end + slot, RIGHT, 0, self.first)
        draw.part("second", self._second_outline(start, end, RIGHT))
        draw.box("second", LEFT, start - slot, self.top, -self.bond)
        for left, right in (LEFT, start - slot), (start, end), (end + slot, RIGHT):
            draw.box("adhesive", left, right, -self.bond, 0)
        self._dimension_lap(RIGHT - 22)
        ends = ((start - slot, self.top), (start, self.top))
        draw.length("slot", self.sizes.label("slot", "slot"), ends, self.top - 52)
        self.ends = ((self.top + self.bottom) / 2, (self.top + self.bottom) / 2)

    def strap(self) -> None:
        draw, gap = self.drawing, self._opening("gap")
        self.end = MIDDLE - gap / 2
        self.start = self.end - within(0.62 * self.overlap, 60, 135)
        start, end, far = self.start, self.end, 2 * MIDDLE - self.start
        self.bonds = [(start, end), (2 * MIDDLE - end, far)]
        self._first_sheet(LEFT, start, end)
        self._first_sheet(RIGHT, far, 2 * MIDDLE - end)
        half = self._second_outline(start, end, MIDDLE)
        mirrored = [(2 * MIDDLE - x, y) for x, y in reversed(half)]
        for side in self._sides():
            draw.part("second", side(half[1:-1] + mirrored[1:-1]))
            for left, right in self.bonds:
                draw.part("adhesive", side(_rectangle(left, right, -self.bond, 0)))
        self._dimension_lap(far - 12)
        label = (MIDDLE + 22, self.top - 46)
        draw.note("gap", self.sizes.label("gap", "gap"), (MIDDLE, self.first / 2), label)
        self.ends = (self.first / 2, self.first / 2)

    def scarf(self) -> None:
        angle = within(self.sizes.positive("angle", 8), 0.1, 89)
        length = within(38 / math.sqrt(math.tan(math.radians(angle))) * 2, 40, 280)
        self.start, self.end = MIDDLE - length / 2, MIDDLE + length / 2
        rise = 1.5 * min(self.first, self.second)
        self._flush([(self.start, -rise / 2), (self.end, rise / 2)])
        label = self.sizes.label("angle", "angle") + "°"
        at = (self.start + length / 4, -rise / 4)
        self.drawing.note("angle", label, at, (at[0] + 20, self.top - 26))

    def stepped(self) -> None:
        given = str(self.sizes.joint.get("steps", ""))
        known = given.isdecimal() and len(given) < 4
        steps = int(within(int(given), 1, 40)) if known else 3
        rise, run = 1.5 * min(self.first, self.second), self.overlap / steps
        path = [
            (self.start + run * step, rise * (level / (steps + 1) - 0.5))
            for step in range(steps + 1)
            for level in (step, step + 1)
        ]
        self._flush(path)
        text = f"{self.sizes.label('overlap', 'overlap')}, steps {given if known else '?'}"
        ends = ((self.start, self.top), (self.end, self.top))
        self.drawing.length("overlap", text, ends, self.top - 24)

    def t_peel(self) -> None:
        draw, sizes = self.drawing, self.sizes
        first, second = max(self.first * 0.6, 5), max(self.second * 0.6, 5)
        leg, reach = self.start - (60 if sizes.get("free_length") else 18), 68
        for fill, face, thickness in ("first", 0.0, first), ("second", -self.bond, -second):
            tip, back = face + math.copysign(reach, thickness), leg + abs(thickness)
            flange = [(leg, face), (self.end, face), (self.end, face + thickness)]
            draw.part(fill, [*flange, (back, face + thickness), (back, tip), (leg, tip)])
            x, beyond = (leg + back) / 2, tip + math.copysign(36, thickness)
            draw.arrow("P", (x, tip + math.copysign(4, thickness)), (x, beyond), (x - 14, beyond))
        draw.box("adhesive", self.start, self.end, -self.bond, 0)
        self.top, self.bottom = -self.bond - second, reach + 14
        ends = ((self.start, self.top), (self.end, self.top))
        draw.length("overlap", sizes.label("overlap", "overlap"), ends, self.top - 44)
        x = self.end - 14
        draw.height(_T1, sizes.label("t₁", _T1), x, (0, first), first + 24, "start")
        span = (self.top, -self.bond)
        draw.height(_T2, sizes.label("t₂", _T2), x - 22, span, self.top - 20, "end")
        label = (self.end + 30, -self.bond / 2)
        draw.note("bondline", sizes.label("bondline", "bondline"), (self.end - 3, label[1]), label)
        if sizes.get("free_length"):
            text = sizes.label("free length", "free_length")
            draw.note("free_length", text, (self.start - 14, first / 2), (self.start + 6, 52))
        self._plan(leg, self.end)

    def finish(self) -> None:
        """The loads and the view from above, for joints that are loaded at their far ends."""
        draw, sizes, (left, right) = self.drawing, self.sizes, self.ends
        for edge, outwards, y in (LEFT, -1, left), (RIGHT, 1, right):
            near, far = (edge + 6 * outwards, y), (edge + 46 * outwards, y)
            tail, tip = (far, near) if sizes.only_pushed else (near, far)
            draw.arrow("F", tail, tip, (edge + 28 * outwards, y - 9))
        if sizes.has_load("transverse_force"):
            y = self.bottom + 4
            draw.arrow("V", (RIGHT + 8, y), (RIGHT + 8, y + 34), (RIGHT + 21, y + 26))
        if sizes.has_load("moment"):
            draw.turn("M", (RIGHT + 32, right), (24, 26), (RIGHT + 50, right - 28))
        if sizes.has_load("peel_force"):
            x, y = self.start + 8, self.top - 2
            draw.arrow("P", (x - 22, y + 10), (x - 22, y - 24), (x - 35, y - 8))
        if sizes.get("free_length"):
            ends = ((self.bonds[-1][1], self.bottom), (RIGHT, self.bottom))
            text = sizes.label("free length", "free_length")
            draw.length("free_length", text, ends, self.bottom + 18)
        self._plan(LEFT, RIGHT)

    def _flush(self, path: list[Point]) -> None:
        draw, shift = self.drawing, within(self.bond * 1.5, 7, 16) / 2
        first, second = 0.75 * self.first, 0.75 * self.second
        lift = min(shift, 2.5) if len(path) > 2 else 0
        if not lift:  # On a shallow scarf the bond would be a hairline.
            (left, top), (right, bottom) = path
            shift = max(shift, min(2 * (right - left) / (bottom - top), 18))
        inner = range(1, len(path) - 1)
        lower = [(x - shift, y + lift * (i in inner)) for i, (x, y) in enumerate(path)]
        upper = [(x + shift, y - lift * (i in inner)) for i, (x, y) in enumerate(path)]
        for fill, edge, half, face in (
            ("first", LEFT, first, lower),
            ("second", RIGHT, second, upper),
        ):
            corners = [(face[-1][0], half), (edge, half), (edge, -half), (face[0][0], -half)]
            draw.part(fill, face + corners)
        draw.part("adhesive", lower + upper[::-1])
        self.top, self.bottom = -max(first, second), max(first, second)
        self.bonds = [(self.start, self.end)]
        self._thicknesses((-first, first), (-second, second), RIGHT - 22)
        x, y = path[len(path) // 2] if len(path) > 2 else (MIDDLE, 0)
        text = self.sizes.label("bondline", "bondline")
        draw.note("bondline", text, (x, y), (x - 16, self.bottom + 42), "end")

    def _sides(self) -> list[Callable[[list[Point]], list[Point]]]:
        if not self.sizes.type.startswith("double"):
            return [list]
        self.bottom = self.first - self.top
        inset = (self.first - self._tip(0, self.first)) / 2

        def upper(points: list[Point]) -> list[Point]:
            """An outer sheet follows the inner one's taper."""
            near = (min(x, 2 * MIDDLE - x) if self.bonds[1:] else x for x, _ in points)
            shares = (within((x - self.start) / (self.end - self.start), 0, 1) for x in near)
            return [(x, y + inset * share) for (x, y), share in zip(points, shares, strict=True)]

        return [upper, lambda points: [(x, self.first - y) for x, y in upper(points)]]

    def _tip(self, index: int, full: float) -> float:
        tip = self.sizes.get(f"adherends.{index}.taper_to")
        return full if tip is None else min(tip * self.scale, full)

    def _first_sheet(self, edge: float, start: float, end: float) -> None:
        tip = self._tip(0, self.first)
        inset = (self.first - tip) / 2 if self.sizes.type.startswith("double") else 0
        outline = [(edge, 0), (start, 0), (end, inset), (end, inset + tip), (start, self.first)]
        self.drawing.part("first", [*outline, (edge, self.first)])

    def _second_outline(self, start: float, end: float, edge: float) -> list[Point]:
        face, tip = -self.bond, self._tip(1, self.second)
        bonded = [(edge, face), (end, face), (start, face)]
        return [*bonded, (start, face - tip), (end, self.top), (edge, self.top)]

    def _opening(self, field: str) -> float:
        return within(self.sizes.positive(field, 0) * self.scale, 8, 36)

    def _dimension_lap(self, second_at: float) -> None:
        draw, sizes = self.drawing, self.sizes
        ends = ((self.start, self.top), (self.end, self.top))
        draw.length("overlap", sizes.label("overlap", "overlap"), ends, self.top - 22)
        self._thicknesses((0, self.first), (self.top, -self.bond), second_at)
        x = (self.start + self.end) / 2
        label = (x + 14, self.bottom + 58)
        draw.note("bondline", sizes.label("bondline", "bondline"), (x, -self.bond / 2), label)
        if sizes.get(field := "adherends.1.taper_to") is not None:
            at = (self.start + 2, -self.bond - self._tip(1, self.second) / 2)
            draw.note(field, sizes.label("tip", field), at, (self.start - 40, self.top - 4), "end")
        if sizes.get(field := "adherends.0.taper_to") is not None:
            at = (self.end - 2, self._tip(0, self.first) / 2)
            label = (self.end - 14, self.bottom + 34)
            draw.note(field, sizes.label("tip", field), at, label, "end")

    def _thicknesses(self, first: Point, second: Point, second_at: float) -> None:
        draw, sizes = self.drawing, self.sizes
        draw.height(_T1, sizes.label("t₁", _T1), LEFT + 22, first, self.bottom + 24, "start")
        anchor = "end" if second_at > RIGHT - 40 else "start"
        draw.height(_T2, sizes.label("t₂", _T2), second_at, second, self.top - 24, anchor)

    def _plan(self, left: float, right: float) -> None:
        draw, sizes = self.drawing, self.sizes
        draw.end_main_view()
        width = sizes.positive("width", 25)
        half = within(14 * math.sqrt(width / self.thickest) / 2, 16, 34)
        y = self.bottom + 82 + half
        width_to = sizes.get("width_to")
        tip = half if width_to is None else within(half * width_to / width, 0, 40)
        start, end = self.bonds[0]
        far = max(half, tip)
        draw.box("first", left, start, y - half, y + half)
        draw.box("second", start, self.bonds[1][1] if self.bonds[1:] else right, y - far, y + far)
        if self.bonds[1:]:
            draw.box("first", self.bonds[1][1], right, y - half, y + half)
        for near, away in [(start, end), *(bond[::-1] for bond in self.bonds[1:])]:
            corners = [(near, y - half), (away, y - tip), (away, y + tip), (near, y + half)]
            draw.part("bond", corners)
        under = y + far + 24
        text = sizes.label("width", "width")
        if width_to is not None:
            text += f", {sizes.label('at the tip', 'width_to')}"
        draw.height("width", text, left + 8, (y - half, y + half), under, "start")
        draw.arrow("x", (start, y), (start + 34, y), (start + 43, y + 4))


def _rectangle(left: float, right: float, top: float, bottom: float) -> list[Point]:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]
