"""The model and its solution as text, for other programs."""

from bondline.mechanics.fe.analysis import DEFAULTS, solve_field, stage
from bondline.mechanics.fe.calculix import calculix_deck
from bondline.mechanics.fe.problem import pose
from bondline.mechanics.fe.results import Model
from bondline.mechanics.fe.settings import Progress, Settings
from bondline.mechanics.fe.vtu import vtu
from bondline.mechanics.geometry import Geometry, Loading


def export_calculix(
    geometry: Geometry,
    loading: Loading,
    model: Model = "fe_2d",
    *,
    settings: Settings = DEFAULTS,
    title: str = "Bonded joint",
) -> str:
    return calculix_deck(pose(geometry, loading, model, settings), title)


def export_vtu(
    geometry: Geometry,
    loading: Loading,
    model: Model = "fe_2d",
    *,
    settings: Settings = DEFAULTS,
    progress: Progress | None = None,
) -> str:
    problem = pose(geometry, loading, model, settings)
    return vtu(solve_field(problem, stage(progress, 0, 1, problem)))
