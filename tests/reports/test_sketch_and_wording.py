import copy
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bondline.service.reports.sketch import sketch
from bondline.service.reports.symbols import symbols_in
from bondline.service.reports.wording import amount, runs, unit_of
from bondline.service.web import joint_form
from tests.support.every_type import JOINTS

SVG = "{http://www.w3.org/2000/svg}"
TYPED = st.sampled_from(
    ["", "0", "-1", "1e-11", "1e11", "nan", "2", "90", "1 in", "<b>", "[1]", "²"]
)


def drawn(document):
    return ElementTree.fromstring(sketch(document))


def bond_length(overlap):
    document = copy.deepcopy(JOINTS["double_lap"])
    document["joint"]["overlap"] = overlap
    bond = next(p for p in drawn(document).iter(f"{SVG}polygon") if p.get("fill") == "#e9a23b")
    xs = [float(point.split(",")[0]) for point in bond.get("points").split()]
    return max(xs) - min(xs)


def test_the_sketch_follows_the_dimensions():
    assert bond_length(10) < bond_length("1 in") == bond_length(25.4) < bond_length(50)
    labels = [text.text for text in drawn(JOINTS["tubular"]).iter(f"{SVG}text")]
    assert {"⌀ 30", "overlap 28", "bore ⌀ 10", "bondline 0.2 (0.15–0.25)", "T"} <= set(labels)


@given(st.sampled_from(list(JOINTS)), st.data())
def test_whatever_is_typed_gives_a_sketch(joint_type, data):
    values = joint_form.blank(joint_type)
    fields = joint_form.Layout.of(values).fields
    names = [name for each in fields if each.path[0] == "joint" for name in each.names]
    values |= dict(zip(names, data.draw(st.tuples(*[TYPED] * len(names))), strict=True))
    svg = ElementTree.tostring(drawn(joint_form.document_of(values, lenient=True)), "unicode")
    assert "nan" not in svg
    assert "inf" not in svg


@pytest.mark.parametrize(
    ("key", "value", "text"),
    [
        ("bondline", {"nominal": 0.2, "min": 0.15, "max": 0.25}, "0.2 mm (0.15 to 0.25)"),
        ("thickness", "600.0 mm", "600 mm"),
        ("peel_force", -1234567.0, "−1234567 N"),
        ("peel_strength", 4, "4 N/mm"),
        ("peel_over_mean_shear", 6, "6"),
        ("plane_strain_peel_factor", 1.35, "1.35"),
        ("shear_failure_strain", 0.4, "0.4"),
        ("temperature_change", -13, "−13 K"),
        ("service_temperature", {"max": 80}, "up to 80 °C"),
        ("thermal_expansion", "2.3e-05 /K", "2.3\xa0×\xa010⁻⁵ /K"),
        ("residual", -1e10, "−1\xa0×\xa010¹⁰"),
        ("name", "5 mm", "5 mm"),
        ("name", "1.50 e", "1.50 e"),
    ],
)
def test_values_get_their_units(key, value, text):
    assert amount(value, unit_of(key)) == text


def test_symbols_are_explained_as_their_rule_uses_them():
    thermal = dict(symbols_in("τ_T = Δα ΔT (G/t_a) tanh(λc)/λ", "thermal_stress"))
    assert list(thermal) == ["τ_T", "Δα", "ΔT", "G", "t_a", "λ", "c"]
    assert symbols_in("T", "nominal_stress") == [("T", "torque")]
    assert symbols_in("T", "service_temperature") == [("T", "service temperature")]
    assert symbols_in("d", "peak_stress", "drucker_prager") == [("d", "cohesion")]
    assert symbols_in("mean < b_basis, the coupon's", "strength_evidence") == []


def test_only_symbols_get_subscripts():
    assert runs("G_I/G_Ic + τ_mean ν") == ["G", "I", "/G", "Ic", " + τ", "mean", " ν"]
    assert runs("b_basis < free_length") == ["b_basis < free_length"]
