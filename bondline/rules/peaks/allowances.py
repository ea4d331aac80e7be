"""What the plane models miss, as factors on their peaks. All come from comparing with FE."""

import math

from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.joints.build import Joint
from bondline.mechanics.joints.double import DoubleLap, DoubleStrap
from bondline.mechanics.joints.flat import FlatJoint
from bondline.mechanics.joints.flush import Scarf, SteppedLap
from bondline.mechanics.joints.single import SingleStrap, SlottedLap, TPeel
from bondline.mechanics.materials import Laminate
from bondline.models.joint import AnalysisKind

_FREE_LAP_PEEL = {"closed_form": 1.3, "fe_2d": 1.35, "fe_3d": 1.0}
_THICKEST_SCARF = 0.5
_THICK_BONDLINE = 0.5
_MOST_FOR_IMBALANCE = 2.25


def on_peel(joint: Joint, analysis: AnalysisKind) -> float:
    """Free laps curve across their width, and a confined adhesive is stiffer than its springs."""
    if analysis != "closed_form":
        return _FREE_LAP_PEEL[analysis] if joint.is_free_lap else 1.0
    if joint.is_free_lap:
        return _FREE_LAP_PEEL[analysis] * _on_a_stiffer_laminate(joint)
    if isinstance(joint, TPeel):
        return 1.25
    if isinstance(joint, DoubleLap) and not joint.geometry.restrained:
        return 1.1 * _on_a_stiffer_laminate(joint)
    return 1.0


def on_mid_plane(joint: Joint) -> float:
    """In closed form. A scarf's shear is not quite uniform at its tips."""
    return 1.1 if isinstance(joint, Scarf) else 1.0


def at_corners(
    joint: Joint, credited: float, *, like_the_coupon: bool, coupon_has_peel: bool
) -> float:
    """In closed form, against a coupon: the corners' stress, where the coupon has not the same."""
    if like_the_coupon and coupon_has_peel and not isinstance(joint, DoubleLap):
        return 1.0
    thickest = joint.bondline_range()[1]
    factor = math.sqrt(max(thickest / credited, 1.0))
    if isinstance(joint, Scarf):
        if thickest > _THICKEST_SCARF:
            raise OutOfRangeError(
                f"In a scarf with a bondline over {_THICKEST_SCARF:g} mm, the closed form misses "
                "the stress at the tips. Use analysis: fe_2d."
            )
        return factor * (1 + thickest / _THICKEST_SCARF)
    if like_the_coupon or not isinstance(
        joint, SlottedLap | SingleStrap | DoubleStrap | SteppedLap
    ):
        return factor
    # A slot, a gap or a riser has a corner of its own, at which a soft bond tears.
    tears = not coupon_has_peel or thickest > _THICK_BONDLINE
    return factor * (1.35 if joint.is_free_lap and tears else 1.1)


def _on_a_stiffer_laminate(joint: Joint) -> float:
    """A laminate gives in transverse shear, which turns the springs' shear into peel."""
    assert isinstance(joint, FlatJoint)
    stiffnesses = joint.axial_per_bond()
    stiffer = joint.sheets[stiffnesses.index(max(stiffnesses))]
    if not isinstance(stiffer.material, Laminate):
        return 1.0
    imbalance = max(stiffnesses) / min(stiffnesses)
    return min(max(math.pow(imbalance / 2, 0.4), 1.0), _MOST_FOR_IMBALANCE)
