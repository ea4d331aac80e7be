from dataclasses import replace
from functools import partial

import numpy as np
import pytest

from bondline.coupons import matching
from bondline.coupons.matching import Candidate, Ranked, Study, Unsolved
from bondline.coupons.stress_path import StressPath, distance
from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.materials import Isotropic

X = np.linspace(0, 10, 201)
UNIFORM = StressPath.of(X, -np.ones(201), 2 * np.ones(201))
STUDY = Study(UNIFORM, Isotropic(20_000, 0.3), Isotropic(1754, 0.2), bondline=3)
STRAP = Candidate(type="double_strap", overlap=12.5, thickness=8)


def study_of(candidate, **choices):
    """The part is the candidate itself, seen from its other end and at a third of the load."""
    study = replace(STUDY, **choices)
    own = matching.solve(study, candidate)[-1]
    part = StressPath.of(100 - np.array(own.x), np.array(own.p) / 3, np.array(own.q) / 3)
    return replace(study, target=matching.target_of(part, study.end_length))


def one_by_one(study):
    return lambda candidates: list(map(partial(matching.judge, study), candidates))


def test_the_three_measures_by_hand():
    ramp = StressPath.of(X, -3 * X / 10, 4 * np.ones(201))
    found = distance(UNIFORM, ramp, compressed=False)
    # p/q runs from 0 to −3/4 against −1/2: triangles of 1/6 and 1/24.
    assert (found.deviatoric, found.hydrostatic) == pytest.approx((0, 0.5))
    assert found.triaxiality == pytest.approx(5 / 24, rel=0.01)
    assert found.total == pytest.approx(0.5 + 5 / 24, rel=0.01)


def test_in_compression_p_is_unscaled_and_out_of_the_total():
    squeezed = StressPath.of(X, 5 * np.ones(201), 2 * np.ones(201))
    found = distance(squeezed, UNIFORM, compressed=squeezed.is_compressed)
    assert (found.hydrostatic, found.total) == pytest.approx((6, 3))


@pytest.mark.parametrize("choices", [{}, {"plane": "interface"}, {"end_length": 4.0}])
def test_a_specimen_matches_its_own_path_reversed_and_scaled(choices):
    study = study_of(STRAP, **choices)
    own = matching.judge(study, STRAP)
    assert own.total == pytest.approx(0, abs=1e-6)
    assert own.reversed is ("end_length" not in choices)
    assert matching.judge(study, STRAP.model_copy(update={"type": "single_lap"})).total > 0.05


def test_the_search_closes_in_on_the_best_overlap():
    def by_formula(candidates):
        return [
            Ranked(
                **dict(c),
                deviatoric=0,
                hydrostatic=0,
                triaxiality=0,
                total=abs(c.overlap - 17) + c.thickness + (c.type != "double_lap"),
                reversed=False,
            )
            for c in candidates
        ]

    found = matching.match(STUDY, by_formula)
    assert len(found.ranking) == 60
    assert (found.best.type, found.best.overlap, found.best.thickness) == ("double_lap", 12.5, 4)
    assert found.refined.overlap == pytest.approx(17, rel=0.04)


def test_no_solvable_candidate_is_no_match():
    with pytest.raises(OutOfRangeError, match="diverged"):
        matching.match(STUDY, lambda all: [Unsolved(**dict(c), reason="diverged") for c in all])


@pytest.mark.slow
def test_among_all_sixty_a_specimen_ranks_first_for_its_own_path():
    study = study_of(STRAP)
    found = matching.match(study, one_by_one(study))
    assert len(found.ranking) == 60
    assert dict(STRAP).items() <= dict(found.best).items()
    assert found.refined == found.best
