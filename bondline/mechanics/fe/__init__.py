"""Finite-element analysis of bonded joints, meshed automatically."""

from bondline.mechanics.fe.analysis import solve, verify
from bondline.mechanics.fe.exports import export_calculix, export_vtu
from bondline.mechanics.fe.results import (
    AdherendStress,
    Corner,
    MeshError,
    Model,
    Path,
    PictureCell,
    PlyStress,
    Result,
)
from bondline.mechanics.fe.settings import Progress, Settings

__all__ = [
    "AdherendStress",
    "Corner",
    "MeshError",
    "Model",
    "Path",
    "PictureCell",
    "PlyStress",
    "Progress",
    "Result",
    "Settings",
    "export_calculix",
    "export_vtu",
    "solve",
    "verify",
]
