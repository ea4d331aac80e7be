import base64
from xml.etree import ElementTree

import numpy as np
import pytest

from benchmarks import fe_calculix
from benchmarks.fe_joints import STEEL, butt
from bondline.mechanics.fe import Settings, export_vtu
from bondline.mechanics.geometry import Loading, Rectangle

JOINT = """
name: "Strap\\n*STEP ü"
joint:
  type: double_strap
  overlap: 20
  width: 25
  bondline: 0.5
  gap: 2
  adhesive: {name: epoxy, youngs_modulus: 2700, poissons_ratio: 0.35}
  adherends:
  - {material: &steel {name: steel, youngs_modulus: 210000, poissons_ratio: 0.3}, thickness: 4}
  - {material: *steel, thickness: 2}
loads:
- {name: service, force: 5 kN}
- {name: proof, force: 8 kN}
"""
pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
on_sqlite = pytest.mark.parametrize("backend", ["sqlite"])


@pytest.fixture
def joint(tmp_path):
    path = tmp_path / "joint.yaml"
    path.write_text(JOINT, encoding="utf-8")
    return path


def arrays(text):
    kinds = {"Float64": "<f8", "Float32": "<f4", "Int32": "<i4", "UInt8": "u1"}
    return {
        array.get("Name"): np.frombuffer(
            base64.b64decode(array.text), kinds[array.get("type")], offset=8
        ).reshape(-1, int(array.get("NumberOfComponents")))
        for array in ElementTree.fromstring(text).iter("DataArray")
    }


@pytest.mark.parametrize(("model", "nodes"), [("fe_2d", 8), ("fe_3d", 20)])
def test_the_vtu_of_a_bent_bar_holds_its_linear_stress(model, nodes):
    bar = butt(Rectangle(20, 10), STEEL, STEEL)
    data = arrays(export_vtu(bar, Loading(moment=1e4), model, settings=Settings(refinement=0.3)))
    x, y, _ = data["coordinates"].T
    near = np.abs(x) < 2
    assert data["stress"][near, 0] == pytest.approx(6 * (y[near] - 5), abs=0.5)
    corners = data["coordinates"][data["connectivity"].reshape(-1, nodes)]
    assert corners[:, 4 if nodes == 8 else 8] == pytest.approx(corners[:, :2].mean(axis=1))
    assert data["offsets"][-1] == len(data["connectivity"])


@on_sqlite
def test_the_command_writes_a_deck_for_the_chosen_load(cli, joint, tmp_path):
    deck = tmp_path / "joint.inp"
    done = cli(
        "export", joint, "--format", "calculix", "--load", "proof", "--output", deck, "--json"
    )
    assert (done.code, done.json["bytes"]) == (0, deck.stat().st_size)
    lines = deck.read_text(encoding="ascii").splitlines()
    assert [line for line in lines if line.startswith("*STEP")] == ["*STEP, NLGEOM"]
    force = lines[lines.index("*CLOAD, OP=NEW") + 1].split(",")[2]
    assert float(force) == pytest.approx(8000 / 25 / 2)


@on_sqlite
@pytest.mark.slow
@pytest.mark.skipif(not fe_calculix.INSTALLED, reason="needs calculix-ccx")
def test_calculix_runs_the_deck_as_the_command_writes_it(cli, joint, tmp_path):
    cli("export", joint, "--format", "calculix", "--load", "proof", "--output", tmp_path / "a.inp")
    shear = fe_calculix.run((tmp_path / "a.inp").read_text()).stresses["axial"][..., 3]
    assert shear.max() > 8000 / (2 * 25 * 20)


@on_sqlite
@pytest.mark.parametrize(
    ("options", "code", "message"),
    [
        ((), 2, "Choose one of: service, proof"),
        (("--load", "gale"), 2, "No load is named 'gale'"),
        (("--load", "proof", "--temperature", "nan"), 2, "temperature"),
        (("--load", "proof", "--temperature", "80"), 3, "thermal_expansion"),
    ],
)
def test_a_refused_export_leaves_the_earlier_file(cli, joint, tmp_path, options, code, message):
    target = tmp_path / "joint.vtu"
    target.write_text("earlier")
    refused = cli("export", joint, "--format", "vtu", "--output", target, *options)
    assert (refused.code, target.read_text()) == (code, "earlier")
    assert message in refused.err


@on_sqlite
def test_the_document_is_never_overwritten(cli, joint):
    assert cli("export", joint, "--format", "vtu", "--load", "proof", "--output", joint).code == 2
    assert joint.read_text(encoding="utf-8") == JOINT


@on_sqlite
def test_the_route_needs_a_designer_and_queues_the_work(api):
    request = {"params": {"format": "vtu", "load": "service"}, "content": JOINT}
    assert api("viewer").post("/v1/exports", **request).status_code == 403
    answer = api("designer").post("/v1/exports", **request)
    assert (answer.status_code, answer.json()["kind"]) == (202, "export")
    request["params"]["load"] = "unknown"
    assert api("designer").post("/v1/exports", **request).json()["errors"][0]["field"] == "load"


@on_sqlite
@pytest.mark.slow
def test_a_server_gives_the_same_deck(cli, remote_cli, joint, tmp_path):
    command = ("export", joint, "--format", "calculix", "--load", "service", "--output")
    assert cli(*command, tmp_path / "here").code == 0
    assert remote_cli("designer", *command, tmp_path / "there").code == 0
    assert (tmp_path / "here").read_bytes() == (tmp_path / "there").read_bytes()
