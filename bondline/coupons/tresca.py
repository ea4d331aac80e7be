"""A coupon's Tresca peaks at its failure load: the strength for FE of a part (Ehrhardt 2020)."""

from pydantic import Field

from bondline.mechanics import fe
from bondline.mechanics.geometry import Geometry, Loading
from bondline.models.base import Model


class TrescaFit(Model):
    mid_plane: float = Field(description="The conservative value.")
    interface: float = Field(description="At `distance` from the edge.")
    distance: float
    force: float
    p: float = Field(description="At the mid-plane peak, for a Drucker–Prager fit.")
    q: float
    mesh_error: float | None = None
    notes: list[str]


def at_failure(coupon: Geometry, force: float) -> TrescaFit:
    result = fe.verify(coupon, Loading(force=force), "fe_2d")
    path = result.mid_plane
    peak = path.tresca.index(max(path.tresca))
    return TrescaFit(
        mid_plane=result.peak_tresca,
        interface=max(corner.tresca for corner in result.corners),
        distance=result.distance,
        force=force,
        p=path.p[peak],
        q=path.q[peak],
        mesh_error=result.mesh_error.largest if result.mesh_error else None,
        notes=list(result.assumptions),
    )
