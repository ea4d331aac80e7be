"""Fuzz a reader with coverage guidance: `python -m tools.fuzz tables|documents|bundles [SECONDS]`.

An input's first byte chooses what is done with the rest. docs/extending.md says what counts.
"""

import json
import os
import random
import re
import signal
import sys
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from hashlib import sha256
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import atheris

with atheris.instrument_imports(include=["bondline"], exclude=["bondline.mechanics"]):
    from bondline.models.faults import InputError
    from bondline.rules.resolve import card_faults
    from bondline.service.audit.archive import ENTRIES, MANIFEST, SEAL
    from bondline.service.audit.bundle import Disclosure, Line, read_line, seal_text, write_bundle
    from bondline.service.audit.grounds import grounds_of
    from bondline.service.audit.offline import summary_of, verify_bundle
    from bondline.service.batches.template import template
    from bondline.service.context import Service
    from bondline.service.files.coupon_series import SeriesOptions, read_series
    from bondline.service.files.documents import Source, read_document
    from bondline.service.files.histories import read_history
    from bondline.service.files.joint_lists import read_joint_list
    from bondline.service.files.life_tests import read_life_tests
    from bondline.service.files.machine_exports import read_peak
    from bondline.service.files.stress_paths import read_path
    from bondline.service.files.table_options import TableOptions
    from bondline.service.files.yield_tests import read_yield_tests
    from bondline.service.knowledge.cards import read_cards
    from bondline.service.knowledge.shipped import SHIPPED
    from bondline.service.ledger import leaves, merkle
    from bondline.service.ledger.notes import Checkpoint, Note, PrivateKey
    from bondline.service.settings import Settings
    from bondline.service.verifications.checking import resolve_document, tried

import yaml
from pydantic_core import to_jsonable_python

from tests.support.every_type import JOINTS
from tests.support.workbooks import ods, xls, xlsx

Target = tuple[Callable[[int, bytes], None], list[tuple[int, bytes]]]
"""What to do with an input, and the first inputs."""
Entry = tuple[str, str, bytes]
"""A ledger entry's kind, subject and content."""

_LAB_FILE, _TIME = b"Force [N]\n7000\n", "2026-01-01T00:00:00Z"
EXAMPLES, FOLDER = Path("examples"), Path("build/fuzz")
HANG_SECONDS = 20
_NUMBER = rb"-?\d+(?:\.\d+)?"
_VALUE = rb'(?<=:) ?(?:"[^"]*"|\[[^][]*\]|\{[^{}]*\}|[^\n,{}[\]]+)'
_TOKENS = [re.compile(each) for each in (_NUMBER, _NUMBER, _VALUE, rb"[\w@-]+", rb".*\n")]
_ODD = (
    b'0 -1 1 0.001 1e6 1e-12 1e308 1e-320 1e999 nan .inf null true [] {} [[]] "" "\\ud800"'.split()
)


def require_finite(node: object) -> None:
    json.dumps(to_jsonable_python(node, fallback=repr), allow_nan=False)


def members_of(archive: bytes) -> dict[str, bytes]:
    with ZipFile(BytesIO(archive)) as opened:
        return {name: opened.read(name) for name in opened.namelist()}


def packed(members: dict[str, bytes]) -> bytes:
    with ZipFile(buffer := BytesIO(), "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def rows_of(table: bytes) -> list[list[float | str]]:
    rows = (line.split(b";" if b";" in line else b",") for line in table.splitlines()[:8])
    return [[float(c) if re.fullmatch(_NUMBER, c) else c.decode() for c in row] for row in rows]


def tables() -> Target:
    plain, export = TableOptions(), (EXAMPLES / "coupons/export.csv").read_bytes()
    readers: dict[str, Callable[[bytes], object]] = {
        "coupons/[dlo]*.csv": lambda data: read_series(
            "f", data, SeriesOptions(), lambda _: export
        ),
        "joint-list.csv": lambda data: list(read_joint_list(data)),
        "life/fatigue.csv": lambda data: read_life_tests(data, "fatigue", plain),
        "life/fatigue.csv*": lambda data: read_life_tests(data, "creep", plain),
        "life/trip.csv": lambda data: read_history("f", data),
        "coupons/export.csv": lambda data: read_peak("f", data),
        "coupons/part-path.csv": lambda data: read_path("f", data, plain),
        "coupons/yield-tests.csv": lambda data: read_yield_tests("f", data, plain, 0.35),
    }
    seeds = [
        (1, template("csv").replace(b'"', b"")),
        (3, b"Stress [MPa];Time [h]\n9;2\n8;30\n7;410\n6;5000\n"),
    ]
    seeds += [
        (choice, b"\n".join(file.read_bytes().splitlines()[:30]))
        for choice, pattern in enumerate(readers)
        for file in sorted(EXAMPLES.glob(pattern))
    ]
    grids = [(choice, rows_of(data)) for choice, data in seeds]
    sheet, book, ods_book = "xl/worksheets/sheet1.xml", members_of(xlsx([])), members_of(ods([]))
    seeds += [(choice, members_of(xlsx(rows))[sheet]) for choice, rows in grids]
    for choice, rows in grids[2:6]:
        seeds += [(choice, members_of(ods(rows))["content.xml"])]
        seeds += [(choice, write(rows)) for write in (xlsx, xls)]

    def run(choice: int, data: bytes) -> None:
        if data.startswith(b"<worksheet"):
            data = packed(book | {sheet: data})
        elif b"<office:" in data[:100]:
            data = packed(ods_book | {"content.xml": data})
        require_finite([*readers.values()][choice % len(readers)](data))

    return run, seeds


def documents() -> Target:
    settings = Settings(home=FOLDER / "home", database_url=None, broker_url=None)
    find = Service.open(settings).catalogue().find
    host = {"type": "single_lap", "overlap": 20, "width": 25, "bondline": 0.2}
    host |= {"adhesive": "araldite-2015", "surface_preparation": "blasted"}
    metal = {"material": "S235", "thickness": 2}

    def check(source: Source) -> None:
        result = tried(resolve_document(source, find).in_closed_form())
        require_finite(result)
        result.model_dump_json()
        for each in result.checks:
            if each.status == "pass" and each.utilisation is not None:
                assert 0 <= each.utilisation <= 1, f"{each.rule} passes at {each.utilisation}"

    def run(choice: int, data: bytes) -> None:
        source = read_document(data)
        if choice % 2 == 0:
            check(source)
            return
        for new in read_cards(source)[:1]:
            card_faults(new.card, find)
            require_finite(card := new.card.plain())
            joint = host | {"adherends": [metal, metal]}
            if new.kind == "adhesive":
                joint["adhesive"] = card
            elif new.kind == "substrate":
                joint["adherends"] = [metal, metal | {"material": card}]
            else:
                continue
            check(
                Source({"name": "x", "joint": joint, "loads": [{"force": 900, "temperature": 50}]})
            )

    files = [file.read_bytes() for file in sorted(EXAMPLES.rglob("*.yaml"))]
    seeds = [(int(b"joint:" not in data), data) for data in files]
    seeds += [(0, json.dumps(joint).encode()) for joint in JOINTS.values()]
    table = [{"temperature": 40, "share": 0.8}, {"temperature": "70 °C", "share": "45 %"}]
    plastic = {"kind": "substrate", "name": "x", "extends": "pvc", "strength_retention": table}
    seeds += [(1, yaml.safe_dump(plastic).encode())]
    for file in sorted(SHIPPED.glob("*.yaml")):
        cards = read_document(file.read_bytes()).data
        seeds += [(1, yaml.safe_dump(card).encode()) for card in cards[:: 1 + len(cards) // 3]]
    return run, seeds


def short_history(bundle: bytes) -> list[Entry]:
    """The entries up to the last key, with records cut to what a verifier reads."""
    entries: list[Entry] = []
    records = {}
    for text in members_of(bundle)["entries.jsonl"].splitlines(keepends=True):
        leaf, (_, subject, content) = read_line(text)
        kind, entry = leaves.read_leaf(leaf).kind, json.loads(content)
        if kind == "record":
            entry = {key: entry[key] for key in ("id", "verdict", "submitted_by", "submission")} | {
                "knowledge": [used for used in entry["knowledge"] if used["kind"] == "policy"]
            }
            digest = leaves.digest_of(json.dumps(entry).encode())
            records[subject] = {"index": len(entries), "digest": digest}
        elif kind == "signature":
            entry["record"] |= records[subject]
        elif kind == "series":
            entry = {"files": [{"sha256": leaves.digest_of(_LAB_FILE)}]}
        if kind != "knowledge" or subject.startswith("policy/general"):
            entries.append((kind, subject, json.dumps(entry).encode()))
    return entries[: max(at for at, entry in enumerate(entries) if entry[0] == "key") + 1]


def signed(entries: list[Entry], key: PrivateKey, *, filtered: bool) -> bytes:
    """What the key's holder can make of any entries. A filtered bundle withholds the token."""
    tree, perfect, found, covered = merkle.Frontier(), {}, [], set()
    for at, (kind, subject, content) in enumerate(entries):
        topics = leaves.topics_of(kind, subject, entry := leaves.read_object(content) or {})
        covered.update([*topics, *grounds_of(kind, subject, entry)] if kind != "token" else ())
        hashes, digest = tuple(map(leaves.topic_hash, topics)), leaves.digest_of(content)
        found.append(leaves.Leaf(digest, at, kind, _TIME, hashes).encode())
        for level, node in enumerate(tree.append(merkle.leaf_hash(found[-1]))):
            perfect[at + 1 - 2**level, at + 1] = node
    lines = []
    for at, (kind, subject, content) in enumerate(entries):
        proof = [merkle.span_hash(span, perfect) for span in merkle.inclusion_spans(at, tree.size)]
        is_withheld = filtered and kind == "token"
        lines.append(Line(found[at], None if is_withheld else Disclosure(proof, subject, content)))
    write_bundle(
        file := BytesIO(),
        lines,
        checkpoint=Checkpoint.sign(tree.size, tree.root, key),
        key=key,
        topics=covered if filtered else None,
        asked={"files": "true"},
        by="fuzz",
        at=_TIME,
        files=[_LAB_FILE],
    )
    return file.getvalue()


def bundles() -> Target:
    """Changes a member, a line or the container, or else an entry that is then signed again."""
    release = members_of(Path("tests/released/1.0.0/sqlite.zip").read_bytes())
    key = PrivateKey.parse(next(v.decode() for k, v in release.items() if k.endswith(".key")))
    entries = short_history(release["bundle.zip"])
    sound = [signed(entries, key, filtered=filtered) for filtered in (False, True)]
    assert all(verify_bundle(BytesIO(bundle), key.public).ok for bundle in sound)
    originals = [members_of(bundle) for bundle in sound]
    parts = [(how, 0) for how in ("container", "resealed", *originals[0]) if how != ENTRIES]
    parts += [(how, at) for how in ("line", "entry") for at in range(len(entries))]

    def run(choice: int, data: bytes) -> None:
        (how, at), members = parts[choice // 2 % len(parts)], dict(originals[choice % 2])
        if how == "entry":
            changed = [*entries[:at], (*entries[at][:2], data), *entries[at + 1 :]]
            data = signed(changed, key, filtered=bool(choice % 2))
        elif how == "resealed":
            seal = json.dumps({"note": str(Note.sign(seal_text(data), key))}).encode()
            data = packed(members | {MANIFEST: data, SEAL: seal})
        elif how == "line":
            lines = members[ENTRIES].splitlines(keepends=True)
            data = packed(members | {ENTRIES: b"".join([*lines[:at], data, *lines[at + 1 :]])})
        elif how != "container":
            data = packed(members | {how: data})
        try:
            report = verify_bundle(BytesIO(data), key.public)
        except InputError as error:
            raise AssertionError("Every bundle must get a report.") from error
        report.model_dump_json()
        if report.ok and how not in ("entry", "resealed"):
            assert _signed_part(members_of(data)) in map(_signed_part, originals), "It was altered."
        summary_of(BytesIO(data))

    seeds = []
    for choice in range(2 * len(parts)):
        (how, at), members = parts[choice // 2], originals[choice % 2]
        whole = members | {"container": sound[choice % 2], "resealed": members[MANIFEST]}
        whole |= {"entry": entries[at][2], "line": members[ENTRIES].splitlines(keepends=True)[at]}
        seeds.append((choice, whole[how]))
    return run, seeds


def _signed_part(members: dict[str, bytes]) -> dict[str, object]:
    """The seal's own file is not signed, and a note may carry the signatures of others."""
    return members | {SEAL: Note.parse(json.loads(members[SEAL])["note"]).text}


def mutator(seeds: list[bytes]) -> Callable[[bytes, int, int], bytes]:
    """Changed bytes seldom leave a valid file, so half of the changes swap a whole token."""
    pools = [[token for seed in seeds for token in kind.findall(seed)] or _ODD for kind in _TOKENS]

    def mutate(data: bytes, longest: int, seed: int) -> bytes:
        chance = random.Random(seed)
        kind = chance.randrange(len(_TOKENS))
        if chance.random() < 0.4 or not (found := list(_TOKENS[kind].finditer(data, 1))):
            return atheris.Mutate(data, longest)
        old, new = chance.choice(found), chance.choice(chance.choice([pools[kind], _ODD]))
        return (data[: old.start()] + b" " * old[0].startswith(b" ") + new + data[old.end() :])[
            :longest
        ]

    return mutate


def _hang(*_: object) -> None:
    raise KeyboardInterrupt("It hangs.")  # Readers catch every Exception of their libraries.


def main(name: str, seconds: str = "600") -> None:
    run, seeds = {"tables": tables, "documents": documents, "bundles": bundles}[name]()
    (corpus := FOLDER / name).mkdir(parents=True, exist_ok=True)
    for number, (choice, data) in enumerate(seeds):
        (corpus / f"seed-{number}").write_bytes(bytes([choice]) + data)
    findings, inputs, end = set(), 0, time.process_time() + float(seconds)

    def one(data: bytes) -> None:
        nonlocal inputs
        inputs += 1
        signal.setitimer(signal.ITIMER_PROF, HANG_SECONDS)
        try:
            with suppress(InputError):
                run(data[0] if data else 0, data[1:])
        except (Exception, KeyboardInterrupt) as error:
            frames = traceback.extract_tb(error.__traceback__)
            place = (type(error), *((frame.filename, frame.lineno) for frame in frames[-2:]))
            if place not in findings:
                findings.add(place)
                file = FOLDER / f"{name}-{sha256(data).hexdigest()[:8]}"
                file.write_bytes(data)
                file.with_suffix(".txt").write_text(traceback.format_exc(), errors="replace")
                print(f"Finding {file}: {error!r:.200}", flush=True)
        signal.setitimer(signal.ITIMER_PROF, 0)
        if time.process_time() > end:
            print(f"{inputs} inputs in {seconds} s of CPU, {len(findings)} findings", flush=True)
            os._exit(bool(findings))

    signal.signal(signal.SIGPROF, _hang)
    flags = ["-max_len=16384", "-rss_limit_mb=2048", "-timeout=200", f"-artifact_prefix={FOLDER}/"]
    mutate = mutator([data for _, data in seeds])
    atheris.Setup([sys.argv[0], *flags, str(corpus)], one, custom_mutator=mutate)
    atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
