"""Methods whose capacity is what the same model finds in a tested coupon."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.geometry import FlatGeometry, Geometry, Loading
from bondline.mechanics.joints.build import joint_of
from bondline.mechanics.materials import Isotropic
from bondline.rules.analysis import from_closed_form
from bondline.rules.case import Case
from bondline.rules.peaks import allowances
from bondline.rules.peaks.method import (
    SHORTEST_IN_PLANE_STRAIN,
    Method,
    Ratio,
    UnsuitedError,
    ratio_in,
)
from bondline.rules.peaks.states import State, state_of, state_of_fe
from bondline.rules.specimen import specimen
from bondline.rules.worksheet import Worksheet

NEXT_TO_NO_PEEL = 0.1
"""Of the shear peak."""


class CouponCalibrated(Method):
    name = "coupon_calibrated"
    formula = "max(τ_max/τ_coupon, σ_max/σ_coupon) ν ≤ 1"
    source = "Ehrhardt 2020: the same model on the coupon at its failure load"

    def __init__(self, case: Case, sheet: Worksheet) -> None:
        super().__init__(case, sheet)
        if not case.joint.has_edge_peaks:
            raise UnsuitedError
        self.coupon = specimen(case.study, sheet)
        peaks = [self._at_failure(loading) for loading in self.coupon.failures]
        self.shear, self.peel = (min(column) for column in zip(*peaks, strict=True))
        sheet.values |= {"coupon_peak_shear": self.shear, "coupon_peak_peel": self.peel}
        if self.peel < self.shear:
            sheet.values["coupon_broke_in_shear"] = True
        if self.coupon.yielded:
            sheet.values["capacity_is_lower_bound"] = True
            sheet.assumptions.append(
                "The coupon's sheet yielded before its bond broke: the capacity is a lower bound."
            )

    def ratio(self, state: State) -> Ratio:
        shear, peel = state.edge_shear, state.edge_peel
        proves_peel = self.peel >= NEXT_TO_NO_PEEL * self.shear
        if not self.case.study.fe and (growth := self._corner_growth(proves_peel)) > 1:
            self.sheet.values["corner_factor"] = growth
            shear, peel = shear * growth, peel * growth
        working = f"{shear:.4g}/{self.shear:.4g}"
        if not proves_peel:
            if peel <= NEXT_TO_NO_PEEL * shear or self._peels_like_the_coupon:
                return Ratio(shear / self.shear, shear, self.shear, working, {"mode": "shear"})
            return self._with_tensile_strength(shear, float(state.peel.max()))
        working = f"max({working}, {peel:.4g}/{self.peel:.4g})"
        if peel / self.peel > shear / self.shear:
            return Ratio(peel / self.peel, peel, self.peel, working, {"mode": "peel"})
        return Ratio(shear / self.shear, shear, self.shear, working, {"mode": "shear"})

    def credited_bondline(self) -> float:
        """FE's interface stresses rise with the bondline, as the tests do."""
        return (
            math.inf
            if self.case.study.fe
            else self._limited_to(self.coupon.joint.geometry.bondline)
        )

    def peel_factor(self) -> float:
        """A coupon of the same kind is misread alike."""
        if not self._is_of_the_coupons_kind:
            return super().peel_factor()
        own = self.coupon.joint.overlap_ratio() or math.inf
        self._refuse_shorter_than(min(SHORTEST_IN_PLANE_STRAIN, 0.9 * own))
        return 1.0

    def _corner_growth(self, proves_peel: bool) -> float:
        return allowances.at_corners(
            self.case.joint,
            self.credited,
            like_the_coupon=self._is_of_the_coupons_kind,
            coupon_has_peel=proves_peel,
        )

    def _with_tensile_strength(self, shear: float, peel: float) -> Ratio:
        if self.adhesive.card.tensile_strength is None:
            raise OutOfRangeError(
                "The coupon has next to no peel, so it proves no peel capacity: give "
                f"tensile_strength for {self.adhesive}."
            )
        tensile = self.sheet.strength(self.adhesive, "tensile_strength")
        working = f"√(({shear:.4g}/{self.shear:.4g})² + ({peel:.4g}/{tensile:.4g})²)"
        ratio = ratio_in(math.hypot(shear / self.shear, peel / tensile), shear, self.shear, working)
        ratio.values["mode"] = "shear, with the peel against tensile_strength"
        return ratio

    @property
    def _is_of_the_coupons_kind(self) -> bool:
        part, coupon = self.case.joint, self.coupon.joint
        return type(part) is type(coupon) and part.is_free_lap == coupon.is_free_lap

    @property
    def _peels_like_the_coupon(self) -> bool:
        """Between two restrained laps, the peel goes with the shear."""
        geometries = self.case.joint.geometry, self.coupon.joint.geometry
        return all(isinstance(g, FlatGeometry) and g.restrained for g in geometries)

    def _as_held(self, coupon: Geometry) -> Geometry:
        """In grips. Pins would bend it more, unless it is balanced and the part is read alike."""
        part = self.case.joint.geometry
        if not isinstance(coupon, FlatGeometry) or coupon.supports:
            return coupon
        if self._is_of_the_coupons_kind and coupon.first == coupon.second:
            assert isinstance(part, FlatGeometry)
            return replace(coupon, supports=part.supports)
        return replace(coupon, supports="clamped")

    def _at_failure(self, loading: Loading) -> tuple[float, float]:
        geometry, runs = self.coupon.joint.geometry, self.case.study.fe
        if runs is None:
            return _closed_form_peaks(self._as_held(geometry), loading)
        state = state_of_fe(runs.solve_coupon(geometry, loading))
        assert state.fe
        error = state.fe.mesh_error
        self.sheet.values["coupon_mesh_error"] = error.largest if error else 0.0
        return state.edge_shear, state.edge_peel


@lru_cache(maxsize=128)
def _closed_form_peaks(geometry: Geometry, loading: Loading) -> tuple[float, float]:
    stress = joint_of(geometry).bond_stress(loading)
    return stress.peak_shear, 0.0 if stress.peel_is_bound else stress.peak_peel


class ShearLagCalibrated(Method):
    name = "shear_lag_calibrated"
    formula = "τ_max ν ≤ τ_B0, by Volkersen with the tested k"
    source = "Szépe and Platthy 1964"

    BONDLINES = (0.1, 1.0)
    SOFTEST_METAL = 40e3

    def __init__(self, case: Case, sheet: Worksheet) -> None:
        super().__init__(case, sheet)
        constants, geometry = self.adhesive.card.shear_lag_constants, case.joint.geometry
        if constants is None or case.study.fe or not isinstance(geometry, FlatGeometry):
            raise UnsuitedError
        if not self._fits(geometry, constants.joint_type):
            raise OutOfRangeError(
                f"The shear_lag_constants hold for metal {constants.joint_type} joints in tension, "
                "with bondlines of 0.1 to 1 mm."
            )
        self.strength = constants.strength
        key = "shear_lag_constants"
        sheet.cite([self.adhesive.described(key, constants, self.strength, strength=True)])
        sheet.values["shear_spring"] = constants.stiffness
        spring = Isotropic(math.nan, math.nan, None, constants.stiffness * geometry.bondline)
        self.tested = joint_of(replace(geometry, adhesive=spring))

    def states(self, *, thermal: bool) -> list[State]:
        for data in self.case.study.adherends:
            self.sheet.cite(data.stiffness)
        stress = self.tested.shear_lag(self.case.loading)
        state = state_of(stress, lambda: [from_closed_form(self.case, stress)])
        if not thermal:
            return [state]
        change = max(self.case.temperature_changes, key=abs)
        shear = self.tested.thermal_stress(change).shear
        alone = State(np.array([shear]), np.zeros(1), shear, 0.0, loaded=False)
        return [alone, State(state.shear + shear, state.peel, state.edge_shear + shear, 0.0)]

    def ratio(self, state: State) -> Ratio:
        peak = state.edge_shear
        return Ratio(peak / self.strength, peak, self.strength, f"{peak:.4g}/{self.strength:.4g}")

    def _fits(self, geometry: FlatGeometry, tested_type: str) -> bool:
        """The constants hide the coupons' peel, so the joint must not bend more than they did."""
        double = ("double_lap", "double_strap")
        return (
            (geometry.kind == tested_type or geometry.kind in double)
            and self.BONDLINES[0] <= geometry.bondline <= self.BONDLINES[1]
            and self.case.loading == Loading(force=abs(self.case.loading.force))
            and all(
                isinstance(sheet.material, Isotropic)
                and sheet.material.youngs_modulus >= self.SOFTEST_METAL
                for sheet in (geometry.first, geometry.second)
            )
        )


class TrescaCalibrated(Method):
    name = "tresca_calibrated"
    formula = "(σ₁ − σ₃)/2 · ν ≤ the coupon's at failure"
    source = "Ehrhardt 2020"

    def __init__(self, case: Case, sheet: Worksheet) -> None:
        super().__init__(case, sheet)
        strength = self.adhesive.card.tresca_strength
        if strength is None or case.study.fe is None or not case.joint.has_edge_peaks:
            raise UnsuitedError
        self.strength = strength
        key = "tresca_strength"
        sheet.cite([self.adhesive.described(key, strength, strength.mid_plane, strength=True)])

    def ratio(self, state: State) -> Ratio:
        assert state.fe
        pairs = [(state.fe.peak_tresca, self.strength.mid_plane)]
        if self.strength.interface:
            pairs.append((max(c.tresca for c in state.fe.corners), self.strength.interface))
        peak, strength = max(pairs, key=lambda pair: pair[0] / pair[1])
        peak = peak * self.peel_allowance + state.added_shear
        return Ratio(peak / strength, peak, strength, f"{peak:.4g}/{strength:.4g}")
