"""What is taken for the keys that a document leaves out."""

from bondline.models.quantities import ROOM_TEMPERATURE
from bondline.models.shapes import SlottedShape, StrapShape
from bondline.rules import factors
from bondline.rules.case import Study
from bondline.rules.life.cycles import assumes_reversal, leaves_buckling_open


def document_assumptions(study: Study) -> list[str]:
    submission, policy, joint = study.submission, study.policy, study.submission.joint
    consulted = factors.consulted(policy)
    found = []
    if submission.safety_class is None and "safety_class" in consulted:
        found.append(f"No safety_class is given: {factors.safety_class_of(submission, policy)}.")
    if submission.environment is None and not all(load.environment for load in submission.loads):
        found.append("No environment is given: dry.")
    found += [
        f"No {key} is given: {str(worst).lower()}, the least favourable."
        for key, worst in factors.LEAST_FAVOURABLE.items()
        if key in consulted and getattr(submission, key) is None
    ]
    for load in submission.loads:
        if load.temperature is None:
            found.append(f"No temperature is given for '{load.name}': {ROOM_TEMPERATURE:g} °C.")
        if assumes_reversal(load):
            found.append(f"No ratio is given for '{load.name}': −1, a load that reverses fully.")
            if leaves_buckling_open(submission, load) and (load.force or 0) > 0:
                lacking = "free_length" if load.is_counted else "ratio"
                found.append(f"No {lacking} is given: '{load.name}' is not checked for buckling.")
        if load.moment or load.transverse_force or load.peel_force:
            found.append("Moments, transverse forces and peel forces act in their worst sense.")
        if (load.force or 0) < 0 and (load.moment or load.transverse_force):
            found.append("Compression amplifies a moment by sec(π/2 √(F/F_cr)).")
        if (load.force or 0) < 0 and load.transverse_force:
            found.append("The end that a transverse force pushes is free to sway.")
    if isinstance(joint, SlottedShape) and joint.slot is None:
        found.append("No slot is given: the closed-form model takes it as 0, the least favourable.")
    is_pulled = any((load.force or 0) > 0 for load in submission.loads)
    if isinstance(joint, StrapShape) and joint.gap is None and is_pulled:
        found.append("No gap is given: under a pull, the closed-form model takes it as 0.")
    return found + list(study.case(submission.loads[0], {}).joint.assumptions)
