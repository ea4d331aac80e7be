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


def edgewise_bending(case: Case, index: int) -> float:
    """Of a strip that is held at this adherend and loaded at the other. A panel has none."""
    joint, along = case.joint, case.loading.lengthwise_force
    if not (along and isinstance(joint, FlatJoint) and _is_strip(joint)):
        return 0.0
    g = joint.geometry
    area = sections.sheet_area(joint.bonds if index else 1, g.width, joint.thicknesses[index])
    arm = sections.edgewise_span(joint.lever(), g.overlap, g.free_length or 0.0)
    return sections.edgewise_bending(along, arm, area, g.width)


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
    if _is_strip(joint):
        message = f"{found} Use a wider joint or a shorter free_length."
        sheet.gaps.append(document_gap("joint.free_length", message))
    else:
        sheet.warnings.append(f"{found} Make sure that the panel's other edges are held.")


def _is_strip(joint: FlatJoint) -> bool:
    return joint.geometry.width < max(SEAM * joint.geometry.overlap, _lever(joint))


def _lever(joint: FlatJoint) -> float:
    return joint.lever() + joint.geometry.overlap / 2
