"""The coupon commands and routes, on a real database."""

import json
import zipfile

import pytest
import yaml
from sqlalchemy import text
from sqlalchemy.exc import DBAPIError

from bondline.service.coupons import store
from bondline.service.knowledge import changes
from tests.support.coupons import curve
from tests.support.installation import ROOT
from tests.support.jobs import run_queued

EXAMPLES = ROOT / "examples" / "coupons"
LAP_SHEAR, STRAP = EXAMPLES / "lap-shear.csv", EXAMPLES / "double-strap.csv"
EPOXY = ("--standard", "DIN 1465", "--adhesive", "example-epoxy")
PASSWORD = "a long enough pass phrase"
sqlite_only = pytest.mark.parametrize("backend", ["sqlite"])


@pytest.fixture
def coupons(cli):
    """Runs `bondline coupons ... --json`, with the example's adhesive approved."""
    cli("knowledge", "add", EXAMPLES / "example-epoxy.yaml")
    cli("knowledge", "approve", "example-epoxy")
    return lambda *arguments: cli("coupons", *arguments, "--json")


def written(folder, name, content):
    (folder / name).parent.mkdir(exist_ok=True)
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder / name


def peak_stress(cli, folder, **changed):
    document = yaml.safe_load((EXAMPLES / "splice.yaml").read_text())
    document["joint"] |= changed.pop("joint", {})
    path = written(folder, "joint.json", json.dumps(document | {"policy": "general"} | changed))
    return next(
        c for c in cli("check", path, "--json").json["checks"] if c["rule"] == "peak_stress"
    )


def test_from_the_laboratory_file_to_a_verified_bundle(coupons, cli, tmp_path):
    joint = EXAMPLES / "splice.yaml"
    imported = coupons("import", LAP_SHEAR, *EPOXY, "--substrate", "aw-2024-t3").json
    assert imported["revision"]["card"]["lap_shear_strength"]["basis"] == "b_basis"
    assert cli("check", joint).code == 3, "a draft supports nothing"

    cli("knowledge", "approve", "example-epoxy")
    record = cli("check", joint, "--json").json
    assert record["verdict"] == "pass"
    cli("users", "add", "quinn", "--role", "quality", "--password", stdin=PASSWORD)
    cli("users", "add", "rita", "--role", "quality", "--password", stdin=PASSWORD)
    for user, meaning in (("rita", "reviewed"), ("quinn", "approved")):
        signed = cli("records", "sign", record["id"], meaning, "--user", user, stdin=PASSWORD)
        assert signed.code == 0, signed.err

    bundle = tmp_path / "audit.zip"
    assert cli("audit", "export", bundle, "--record", record["id"]).code == 0
    assert cli("audit", "verify", bundle, "--key", cli("audit", "key").out.strip()).code == 0
    assert cli("audit", "verify").code == 0
    with zipfile.ZipFile(bundle) as archive:
        assert any(b"slipped in the grips" in archive.read(name) for name in archive.namelist())

    nominal = next(check for check in record["checks"] if check["rule"] == "nominal_stress")
    [strength] = [value for value in nominal["data"] if value["property"] == "lap_shear_strength"]
    series = coupons("show", strength["series"], "--save", tmp_path / "original").json
    assert len(series["evaluation"]["specimens"]) == 19
    allowable = series["evaluation"]["supported"]["b_basis"]
    assert 0.999 * allowable < strength["value"] <= allowable
    assert (tmp_path / "original" / LAP_SHEAR.name).read_bytes() == LAP_SHEAR.read_bytes()


@sqlite_only
def test_ehrhardts_double_straps(coupons, cli):
    """His table A.12, with the tabulated factors for ten specimens."""
    found = coupons("evaluate", STRAP, "--standard", "astm-d3528-b").json
    assert (found["n"], found["mean"]) == (10, pytest.approx(6.00, abs=0.01))
    for key, factor in (("b_basis", 2.355), ("a_basis", 3.981), ("characteristic", 1.92)):
        assert found["normal"][key] == pytest.approx(6.00 - factor * 0.41, rel=0.003)
    assert (
        "Too few specimens" in cli("coupons", "evaluate", STRAP, "--standard", "astm-d3528-b").out
    )


@sqlite_only
def test_an_unsupported_label_is_refused_and_nothing_is_stored(coupons):
    refused = coupons("import", LAP_SHEAR, *EPOXY, "--substrate", "steel", "--basis", "a_basis")
    assert (refused.code, "18 of 55" in refused.err) == (2, True)
    assert coupons("list").json["items"] == []


@sqlite_only
def test_a_double_strap_under_a_single_bonds_standard_is_refused(coupons):
    wrong = ("import", STRAP, "--standard", "pren-6060", "--adhesive", "oldopal-0110")
    wrong += ("--thickness", "4", "--bondline", "3", "--substrate", "gfrp-infused")
    refused = coupons(*wrong)
    assert refused.code == 2
    assert "2 times the stresses that the file states" in refused.out + refused.err
    assert coupons(*wrong, "--column", "stress=").code == 0


@sqlite_only
def test_an_unusual_coupon_must_be_described(coupons):
    arguments = ("import", STRAP, "--standard", "astm-d3528-b", "--adhesive", "vinyl-ester-x")
    assert {"--substrate", "--bondline"} <= set(coupons(*arguments).err.replace(".", " ").split())
    arguments += ("--substrate", "gfrp-infused", "--bondline", "3", "--thickness", "0.8 cm")
    assert "--new" in coupons(*arguments).err
    strength = coupons(*arguments, "--new").json["revision"]["card"]["lap_shear_strength"]
    assert (strength["basis"], strength["value"]) == ("characteristic", 5.217)
    assert strength["coupon"]["overlap"] == pytest.approx(24.71, abs=0.01)
    assert [sheet["thickness"] for sheet in strength["coupon"]["adherends"]] == [8, 4]


@sqlite_only
def test_a_free_lap_needs_its_free_length(coupons):
    arguments = (
        "import",
        LAP_SHEAR,
        "--standard",
        "astm-d1002",
        *EPOXY[2:],
        "--substrate",
        "steel",
    )
    assert "Give --free-length" in coupons(*arguments).err
    coupon = coupons(*arguments, "--free-length", "2.5 in").json["series"]["value"]["coupon"]
    assert coupon["free_length"] == 63.5


@sqlite_only
def test_temperatures_become_a_table_on_their_common_basis(coupons, tmp_path):
    rows = [f"dry;23;{20 + i / 5}" for i in range(6)] + ["dry;80;9", "dry;80;11", "aged;23;5"]
    file = written(tmp_path, "t.csv", "\n".join(["Ageing;Temperature;Strength [MPa]", *rows]))
    assert "--condition" in coupons("import", file, *EPOXY).err
    strength = coupons("import", file, *EPOXY, "--condition", "Dry").json["series"]["value"]
    assert strength["basis"] == "mean"
    assert [(row["temperature"], row["value"]) for row in strength["table"]] == [
        (23, 20.5),
        (80, 10),
    ]


@sqlite_only
def test_a_weak_batch_never_gives_a_stronger_card(coupons, tmp_path):
    loads = {"A": (7530, 7870, 7370, 7750, 7970), "B": (4190, 4030, 4370, 4250, 4120)}
    rows = [f"{b}{n},{b},25,12.5,{load}" for b in loads for n, load in enumerate(loads[b])]
    head = "Specimen,Batch,Width [mm],Overlap [mm],Maximum load [N]"
    arguments = "import", written(tmp_path, "two.csv", "\n".join([head, *rows])), *EPOXY
    refused = coupons(*arguments, "--substrate", "steel")
    assert refused.code == 2
    assert "The scatter is so large" in refused.out + refused.err
    asked = coupons(*arguments, "--substrate", "steel", "--basis", "mean").json
    assert asked["revision"]["card"]["lap_shear_strength"]["basis"] == "mean"


def test_importing_again_adds_nothing(coupons):
    first, second = (
        coupons("import", LAP_SHEAR, *EPOXY, "--substrate", "steel").json for _ in "12"
    )
    assert (first["series"], first["revision"]) == (second["series"], second["revision"])
    assert len(coupons("list", "--adhesive", "Example Epoxy").json["items"]) == 1


def test_a_draft_that_fails_leaves_no_series(coupons, cli, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(changes, "add_within", lambda *_: 1 / 0)
        assert coupons("import", LAP_SHEAR, *EPOXY, "--substrate", "steel").code == 4
    assert coupons("list").json["items"] == []
    assert cli("audit", "verify").code == 0


@sqlite_only
def test_an_edited_value_cannot_keep_its_series(coupons, cli, tmp_path):
    card = coupons("import", LAP_SHEAR, *EPOXY, "--substrate", "steel").json["revision"]["card"]

    def add(**edits):
        edited = card | {"kind": "adhesive", "notes": "Edited"}
        edited["lap_shear_strength"] = card["lap_shear_strength"] | edits
        return cli("knowledge", "add", written(tmp_path, "card.json", json.dumps(edited)))

    assert "not what the series gave" in add(value=30).err
    assert "not what the series gave" in add(basis="a_basis").err
    assert "No such test series" in add(series="made-up").err
    assert add().code == 0
    card |= {"name": "another-epoxy", "aliases": []}
    assert "That series tested" in add().err


@sqlite_only
def test_a_changed_original_is_found(coupons, cli, service, tmp_path):
    id = coupons("import", LAP_SHEAR, *EPOXY, "--substrate", "steel").json["series"]["id"]
    change = text("UPDATE series_files SET content = x'00'")
    with pytest.raises(DBAPIError, match="append-only"), service.database.writing() as connection:
        connection.execute(change)
    with service.database.writing() as connection:
        connection.execute(text("DROP TRIGGER series_files_no_update"))
        connection.execute(change)
    assert f"series {id} was altered" in " ".join(cli("audit", "verify").out.split())
    assert "does not match its digest" in coupons("show", id, "--save", tmp_path / "out").err


@sqlite_only
def test_the_rules_predict_a_calibration_coupon_from_its_constants(coupons, cli, tmp_path):
    file = EXAMPLES / "overlaps.csv"
    found = coupons("calibrate", file, *EPOXY, "--substrate", "s355j2g3", "--draft").json
    cli("knowledge", "approve", found["revision"]["name"])
    elastic = {"extends": "s355j2g3", "yield_strength": 2000, "tensile_strength": 2000}
    sheets = [{"material": elastic, "thickness": 4}] * 2
    check = peak_stress(
        cli,
        tmp_path,
        analysis="nonlinear",
        policy={"extends": "general", "adhesive_factor": 1, "substrate_factor": 1},
        joint={"type": "single_lap", "overlap": 45, "width": 25, "adherends": sheets}
        | {"free_length": 50, "supports": "clamped"},
        loads=[{"force": found["shear_lag"]["overlaps"][-1]["measured"] * 45 * 25}],
    )
    # A verdict credits only the energy that the test released if it stayed elastic.
    assert 1 <= check["utilisation"] < 1.3
    [predicted] = cli("predict", tmp_path / "joint.json", "--json").json["predictions"]
    assert predicted["load_factor"] == pytest.approx(1, abs=0.02)


@sqlite_only
def test_the_rules_fail_a_coupon_at_its_own_tresca_strength(coupons, cli, tmp_path):
    file = written(tmp_path, "d.csv", "Overlap;Width;Thickness;F [N]\n25;40;4;19000\n25;40;4;21000")
    coupon = ("--substrate", "aw-2024-t3", "--bondline", "0.2", "--free-length", "60")
    arguments = ("--for", "tresca", "--standard", "astm-d3528-a", "--adhesive", "example-epoxy")
    assert coupons("calibrate", file, *arguments, *coupon, "--draft").code == 0
    cli("knowledge", "approve", "example-epoxy")
    check = peak_stress(
        cli,
        tmp_path,
        analysis="fe_2d",
        policy={"extends": "general", "adhesive_factor": 1},
        joint={"free_length": 60},
        loads=[{"force": 20_000}],
    )
    assert check["utilisation"] == pytest.approx(1, abs=0.01)


@sqlite_only
def test_ones_own_drafts_add_up(coupons, cli):
    yields = ("calibrate", EXAMPLES / "yield-tests.csv", "--for", "drucker_prager")
    coupons(*yields, "--adhesive", "example-epoxy", "--form", "exponent", "--draft")
    imported = coupons("import", LAP_SHEAR, *EPOXY, "--substrate", "steel").json
    assert imported["revision"]["card"]["drucker_prager"]["form"] == "exponent"
    assert "friction_angle" in cli("coupons", *yields).out


def test_over_http(coupons, api):
    table = ("lab/series.csv", b"No;Export\n1;raw\\a.csv\n2;raw\\b.csv\n")
    files = [("file", table)] + [
        ("exports", (n, curve(0, f, 0))) for n, f in (("a.csv", 5000), ("b.csv", 7500))
    ]
    fields = {"standard": "iso-4587", "adhesive": "example-epoxy"}
    assert api("viewer").post("/v1/series", data=fields, files=files).status_code == 403
    assert (
        "Send the export" in api("designer").post("/v1/series", data=fields, files=files[:2]).text
    )
    answer = api("designer").post("/v1/series", data=fields, files=files)
    assert (answer.status_code, answer.json()["series"]["value"]["value"]) == (201, 20)
    assert api("viewer").get(f"{answer.headers['Location']}/files/2").content == curve(0, 7500, 0)
    assert api("viewer").get(f"{answer.headers['Location']}/files/3").status_code == 404

    # Another person's draft is not built upon, or its author could approve their own changes.
    other = api("quality").post("/v1/series", data=fields | {"exclude": "1=wet"}, files=files)
    assert other.json()["based_on"] == "example-epoxy@1"
    first = api("viewer").get("/v1/series", params={"limit": 1}).json()
    second = api("viewer").get("/v1/series", params={"limit": 1, "cursor": first["next"]}).json()
    assert [page["items"][0]["imported_by"] for page in (first, second)] == ["quality", "designer"]


@sqlite_only
@pytest.mark.parametrize(
    ("request_", "field"),
    [
        ({"json": {"standard": "iso-4587"}}, "file"),
        ({"files": {"file": ("a", b"F [N]\n1")}}, "standard"),
        ({"files": {"file": ("a", b"F [N]\n1")}, "data": {"standard": "iso-458"}}, "standard"),
        ({"files": {"file": ("a", b"F [N]\nx\n1")}, "data": {"standard": "iso-4587"}}, "F [N]"),
    ],
)
def test_bad_requests_name_the_field(api, request_, field):
    answer = api("designer").post("/v1/coupons/evaluate", **request_)
    assert (answer.status_code, answer.json()["errors"][0]["field"]) == (422, field)


@sqlite_only
def test_a_server_answers_as_the_local_commands_do(coupons, remote_cli, service, tmp_path):
    exports = [written(tmp_path, f"raw/{n}.csv", curve(0, 900 * n, 5, 5000 + n)) for n in (1, 2)]
    series = written(tmp_path, "série.csv", "No;File\n1;raw/1.csv\n2;raw/2.csv\n")
    for arguments in (
        ("evaluate", series, "--standard", "iso-4587", "--first-drop", "--width", "1 in"),
        ("peak", *exports, "--column", "Force", "--drop", "20"),
        ("calibrate", EXAMPLES / "overlaps.csv", *EPOXY, "--substrate", "steel"),
    ):
        assert (
            remote_cli("designer", "coupons", *arguments, "--json").json == coupons(*arguments).json
        )
    assert "waits for approval" in remote_cli("designer", "coupons", "import", series, *EPOXY).out
    [stored] = store.search(service).items
    assert stored.file in remote_cli("viewer", "coupons", "list").out
    assert (
        remote_cli("viewer", "coupons", "show", stored.id[:8], "--save", tmp_path / "out").code == 0
    )
    assert (tmp_path / "out" / "raw_2.csv").read_bytes() == exports[1].read_bytes()


@sqlite_only
def test_a_match_says_what_it_lacks(coupons):
    refused = coupons("match", EXAMPLES / "part-path.csv", "--substrate", "steel")
    assert [error["field"] for error in refused.json["errors"]] == ["adhesive", "bondline"]
    assert "--load among 'service'" in coupons("match", EXAMPLES / "splice.yaml", "--load", "x").err


@pytest.mark.slow
@sqlite_only
def test_workers_match_a_joint_document_to_its_twin(coupons, api, service):
    document = yaml.safe_load((EXAMPLES / "splice.yaml").read_text())
    sheets = [{"material": "aluminium", "thickness": thickness} for thickness in (16, 8)]
    document["joint"] |= {"bondline": 2, "free_length": 70, "adherends": sheets}
    files = {"file": ("part", json.dumps(document))}
    queued = api("designer").post("/v1/coupons/match", data={"plane": "interface"}, files=files)
    assert queued.status_code == 202
    run_queued(service)
    best = api("viewer").get(queued.headers["Location"]).json()["result"]["best"]
    assert (best["type"], best["overlap"], best["thickness"]) == ("double_lap", 25, 8)


@pytest.mark.slow
@sqlite_only
def test_a_server_matches_a_table_of_tensors(coupons, remote_cli):
    """The part is a double lap of 18 mm, with outer sheets of 4.5 mm. Shear lag depends on L/√t."""
    shared = ("--adhesive", "example-epoxy", "--substrate", "aluminium", "--bondline", "0.2")
    found = remote_cli(
        "designer", "coupons", "match", EXAMPLES / "part-path.csv", *shared, "--json"
    )
    refined = found.json["refined"]
    assert refined["type"] == "double_lap"
    assert refined["overlap"] == pytest.approx(18 * (refined["thickness"] / 4.5) ** 0.5, rel=0.1)
