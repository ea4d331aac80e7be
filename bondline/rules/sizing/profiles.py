"""Tubular profiles of uniform shear, each fed back into the solver and the rules."""

from dataclasses import dataclass

import numpy as np

from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.geometry import Loading, TubularGeometry, shear_modulus_of
from bondline.mechanics.joints.build import geometry_of
from bondline.mechanics.joints.tubular import Mode, Tubular
from bondline.mechanics.stress import Array
from bondline.mechanics.uniform_shear import UniformShear
from bondline.models.design import Profile, TwoAdhesives, UniformProfile
from bondline.models.faults import InputError
from bondline.models.shapes import TubularShape
from bondline.models.targets import Bore, ProfileKind
from bondline.rules.fe_runs import Progress
from bondline.rules.resolve import Resolved
from bondline.rules.sizing.trials import tried
from bondline.rules.sizing.variables import with_joint, written

_COUNTS = (21, 41, 81, 161, 321, 641)
_AIM, _TOLERATED = 0.01, 0.02
_STEP = 1e-4
"""The share of the overlap over which one adhesive gives way to the other."""


def require_plain_tube(resolved: Resolved, kind: str) -> None:
    """Raises an InputError for a joint that cannot be given this profile."""
    joint = resolved.submission.joint
    if not isinstance(joint, TubularShape):
        raise InputError(f"Only a tubular joint has a {kind}, and this is a {joint.type} joint.")
    if joint.profile:
        raise InputError("The joint already has a profile. Size it from the plain joint.")


def size_profile(
    resolved: Resolved, kind: ProfileKind, bore: Bore = "conical", progress: Progress | None = None
) -> UniformProfile:
    require_plain_tube(resolved, kind)
    theory = UniformShear(_geometry(resolved), _leading_mode(resolved))
    for count in _COUNTS:
        shaped = _Shaped.of(resolved, theory.mode, _columns(theory, kind, bore, count))
        deviation = float(np.abs(shaped.shear - 1).max())
        if deviation <= _AIM:
            break
    if not deviation <= _TOLERATED:
        raise OutOfRangeError(
            f"The bond is too long for a {kind} to even out its shear. Shorten the overlap."
        )
    trial = tried(shaped.resolved, progress)
    before = float(_shear_over_mean(resolved, theory.mode).max())
    return UniformProfile(
        target=kind,
        load=theory.mode,
        profile=shaped.profile,
        deviation=deviation,
        peak_over_mean_before=before,
        verdict=trial.verdict,
        governing=trial.governing,
        two_adhesives=_two_adhesives(resolved, theory) if kind == "graded_adhesive" else None,
        message=f"Under {theory.mode} the shear is uniform within {deviation:.1%}; without the "
        f"profile it peaks at {before:.3g} times its mean. With the profile, the verdict is "
        f"{trial.verdict}. {trial.reason}".strip(),
        document=shaped.resolved.submission.plain(),
    )


@dataclass(frozen=True)
class _Shaped:
    profile: Profile
    resolved: Resolved
    shear: Array
    """Over its mean."""

    @classmethod
    def of(cls, plain: Resolved, mode: Mode, columns: dict[str, Array]) -> "_Shaped":
        # Twelve digits, so that a wall which runs out does so exactly at the bond's diameter.
        rows = zip(*columns.values(), strict=True)
        profile = tuple(
            {key: float(f"{value:.12g}") for key, value in zip(columns, row, strict=True)}
            for row in rows
        )
        points = [
            {key: written(v, "MPa" if key == "shear_modulus" else "mm") for key, v in point.items()}
            for point in profile
        ]
        try:
            resolved = with_joint(plain, profile=points)
        except InputError as error:
            raise OutOfRangeError(f"No such profile can be made. {error.faults[0]}") from None
        return cls(profile, resolved, _shear_over_mean(resolved, mode))


def _columns(theory: UniformShear, kind: ProfileKind, bore: Bore, count: int) -> dict[str, Array]:
    g = theory.geometry
    if kind == "sleeve":
        sleeve = theory.conical_sleeve if bore == "conical" else theory.plain_shaft_sleeve
        xi, outer, inner = sleeve(count)
        return {"x": xi * g.overlap, "outer_diameter": outer, "bore_diameter": inner}
    xi, compliance = theory.compliance(count)
    if kind == "bondline_profile":
        return {"x": xi * g.overlap, "bondline": g.bondline * compliance}
    own = shear_modulus_of(g.adhesive, "adhesive")
    return {"x": xi * g.overlap, "shear_modulus": own / compliance}


def _two_adhesives(resolved: Resolved, theory: UniformShear) -> TwoAdhesives:
    length = theory.geometry.overlap
    start, end, share = theory.two_adhesives()
    stiff = shear_modulus_of(theory.geometry.adhesive, "adhesive")
    soft = float(f"{stiff * share:.3g}")
    start, end = round(start, 3), round(end, 3)
    points = [(start, stiff), (end, stiff)]
    if start > 0:
        points = [(0.0, soft), (start - _STEP, soft), *points]
    if end < 1:
        points += [(end + _STEP, soft), (1.0, soft)]
    xi, moduli = np.array(points).T
    shaped = _Shaped.of(resolved, theory.mode, {"x": xi * length, "shear_modulus": moduli})
    trial = tried(shaped.resolved)
    return TwoAdhesives(
        stiff_modulus=stiff,
        soft_modulus=soft,
        stiff_from=start * length,
        stiff_to=end * length,
        peak_over_mean=float(shaped.shear.max()),
        verdict=trial.verdict,
        governing=trial.governing,
        profile=shaped.profile,
        document=shaped.resolved.submission.plain(),
    )


def _geometry(resolved: Resolved) -> TubularGeometry:
    geometry = geometry_of(resolved.submission.joint, resolved.adhesive, resolved.substrates)
    assert isinstance(geometry, TubularGeometry)
    return geometry


def _leading_mode(resolved: Resolved) -> Mode:
    """The load component with the highest mean shear. Torque, if there is none."""
    joint = Tubular(_geometry(resolved))

    def mean_shear(mode: Mode) -> float:
        largest = max(abs(getattr(load, mode) or 0) for load in resolved.submission.loads)
        return joint.mean_stress(Loading(**{mode: largest})).shear

    modes: tuple[Mode, ...] = ("torque", "force", "moment")
    return max(modes, key=mean_shear)


def _shear_over_mean(resolved: Resolved, mode: Mode) -> Array:
    joint, loading = Tubular(_geometry(resolved)), Loading(**{mode: 1.0})
    return joint.shear_lag(loading).shear / joint.mean_stress(loading).shear
