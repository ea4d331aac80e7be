"""Profiles and sweeps as CSV."""

from bondline.models.design import Profile, Sweep
from bondline.service.files.csv_output import csv_chunks


def profile_csv(profile: Profile) -> bytes:
    """The headings are the keys of a joint document's `profile`, in mm and MPa."""
    return b"".join(csv_chunks(list(profile[0]), (point.values() for point in profile)))


def sweep_csv(sweep: Sweep) -> bytes:
    """One row for each point, with a column for each rule's utilisation."""
    rules = sweep.rules
    header = [
        *(axis.heading for axis in sweep.axes),
        *("verdict", "governing_rule", "governing_load", "utilisation"),
        *("peak_shear (MPa)", "peak_peel (MPa)", *rules, "message"),
    ]
    rows = (
        (
            *point.at,
            point.verdict,
            *(point.governing.model_dump().values() if point.governing else [None] * 3),
            point.peak_shear,
            point.peak_peel,
            *map(point.utilisations.get, rules),
            point.message,
        )
        for point in sweep.points
    )
    return b"".join(csv_chunks(header, rows))
