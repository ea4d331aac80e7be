"""What happens to one part, revision or joint neither frees nor holds another."""

import json

import pytest

from bondline.models.faults import InputError
from bondline.service.actors import Actor
from bondline.service.batches import submitting as batches
from bondline.service.batches.entries import entries_of
from bondline.service.errors import ConflictError
from bondline.service.files.documents import Source
from bondline.service.files.uploads import Upload
from bondline.service.jobs import attempts, failures
from bondline.service.jobs.foreground import run_here
from bondline.service.knowledge import changes
from bondline.service.review.jobs import ImpactTask, recheck_affected
from bondline.service.review.schemas import ImpactQuery
from bondline.service.storage.tables.jobs import jobs
from bondline.service.verifications import submitting
from tests.support.documents import adhesive_card, approved
from tests.support.jobs import run_queued
from tests.support.ledger import DESIGNER, document, obstacles, sign, staff, status, submit

sqlite_only = pytest.mark.parametrize("backend", ["sqlite"])


@pytest.fixture(autouse=True)
def _staff(service):
    staff(service)


def batch(service, joint):
    batches.check(service, DESIGNER, entries_of([Upload("a.json", json.dumps(joint).encode())]))


def recheck_on_a_new_card(service):
    approved(service, adhesive_card(notes="New"))
    task = ImpactTask(reference="house-epoxy", query=ImpactQuery())
    return run_here(service, DESIGNER, recheck_affected, task).joints


@sqlite_only
def test_two_parts_that_share_a_trial_are_decided_apart(service):
    left = submit(service, part=("LH-1", "A"), supersedes=submit(service, part=None))
    right = submit(service)
    sign(service, right)
    sign(service, left, "rejected", comment="Wrong side.")
    assert obstacles(service) == []
    sign(service, submit(service, part=("BR-1", "B")), "rejected", comment="Peel is missing.")
    sign(service, left, by="rita", comment="Matches the drawing.")
    assert obstacles(service) == ["rejected"]


@sqlite_only
def test_an_approval_of_what_may_be_another_part_lifts_no_rejection(service):
    sign(service, submit(service, part=("P-1-12", "A")))
    sign(service, submit(service, part=("P-1-12", "B")), "rejected", comment="Peel is missing.")
    sign(service, submit(service, part=("P-112", "C")), by="rita", comment="Matches the drawing.")
    assert obstacles(service, part="P-1-12") == ["rejected"]


@sqlite_only
def test_giving_the_old_name_to_a_new_design_lifts_no_rejection(service):
    old = submit(service, "Old name")
    sign(service, submit(service, part=("BR-1", "B")))
    sign(service, old, "rejected", comment="Peel is missing.")
    sign(service, submit(service, "Old name", "0.5 kN", part=("BR-1", "B")))
    assert obstacles(service, revision="B") == ["rejected"]


@sqlite_only
@pytest.mark.parametrize(
    ("one", "other"),
    [
        (("P-1-12", "A"), ("P-11-2", "A")),
        (("P", "1.0"), ("P", "10")),
        (("P", "0.1"), ("P", "1")),
        (("P", "1.01"), ("P", "1.1")),
        (("P", "1.10.2"), ("P", "11.0.2")),
    ],
)
def test_the_same_digits_in_other_groups_are_another_part_or_revision(service, one, other):
    def codes(part):
        return obstacles(service, part=part[0], revision=part[1])

    sign(service, submit(service, part=one))
    sign(service, submit(service, force="1.1 kN", part=other))
    assert codes(one) == codes(other) == []
    batch(service, document("Clip", force="9 kg m", part=one))
    sign(service, submit(service, "Clip", "0.5 kN", part=other))
    assert (codes(one), codes(other)) == (["unfinished"], [])


@sqlite_only
def test_a_record_that_does_not_count_makes_up_for_no_bad_row(service):
    sign(service, submit(service))
    for force in "much", "30 kN":
        batch(service, document(force=force, part=("BR-1", None)))
    assert obstacles(service) == ["unfinished"]
    assert "of the joint 'Bracket' has the verdict fail" in status(service).warnings[1]


@sqlite_only
def test_a_renamed_joint_makes_up_for_its_bad_row(service):
    first = submit(service)
    batch(service, document(force="much"))
    sign(service, submit(service, "Roof bracket", supersedes=first))
    assert obstacles(service) == []


@sqlite_only
def test_a_twin_that_comes_after_a_rejection_does_not_lift_it(service):
    old = submit(service, "Old name")
    sign(service, submit(service, part=("BR-1", "B")))
    sign(service, old, "rejected", comment="Peel is missing.")
    submit(service)
    assert obstacles(service, revision="B") == ["rejected"]
    sign(service, old, "rejected", by="rita", comment="I agree.")
    assert obstacles(service, revision="B") == ["rejected"]


@sqlite_only
@pytest.mark.parametrize("date", ["2026-03-01", "2026-03", "26-03-01", "1-3-2026"])
def test_a_date_without_its_dashes_is_the_same_revision(service, date):
    sign(service, submit(service, part=("BR-1", date)))
    submit(service, force="30 kN", part=("BR-1", date.replace("-", "")))
    assert obstacles(service, revision=date) == ["other_spelling"]


@sqlite_only
def test_a_record_that_may_be_another_parts_makes_up_for_no_bad_row(service):
    sign(service, submit(service, part=("4711-001", "A")))
    batch(service, document("Clip", force="much", part=("4711-001", "A")))
    batch(service, document("Clip", force="30 kN", part=("4711001", "A")))
    assert obstacles(service, part="4711-001") == ["unfinished"]


@sqlite_only
def test_superseding_a_stale_record_renames_no_joint(service):
    stale = submit(service)
    sign(service, submit(service, force="1.1 kN"))
    batch(service, document(force="much"))
    sign(service, submit(service, "Clip", "0.5 kN", supersedes=stale))
    assert obstacles(service) == ["unfinished"]


@sqlite_only
def test_another_part_cannot_supersede_a_record(service):
    first = submit(service, part=("P-1-12", "A"))
    with pytest.raises(InputError, match="of the part 'P-1-12'"):
        submit(service, part=("P-11-2", "A"), supersedes=first)


def test_a_list_that_broke_off_unread_warns_until_the_next_record(service):
    sign(service, submit(service))
    large = Upload("a.json", json.dumps(document(force="30 kN")).encode() + b" " * 400_000)
    id = batches.submit(service, DESIGNER, [large] * 5).id
    with service.database.writing() as connection:
        attempts.fail(connection, jobs.c.id == id, failures.out_of_time(1))
    assert [id in warning for warning in status(service).warnings] == [True]
    submit(service)
    assert status(service).warnings == []


def test_a_recheck_waits_for_the_job_that_is_to_supersede_its_record(service):
    first = submit(service)
    sign(service, first)
    later = Source(document(force="1.1 kN", part=("BR-1", "B")))
    id = submitting.submit(service, DESIGNER, later, supersedes=first, queued=True).verification.id
    [joint] = recheck_on_a_new_card(service)
    assert (joint.recheck, id in joint.note) == (None, True)
    run_queued(service)
    assert [each.record for each in status(service, revision="B").joints] == [id]


@sqlite_only
def test_a_recheck_revives_no_misspelling_that_was_corrected(service):
    misspelt = submit(service, "Brkt", part=("br1", "A"))
    sign(service, misspelt)
    sign(service, submit(service, supersedes=misspelt))
    [recheck] = (each.recheck for each in recheck_on_a_new_card(service) if each.reapprovable)
    sign(service, recheck)
    assert obstacles(service) == []


@sqlite_only
def test_a_draft_that_extends_an_overtaken_one_must_be_drafted_again(service):
    extending = {"kind": "adhesive", "name": "house-epoxy", "extends": "house-epoxy@2"}
    cards = adhesive_card(notes="2"), adhesive_card(notes="3"), extending | {"notes": "4"}
    for card in cards:
        changes.add(service, DESIGNER, Source(card | {"source": "Lab"}))
    quinn = Actor("quinn", "quality")
    changes.approve(service, quinn, "house-epoxy@3")
    with pytest.raises(ConflictError, match="Draft it again from house-epoxy@3"):
        changes.approve(service, quinn, "house-epoxy@4")


@sqlite_only
def test_no_approval_overtakes_the_draft_that_it_extends(service):
    extending = {"kind": "adhesive", "name": "house-epoxy", "extends": "house-epoxy@2"}
    for card in adhesive_card(notes="Second"), extending | {"notes": "Third", "source": "Lab"}:
        changes.add(service, DESIGNER, Source(card))
    quinn = Actor("quinn", "quality")
    with pytest.raises(ConflictError, match="extends the draft house-epoxy@2"):
        changes.approve(service, quinn, "house-epoxy@3")
    for revision in 2, 3:
        changes.approve(service, quinn, f"house-epoxy@{revision}")
    sign(service, submit(service))
    assert obstacles(service) == []
