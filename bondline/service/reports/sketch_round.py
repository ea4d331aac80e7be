"""Tubular joints in section, and butt joints with their face."""

import math

from bondline.service.reports.drawing import Drawing
from bondline.service.reports.sketch_input import LEFT, MIDDLE, RIGHT, Sizes, size_of, within

_BORE, _OUTER = "adherends.0.inner_diameter", "adherends.1.outer_diameter"


def tubular(draw: Drawing, sizes: Sizes) -> None:
    diameter = sizes.positive("diameter", 30)
    length = sizes.positive("overlap", diameter)
    stations = _stations(sizes, length, sizes.positive(_OUTER, 1.6 * diameter))
    scale = 72 / max(1.1 * diameter, *(outer for _, outer, _ in stations))
    radius, bond = max(diameter * scale, 22), 5
    overlap = within(2 * length * scale, 70, 250)
    start, end = MIDDLE - overlap / 2, MIDDLE + overlap / 2
    places = [start + overlap * min(x / length, 1) for x, _, _ in stations]
    outers = [radius + bond + max((outer - diameter) * scale, 0) for _, outer, _ in stations]
    bores = [radius * min(bore / diameter, 1) for _, _, bore in stations]
    for side in (-1, 1):
        inside = [(x, side * bore) for x, bore in zip(places, bores, strict=True)]
        outside = [(x, side * outer) for x, outer in zip(places, outers, strict=True)]
        face, seat = side * radius, side * (radius + bond)
        if any(bores):
            draw.part("first", [(LEFT, face), (LEFT, inside[0][1]), *inside, (end, face)])
        draw.part("second", [(start, seat), *outside, (RIGHT, outside[-1][1]), (RIGHT, seat)])
        draw.box("adhesive", start, end, face, seat)
    if not any(bores):
        draw.box("first", LEFT, end, -radius, radius)
    draw.end_main_view()
    draw.axis(LEFT, RIGHT, 0)
    top = max(outers)
    draw.length(
        "overlap", sizes.label("overlap", "overlap"), ((start, -top), (end, -top)), -top - 20
    )
    text = sizes.label("⌀", "diameter")
    draw.height("diameter", text, LEFT + 22, (-radius, radius), -radius - 26, "start")
    if bores[0]:
        text = sizes.label("bore ⌀", _BORE) if sizes.get(_BORE) else "bore by profile"
        draw.height(_BORE, text, LEFT + 50, (-bores[0], bores[0]), top + 46, "start")
    by_profile = sizes.joint.get("profile") and not sizes.get(_OUTER)
    text = "outer ⌀ by profile" if by_profile else sizes.label("outer ⌀", _OUTER)
    draw.height(_OUTER, text, RIGHT - 22, (-outers[-1], outers[-1]), -top - 44, "end")
    text = sizes.label("bondline", "bondline")
    draw.note("bondline", text, (MIDDLE, radius + bond / 2), (MIDDLE + 16, top + 24))
    if sizes.get("free_length"):
        text = sizes.label("free length", "free_length")
        draw.length("free_length", text, ((end, top + 30), (RIGHT, top + 30)), top + 42)
    draw.arrow("x", (start, -10), (start + 34, -10), (start + 43, -6))
    _loads(draw, sizes, LEFT, RIGHT)


def _stations(sizes: Sizes, length: float, outer: float) -> list[tuple[float, float, float]]:
    """x, the outer diameter and the bore."""
    bore, profile = sizes.positive(_BORE, 0), sizes.joint.get("profile")
    points = [p for p in profile if isinstance(p, dict)] if isinstance(profile, list) else []

    def read(point: dict[str, object], key: str, otherwise: float) -> float:
        return otherwise if (value := size_of(point.get(key))) is None else value

    return [
        (read(p, "x", 0), read(p, "outer_diameter", outer), read(p, "bore_diameter", bore))
        for p in points
    ] or [(0, outer, bore), (length, outer, bore)]


def butt(draw: Drawing, sizes: Sizes) -> None:
    walls = [sizes.get(f"adherends.{index}.thickness") for index in (0, 1)]
    is_round = sizes.get("diameter") is not None
    across = sizes.positive(
        "diameter" if is_round else "height", min(filter(None, walls), default=20)
    )
    half, bond = 44.0, within(sizes.positive("bondline", 0.2) / across * 88, 6, 20) / 2
    bore = min(sizes.positive("inner_diameter", 0) / across, 0.9) * half if is_round else 0
    for index, (fill, edge) in enumerate((("first", LEFT + 60), ("second", RIGHT - 60))):
        side, field = 2 * index - 1, f"adherends.{index}.thickness"
        face, wall = MIDDLE + side * bond, within((walls[index] or 0) / across * 88, 5, 120)
        if not walls[index]:
            inner, outer = bore, half
        elif not is_round:
            inner, outer = 0, wall / 2
        else:
            inner, outer = (bore, bore + wall) if bore else (max(half - wall, 0), half)
        back = face + side * 14
        for low, high in _bands(inner, outer):
            draw.box(fill, back if (inner, outer) != (bore, half) else face, edge, low, high)
        for low, high in _bands(bore, half) if (inner, outer) != (bore, half) else ():
            draw.box(fill, face, back, low, high)
        if walls[index]:
            text, span = sizes.label(f"t{'₁₂'[index]}", field), _bands(inner, outer)[0]
            y = -max(outer, half) - 22
            draw.height(field, text, edge - side * 20, span, y, "end" if index else "start")
    for low, high in _bands(bore, half):
        draw.box("adhesive", MIDDLE - bond, MIDDLE + bond, low, high)
    draw.end_main_view()
    text = sizes.label("bondline", "bondline")
    draw.note("bondline", text, (MIDDLE, -half + 2), (MIDDLE - 10, -half - 48), "end")
    _loads(draw, sizes, LEFT + 60, RIGHT - 60)
    (_round_face if is_round else _rectangular_face)(draw, sizes, across, bore / half)


def _bands(inner: float, outer: float) -> list[tuple[float, float]]:
    return [(-outer, -inner), (inner, outer)] if inner else [(-outer, outer)]


def _round_face(draw: Drawing, sizes: Sizes, _: float, hollow: float) -> None:
    y, radius = 125, 44
    draw.disc("bond", (MIDDLE, y), radius)
    slant = radius * math.sqrt(0.5)
    text = sizes.label("⌀", "diameter")
    draw.note("diameter", text, (MIDDLE + slant, y - slant), (MIDDLE + 70, y - 44))
    if hollow:
        draw.disc("plain", (MIDDLE, y), radius * hollow)
        text, at = sizes.label("inner ⌀", "inner_diameter"), (MIDDLE + radius * hollow, y)
        draw.note("inner_diameter", text, at, (MIDDLE + 70, y + 14))


def _rectangular_face(draw: Drawing, sizes: Sizes, height: float, _: float) -> None:
    aspect = sizes.positive("width", 1.5 * height) / height
    wide, high = within(36 * aspect, 14, 130), within(130 / aspect, 8, 36)
    top, bottom = 90, 90 + 2 * high
    draw.box("bond", MIDDLE - wide, MIDDLE + wide, top, bottom)
    ends = ((MIDDLE - wide, bottom), (MIDDLE + wide, bottom))
    draw.length("width", sizes.label("width", "width"), ends, bottom + 18)
    text = sizes.label("height", "height")
    if sizes.get("height") is None and any(sizes.get(f"adherends.{i}.thickness") for i in (0, 1)):
        text = f"height {height:g}"
    draw.height("height", text, MIDDLE + wide + 14, (top, bottom), top + high, "start")


def _loads(draw: Drawing, sizes: Sizes, left: float, right: float) -> None:
    for edge, outwards in (left, -1), (right, 1):
        near, far = (edge + 6 * outwards, 0), (edge + 50 * outwards, 0)
        tail, tip = (far, near) if sizes.only_pushed else (near, far)
        draw.arrow("F", tail, tip, (edge + 58 * outwards, 5))
    if sizes.has_load("torque"):
        draw.turn("T", (left - 26, 0), (9, 28), (left - 26, -36))
    if sizes.has_load("moment"):
        draw.turn("M", (right + 16, 0), (20, 28), (right + 26, -34))
    if sizes.has_load("transverse_force"):
        draw.arrow("V", (right + 8, 34), (right + 8, 70), (right + 21, 62))
