"""The lever of a force along the seam.

The models take that force in line with the bond, as a panel's other edges keep it. Nothing keeps it
there in a strip, which bends in its plane and twists the bond.
"""

import math

from bondline.mechanics.formulas import sections
from bondline.mechanics.joints.flat import FlatJoint
from bondline.rules.case import Case
from bondline.rules.worksheet import Worksheet, document_gap

SEAM = 4.0
"""The edge of a panel is at least so many overlaps wide, and no narrower than the lever."""
LONG_SEAM = 20.0
"""From so many overlaps wide, a bond is a panel's edge whatever the lever."""


def edgewise_arm(joint: FlatJoint) -> float:
    """From the force to the far support, whichever adherend is the held one."""
    g = joint.geometry
    return sections.edgewise_span(joint.lever(), g.overlap, g.free_length or 0.0)


def question_the_twist(case: Case, sheet: Worksheet) -> None:
    """After a check of the bond has passed."""
    joint, along = case.joint, case.loading.lengthwise_force
    if not (along and isinstance(joint, FlatJoint) and 0 < (sheet.utilisation or 0) <= 1):
        return
    sheet.assumptions.append("The lengthwise_force acts in line with the bond.")
    # At a corner, as a force over the bond's area: M r/J, with J = A (L² + b²)/12.
    g, force = joint.geometry, abs(case.loading.force)
    twist = 6 * along * _lever(joint) / (g.overlap**2 + g.width**2)
    gain = math.hypot(force + twist * g.width, along + twist * g.overlap) / math.hypot(force, along)
    alone = float(sheet.values.get("utilisation_alone", 0.0))  # The temperature's share.
    if alone + ((sheet.utilisation or 0) - alone) * gain <= 1:
        return
    found = (
        f"At the end of a free arm, the lengthwise_force would twist the bond: {gain:.3g} times "
        "the shear."
    )
    if is_strip(joint):
        message = f"{found} Use a wider joint or a shorter free_length."
        sheet.gaps.append(document_gap("joint.free_length", message))
    else:
        sheet.warnings.append(f"{found} Make sure that the panel's other edges are held.")


def is_strip(joint: FlatJoint) -> bool:
    g = joint.geometry
    return g.width < SEAM * g.overlap or (is_slender(joint) and g.width < LONG_SEAM * g.overlap)


def is_slender(joint: FlatJoint) -> bool:
    return joint.geometry.width < _lever(joint)


def _lever(joint: FlatJoint) -> float:
    return joint.lever() + joint.geometry.overlap / 2
