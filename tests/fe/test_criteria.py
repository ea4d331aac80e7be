import math

import pytest

from bondline.mechanics import criteria
from bondline.mechanics.errors import OutOfRangeError

TENSION, SHEAR, HYDROSTATIC = [30, 0, 0, 0, 0, 0], [0, 0, 0, 0, 10, 0], [5, 5, 5, 0, 0, 0]


def test_invariants_of_simple_states():
    states = [TENSION, SHEAR, HYDROSTATIC]
    assert criteria.pressure(states) == pytest.approx([-10, 0, -5])
    assert criteria.von_mises(states) == pytest.approx([30, 10 * math.sqrt(3), 0])
    assert criteria.tresca(states) == pytest.approx([15, 10, 0])


def test_the_linear_cone_sees_hydrostatic_tension_and_never_yields_under_pressure():
    ratio = criteria.drucker_prager_linear(
        [-10, -5, 50], [30, 0, 10], friction_angle=45, cohesion=20
    )
    assert ratio == pytest.approx([2, 0.25, 0])


def test_the_exponent_form_gives_the_root_of_its_quadratic():
    # a (q/R)² − p/R − p_t = 0
    p, q, a, limit = [-10, 25, -5, 5, 0], [30, 30, 0, 0, 0], 0.02, 8
    expected = [
        (-x + math.sqrt(x * x + 4 * limit * a * y * y)) / (2 * limit)
        for x, y in zip(p, q, strict=True)
    ]
    assert criteria.drucker_prager_exponent(p, q, a=a, b=2, tensile_limit=limit) == pytest.approx(
        expected
    )


def test_parameters_that_describe_no_surface_are_declined():
    with pytest.raises(OutOfRangeError, match="friction angle"):
        criteria.drucker_prager_linear(0, 1, friction_angle=90, cohesion=1)
    with pytest.raises(OutOfRangeError, match="b ≥ 1"):
        criteria.drucker_prager_exponent(0, 1, a=1, b=math.nan, tensile_limit=1)
