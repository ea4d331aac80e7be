"""What a match needs, gathered from a joint document or a table of stresses."""

import re
from dataclasses import dataclass
from typing import cast

from bondline.coupons.matching import Study, end_length_for, target_of
from bondline.coupons.stress_path import Plane, StressPath, paths_of, severity
from bondline.mechanics import fe
from bondline.mechanics.elasticity import elastic_adhesive, elastic_substrate
from bondline.mechanics.geometry import Geometry, Loading, known
from bondline.mechanics.materials import Isotropic, Material
from bondline.models.adhesive import Adhesive
from bondline.models.faults import Fault, InputError, refuse
from bondline.models.joint import LoadCase, Submission
from bondline.models.substrate import Substrate
from bondline.rules import case
from bondline.service.context import Service
from bondline.service.coupons.reading import Sources, option
from bondline.service.coupons.requests import MatchRequest
from bondline.service.files.documents import read_document
from bondline.service.files.stress_paths import read_path
from bondline.service.files.text import ascii_of
from bondline.service.files.uploads import Sent, Upload
from bondline.service.jobs.kind import Run, kind
from bondline.service.verifications.checking import resolve_document

_JOINT_KEY = re.compile(r"""^\s*\{|^\s*["']?joint["']?\s*:""", re.MULTILINE)


@dataclass(frozen=True)
class UnsolvedPart:
    geometry: Geometry
    loadings: tuple[Loading, ...]
    model: fe.Model


@dataclass(frozen=True)
class MatchTask:
    """Plain numbers only, so that a worker needs nothing from the knowledge base."""

    part: StressPath | UnsolvedPart
    substrate: Material
    adhesive: Isotropic
    bondline: float
    plane: Plane
    loaded_end: bool
    end_length: float | None
    mean_shear: float
    notes: tuple[str, ...]

    def study(self, progress: fe.Progress | None = None) -> Study:
        """Solves the part, if need be. Its most severe path is the one to match."""
        part = self.part
        if isinstance(part, UnsolvedPart):
            results = (
                fe.solve(part.geometry, x, part.model, progress=progress) for x in part.loadings
            )
            part = max(
                (p for result in results for p in paths_of(result, self.plane)), key=severity
            )
        end_length = end_length_for(part, self.end_length) if self.loaded_end else None
        target = target_of(part, end_length)
        return Study(
            target,
            self.substrate,
            self.adhesive,
            self.bondline,
            self.plane,
            end_length,
            self.mean_shear,
        )


@kind("match_part")
def read_part(run: Run[Service], sent: Sent[MatchRequest]) -> MatchTask:
    sources, request, upload = Sources(run.service, sent.files), sent.request, sent.files[0]
    loaded_end = request.loaded_end or request.end_length is not None
    part: StressPath | UnsolvedPart
    if _is_joint_document(upload):
        refuse(
            Fault((key,), f"A joint document has its own. Leave out {option(key)}.")
            for key in ("adhesive", "bondline")
            if getattr(request, key)
        )
        resolved = resolve_document(read_document(upload.data, upload.name), sources.catalogue.find)
        nominal = case.Study(resolved).case(_load(resolved.submission, request.load), {})
        model: fe.Model = "fe_3d" if resolved.submission.analysis == "fe_3d" else "fe_2d"
        part = UnsolvedPart(nominal.joint.geometry, tuple(nominal.loadings), model)
        adhesive, substrate = resolved.adhesive, resolved.substrates[0]
        bondline = part.geometry.bondline
        if request.substrate:
            substrate = sources.card(Substrate, request.substrate, "substrate")
        notes = [f"The part is analysed by {model}, and the candidates are of {substrate.name}."]
    else:
        read = read_path(upload.name, upload.data, request)
        refuse(
            Fault((key,), f"The candidates need the part's own. Give {option(key)}.")
            for key in ("adhesive", "substrate", "bondline")
            if getattr(request, key) is None
        )
        if loaded_end and not read.has_positions:
            raise InputError("Matching the loaded end needs a column of positions along the bond.")
        part, notes, bondline = read.path, read.notes, request.bondline or 0.0
        adhesive = sources.card(Adhesive, request.adhesive, "adhesive")
        substrate = sources.card(Substrate, request.substrate, "substrate")
        end_length_for(part, request.end_length)
    return MatchTask(
        part=part,
        substrate=cast(Material, known(elastic_substrate(substrate), "substrate")),
        adhesive=known(elastic_adhesive(adhesive), "adhesive"),
        bondline=bondline,
        plane=request.plane,
        loaded_end=loaded_end,
        end_length=request.end_length,
        mean_shear=request.mean_shear,
        notes=tuple(notes),
    )


def _is_joint_document(upload: Upload) -> bool:
    if upload.name.lower().endswith((".yaml", ".yml", ".json")):
        return True
    lines = ascii_of(upload.data[:8192]).split("\n")
    return any(_JOINT_KEY.match(line) for line in lines) and not upload.data.startswith(b"PK")


def _load(submission: Submission, name: str | None) -> LoadCase:
    loads = [load for load in submission.loads if name in (None, load.name)]
    if len(loads) != 1:
        names = ", ".join(repr(load.name) for load in submission.loads)
        raise InputError(f"Choose with --load among {names}.", field="load")
    [load] = loads
    if not (load.force or load.transverse_force or load.moment or load.torque or load.peel_force):
        raise InputError("Matching needs a load that is not only thermal.", field="load")
    return load
