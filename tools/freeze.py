"""Keeps what a release promises and stores, for the tests of every later version.

python -m tools.freeze
"""

import json
import shutil
import socket
import sqlite3
import subprocess
import tempfile
from contextlib import closing, contextmanager
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path

import httpx
from sqlalchemy import select

from bondline.service.context import Service
from bondline.service.settings import Settings
from bondline.service.storage.schema import metadata
from bondline.service.storage.tables.ledger import key_holders
from tests.support.installation import BONDLINE, ROOT, bearer, environment, serving
from tests.support.processes import wait_until
from tests.support.servers import Postgres, Redis, postgres_program
from tools.surface import surface

RELEASES = ROOT / "tests/released"
EXAMPLES, SAMPLES = ROOT / "examples", ROOT / "tools/samples"
PASSWORD = "the inspector's phrase"
"""Like the ledger's key and the token in each archive, it guards test data alone."""


class Installation:
    def __init__(self, folder, database_url):
        self.folder = folder
        self.settings = Settings(home=folder / "home", database_url=database_url, broker_url=None)

    def run(self, *arguments, stdin="", within=EXAMPLES, codes=(0, 1, 3)):
        """Files are named from `within`, because some names are stored."""
        done = subprocess.run(
            [*BONDLINE, *map(str, arguments)],
            cwd=within,
            env=environment(self.settings, LOGNAME="designer"),
            input=stdin.encode(),
            capture_output=True,
        )
        assert done.returncode in codes, (arguments, done.stderr.decode())
        return done.stdout

    def listed(self, what):
        page = json.loads(self.run(what, "list", "--json"))
        assert page["next"] is None
        return page["items"]

    def check(self, *arguments, **options):
        return json.loads(self.run("check", *arguments, "--json", **options))["id"]

    def sign(self, record, *arguments):
        self.run("records", "sign", record, *arguments, "--user", "inspector", stdin=PASSWORD)


def use(site):
    """Leaves something of every kind that users store. Returns a token."""
    site.run("users", "add", "inspector", "--role", "quality", "--password", stdin=PASSWORD)
    token = site.run("tokens", "create", "inspector", "--days", 3650).decode().strip()
    site.run("knowledge", "add", "coupons/example-epoxy.yaml")
    site.run("knowledge", "approve", "example-epoxy")
    series = "--standard", "din-en-1465", "--adhesive", "example-epoxy", "--substrate", "aw-2024-t3"
    site.run("coupons", "import", "coupons/lap-shear.csv", *series)
    site.run("knowledge", "approve", "example-epoxy")
    site.run("knowledge", "withdraw", "example-epoxy@1", "--reason", "Replaced by tests")
    first = site.check("roof-bracket.yaml")
    site.sign(site.check("roof-bracket.yaml", "--supersedes", first), "approved")
    site.sign(site.check("short-lap.yaml"), "approved", "--concession", "Łódź-Süd: <test rig>")
    (site.folder / "key.txt").write_bytes(site.run("audit", "key"))
    site.run("audit", "rotate-key", "--reason", "Yearly change")
    for example in ("coupons/splice.yaml", "shaft-in-hub.yaml", "gfrp-panel.yaml"):
        site.check(example)
    site.sign(site.check("outdoor-bracket.yaml"), "rejected", "--comment", "Too little margin")
    _prove_a_life(site)
    _revise_a_family(site)
    _run_jobs(site, token)
    # A wrong password is kept only until the next right one.
    site.run("records", "sign", first, "reviewed", "--user", "inspector", stdin="no", codes=(4,))
    return token


def _prove_a_life(site):
    adhesive = "example-tough-epoxy"
    site.run("knowledge", "add", "life/epoxy.yaml")
    site.run("knowledge", "approve", adhesive)
    curve = "life/fatigue.csv", "--static", "7.5kN", "--adhesive", adhesive, "--draft"
    site.run("coupons", "fatigue", *curve)
    site.run("knowledge", "approve", adhesive)
    site.check("life/bracket.yaml")


def _revise_a_family(site):
    """With the recheck and the second approval that follow from it."""
    site.run("knowledge", "add", "cards.yaml", within=SAMPLES)
    for name in ("house-resins", "house-resin", "house-alloy", "house"):
        site.run("knowledge", "approve", name)
    curve = "creep.csv", "--static", "7.5kN", "--adhesive", "house-resin", "--draft"
    site.run("coupons", "creep", *curve, within=SAMPLES)
    site.run("knowledge", "approve", "house-resin")
    site.sign(site.check("seam.yaml", within=SAMPLES), "approved")
    revised = site.folder / "revised.yaml"
    revised.write_bytes(site.run("knowledge", "show", "house-resins") + b"title: House resins\n")
    site.run("knowledge", "add", revised.name, within=site.folder)
    revised.unlink()
    site.run("knowledge", "approve", "house-resins")
    site.run("knowledge", "impact", "house-resins", codes=(0,))
    again = "records", "reapprove", "--knowledge", "house-resins", "--user", "inspector"
    assert json.loads(site.run(*again, "--json", stdin=PASSWORD))["approved"]


def _run_jobs(site, token):
    """Each job is finished once, and left once for a later version. Exports are too large."""
    with client_of(site.settings, token) as client:
        for id in _queue(client, "frozen"):
            assert (job := ended(client, id))["state"] == "done", job
    # This server hands its jobs to a broker, behind which no worker listens.
    with (
        Redis() as redis,
        client_of(site.settings.model_copy(update={"broker_url": redis.url}), token) as client,
    ):
        _queue(client, "left")


@contextmanager
def client_of(settings, token):
    with (
        serving(settings) as server,
        httpx.Client(base_url=server.url, headers=bearer(token), trust_env=False) as client,
    ):
        client.timeout = 120
        yield client


def _queue(client, key):
    lap = (EXAMPLES / "short-lap.yaml").read_text()
    path = "path.csv", (EXAMPLES / "coupons/part-path.csv").read_bytes()
    part = {"adhesive": "example-epoxy", "substrate": "aluminium", "bondline": "0.2"}
    record = client.get("/v1/records", params={"part": "SE-1"}).json()["items"][0]["id"]
    requests = [
        ("verifications", {"content": f"{lap}analysis: fe_2d\n"}),
        ("verifications", {"content": f"{lap}analysis: nonlinear\n"}),
        ("verifications?dry_run=true", {"content": lap}),
        ("predictions", {"content": lap}),
        ("analyses", {"content": lap}),
        ("sizings?for=overlap", {"content": lap}),
        ("sizings?for=adhesive", {"content": lap}),
        ("remedies", {"content": lap}),
        ("sweeps?vary=overlap=10,20", {"content": lap}),
        ("batches", {"files": {"file": ("list.csv", (SAMPLES / "list.csv").read_bytes())}}),
        ("coupons/match", {"files": {"file": path}, "data": part}),
        (f"records/{record}/replay", {}),
        ("knowledge/house-resins/impact", {}),
        ("rechecks", {}),
    ]
    ids = []
    for number, (route, options) in enumerate(requests):
        headers = {"Prefer": "respond-async", "Idempotency-Key": f"{key}-{number}"}
        answer = client.post(f"/v1/{route}", headers=headers, **options)
        assert answer.status_code == 202, (route, answer.text)
        ids.append(answer.json()["id"])
    return ids


def ended(client, id):
    def job():
        return client.get(f"/v1/jobs/{id}", params={"wait": 2}).json()

    wait_until(lambda: job()["state"] not in ("queued", "running"), id, seconds=600)
    return job()


def _forget_this_machine(site):
    own = [str(ROOT), tempfile.gettempdir() + "/", f"{socket.gethostname()}:"]
    with Service.open(site.settings) as service, service.database.writing() as connection:
        connection.execute(key_holders.update().values(place="server:keys"))
        for name, table in metadata.tables.items():
            rows = repr(connection.execute(select(table)).all())
            assert not [text for text in own if text in rows], f"{name} names this machine."
    if not site.settings.database_url:
        # Free pages keep what was overwritten.
        with closing(sqlite3.connect(site.settings.home / "bondline.db")) as connection:
            connection.execute("VACUUM")


def freeze(target, database_url=None):
    with tempfile.TemporaryDirectory() as scratch:
        site = Installation(Path(scratch), database_url)
        token = use(site)
        site.run("audit", "export", site.folder / "bundle.zip", "--files")
        (site.folder / "checkpoint.txt").write_bytes(site.run("audit", "checkpoint"))
        ids = [each["id"] for each in site.listed("records")]
        shown = {id: site.run("records", "show", id, "--json") for id in ids}
        table = EXAMPLES / "coupons/lap-shear.csv"
        (series,) = [each["id"] for each in site.listed("coupons") if each["file"] == table.name]
        facts = {
            "password": PASSWORD,
            "token": token,
            "records": {name: sha256(text.rstrip()).hexdigest() for name, text in shown.items()},
            "series": series,
            "series_file": sha256(table.read_bytes()).hexdigest(),
            "jobs": {each["id"]: each["state"] for each in site.listed("jobs")},
        }
        (site.folder / "facts.json").write_text(json.dumps(facts, indent=1))
        _forget_this_machine(site)
        if database_url:
            dump = [postgres_program("pg_dump"), "--format=custom", "--no-owner", database_url]
            subprocess.run([*dump, f"--file={site.folder}/postgresql.dump"], check=True)
        shutil.make_archive(str(target), "zip", site.folder)


def main():
    release = RELEASES / version("bondline")
    if release.exists():
        raise SystemExit(f"{release} is frozen already. Raise the version in pyproject.toml.")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "surface.json").write_text(json.dumps(surface(), sort_keys=True) + "\n")
        freeze(folder / "sqlite")
        with Postgres() as server:
            freeze(folder / "postgresql", server.create_database())
        shutil.copytree(folder, release)


if __name__ == "__main__":
    main()
