import contextlib
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import TypeAdapter, ValidationError

from bondline.models import quantities as q
from bondline.models import units


def read(kind, value):
    return TypeAdapter(kind).validate_python(value)


@pytest.mark.parametrize(
    ("kind", "text", "expected"),
    [
        (q.Length, "12,5 mm", 12.5),
        (q.Length, "1 in", 25.4),
        (q.Length, '0.5"', 12.7),
        (q.Length, "1.125 in", 28.575),
        (q.Length, "2 dm", 200),
        (q.BondlineThickness, "200 µm", 0.2),
        (q.BondlineThickness, "0,125", 0.125),
        (q.Force, "1e3", 1000),
        (q.Force, "2kN", 2000),
        (q.Force, "−2 kN", -2000),
        (q.Force, "1 000 N", 1000),
        (q.Force, "1\u202f250,5 N", 1250.5),
        (q.Force, "1,250.5 N", 1250.5),
        (q.Force, "1.250,5 N", 1250.5),
        (q.Force, "1,250,000", 1.25e6),
        (q.Force, "1.250 kN", 1250),
        (q.Force, "1000 lbf", 4448.2216),
        (q.Moment, "113.7 Nm", 113700),
        (q.Moment, "2 N m", 2000),
        (q.Moment, "1 lbf-in", 112.98483),
        (q.Moment, "1 ft·lbf", 1355.8179),
        (q.Moment, 0, 0),
        (q.AdhesiveStrength, "25 N/mm²", 25),
        (q.AdhesiveStrength, "25 N/mm^2", 25),
        (q.AdhesiveStrength, "1000 psi", 6.894757),
        (q.AdhesiveStrength, "320 kgf/cm²", 31.38128),
        (q.AdhesiveStrength, "100 bar", 10),
        (q.SubstrateModulus, "210 GPa", 210000),
        (q.SubstrateModulus, "210 MPa", 210),
        (q.Temperature, "95 °F", 35),
        (q.Temperature, "-40°F", -40),
        (q.Temperature, "353.15 K", 80),
        (q.Temperature, "80 ℃", 80),
        (q.Expansion, "23e-6 /K", 23e-6),
        (q.Expansion, "23e-6 1/K", 23e-6),
        (q.Expansion, "23 ppm/°C", 23e-6),
        (q.Expansion, "10e-6 /°F", 18e-6),
        (q.Expansion, "23 µm/(m·K)", 23e-6),
        (q.Toughness, "430 J/m²", 0.43),
        (q.PeelStrength, "100 N/25mm", 4),
        (q.Strain, "43.9 %", 0.439),
    ],
)
def test_quantities_are_read_as_people_type_them(kind, text, expected):
    assert read(kind, text) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("kind", "value", "cause"),
    [
        (q.Force, "1,000 N", "ambiguous"),
        (q.Force, "2.500 N", "ambiguous"),
        (q.SubstrateModulus, "70.000 MPa", "ambiguous"),
        (q.Force, "3 mm", "not a unit of force"),
        (q.Force, "100 kg", "not a unit of force"),
        (q.Force, "10³ N", "not a force"),
        (q.Force, "1 9**9**9", "not a unit"),
        (q.Force, True, "not a force"),
        (q.Force, math.nan, "finite"),
        (q.Force, "1e999", "finite"),
        (q.Force, 10**400, "finite"),
        (q.Length, "1/2 in", "not a unit"),
        (q.Length, "1 1/2 in", "not a unit"),
        (q.Length, "1.2.3", "not a number"),
        (q.Length, 0, "greater than 0"),
        (q.Length, -1, "greater than 0"),
        (q.Moment, 120, "needs a unit"),
        (q.Moment, "120 nm", "not a unit"),
        (q.Expansion, 23e-6, "needs a unit"),
        (q.Expansion, "23 /K", "less than"),
        (q.SubstrateModulus, 210, "210 GPa"),
        (q.Thickness, 0.0016, "unit slip"),
        (q.BondlineThickness, 200, "unit slip"),
        (q.Temperature, 293, "unit slip"),
        (q.Toughness, 430, "J/m²"),
        (q.AdhesiveStrength, "25 mPa", "greater than"),
        (q.PoissonsRatio, 0.5, "less than 0.5"),
    ],
)
def test_a_bad_quantity_is_refused_with_its_cause(kind, value, cause):
    with pytest.raises(ValidationError, match=cause):
        read(kind, value)


_DIMENSIONS = [value for value in vars(units).values() if isinstance(value, units.Dimension)]
_NEARLY_QUANTITIES = st.text("0123456789.,eE+-− '/*^·()²³%°µmNkPaKFinlbf", max_size=16)


@settings(max_examples=500, derandomize=True, deadline=None)
@given(st.text(max_size=20) | _NEARLY_QUANTITIES, st.sampled_from(_DIMENSIONS))
def test_any_text_gives_a_finite_number_or_a_value_error(text, dimension):
    with contextlib.suppress(ValueError):
        assert math.isfinite(units.read_quantity(text, dimension))


@settings(derandomize=True, deadline=None)
@given(
    st.sampled_from([q.Moment, q.SubstrateModulus, q.Length]),
    st.floats(1e-6, 9e5) | st.integers(1001, 99999).map(lambda n: n / 1000),
)
def test_what_is_written_reads_back_the_same(kind, value):
    adapter = TypeAdapter(kind)
    assert adapter.validate_python(adapter.dump_python(value, mode="json")) == value
