from concurrent.futures import ThreadPoolExecutor

import pytest

from bondline.models.faults import InputError
from bondline.service.actors import Actor
from bondline.service.context import Service
from bondline.service.errors import ConflictError, ForbiddenError, NotFoundError
from bondline.service.files.documents import Source, read_document
from bondline.service.knowledge import changes
from bondline.service.knowledge.shipped import load_shipped
from tests.support.documents import adhesive_card, approved, saved
from tests.support.installation import OPERATOR

ANNA, BEN = Actor("anna", "quality"), Actor("ben", "quality")
DORA = Actor("dora", "designer")


def find(service, reference="house-epoxy"):
    return service.catalogue().find("adhesive", reference)


def draft(service, actor=OPERATOR, **card):
    [entry] = changes.add(service, actor, Source(adhesive_card(**card)))
    return entry


def test_names_match_loosely_and_a_miss_suggests(service):
    catalogue = service.catalogue()
    spellings = ("DIN 1465", "EN1465", "din-en-1465", "DIN EN 1465 @ 1")
    assert {catalogue.find("standard", name).name for name in spellings} == {"din-en-1465"}
    with pytest.raises(InputError, match="Did you mean araldite-2015"):
        find(service, "araldit 2015")
    with pytest.raises(InputError, match=r"no revision 7\. It has: 1"):
        find(service, "araldite-2015@7")
    with pytest.raises(NotFoundError, match="Did you mean general"):
        catalogue.select("generl")


def test_a_name_means_its_newest_approved_revision(service):
    draft(service)
    with pytest.raises(InputError, match="only a draft"):
        find(service)
    assert find(service, "house-epoxy@1").state == "draft"
    changes.approve(service, OPERATOR, "House Epoxy")
    assert draft(service, name="HOUSE epoxy", lap_shear_strength=20).reference == "house-epoxy@2"
    assert find(service).revision == 1
    changes.approve(service, OPERATOR, "house-epoxy")
    assert find(service).card["lap_shear_strength"] == {"value": 20}
    assert find(service, "house-epoxy@1").card["lap_shear_strength"] == {"value": 25}


def test_a_withdrawal_never_brings_back_replaced_data_and_reaches_other_processes(service):
    approved(service, adhesive_card())
    approved(service, adhesive_card(lap_shear_strength=20))
    with Service.open(service.settings) as other:
        assert find(other).revision == 2
        changes.withdraw(service, ANNA, "house-epoxy", "Bad batch")
        with pytest.raises(InputError, match=r"withdrawn by anna.*Bad batch.*house-epoxy@1"):
            find(other)
        assert find(other, "house-epoxy@2").state == "withdrawn"
        approved(service, adhesive_card(lap_shear_strength=20))
        assert find(other).revision == 3


def test_discarding_a_draft_leaves_the_approved_revision_in_use(service):
    approved(service, adhesive_card())
    draft(service, DORA, lap_shear_strength=30)
    with pytest.raises(ForbiddenError):
        changes.withdraw(service, DORA, "house-epoxy@1", "Not mine to withdraw")
    changes.withdraw(service, DORA, "house-epoxy@2", "A typing error")
    assert find(service).revision == 1


def test_nobody_approves_their_own_draft_on_a_server(service):
    draft(service, ANNA)
    with pytest.raises(ForbiddenError, match="someone else"):
        changes.approve(service, ANNA, "house-epoxy")
    entry = changes.approve(service, BEN, "house-epoxy", "Report 12")
    assert (entry.author, entry.approved_by, entry.current) == ("anna", "ben", True)
    assert [event.reason for event in entry.events] == ["New entry.", "Report 12"]


def test_states_only_move_forward(service):
    draft(service)
    draft(service, lap_shear_strength=20)
    with pytest.raises(ConflictError, match="several drafts"):
        changes.approve(service, ANNA, "house-epoxy")
    changes.approve(service, ANNA, "house-epoxy@2")
    with pytest.raises(ConflictError, match="overtaken"):
        changes.approve(service, ANNA, "house-epoxy@1")
    changes.withdraw(service, ANNA, "house-epoxy@2", "Recalled")
    with pytest.raises(ConflictError, match="is withdrawn"):
        changes.approve(service, ANNA, "house-epoxy@2")
    with pytest.raises(ConflictError, match="already withdrawn"):
        changes.withdraw(service, ANNA, "house-epoxy@2", "Again")


def test_an_unchanged_card_adds_nothing_and_a_taken_number_is_refused(service):
    assert draft(service) == draft(service)
    with pytest.raises(InputError, match="Revision 1 is taken"):
        draft(service, revision=1, lap_shear_strength=20)


@pytest.mark.parametrize("clash", [{"name": "EN 1465"}, {"name": "mine", "aliases": ["DIN1465"]}])
def test_a_card_cannot_take_another_entrys_name(service, clash):
    card = service.catalogue().find("standard", "din-en-1465").card
    with pytest.raises(InputError, match="already means 'din-en-1465'"):
        changes.add(service, OPERATOR, Source(card | {"kind": "standard", "aliases": []} | clash))


def test_a_drafts_alias_does_not_reach_approved_data(service):
    approved(service, adhesive_card())
    draft(service, DORA, aliases=["Other Glue"])
    for reference in ("other-glue", "other-glue@1"):
        with pytest.raises(InputError, match="only in a draft"):
            find(service, reference)
    assert find(service, "other-glue@2").state == "draft"
    changes.approve(service, ANNA, "house-epoxy")
    assert [find(service, each).revision for each in ("other-glue", "other-glue@1")] == [2, 1]


def test_a_file_is_added_whole_or_not_at_all(service):
    text = "- {kind: adhesive, name: fine}\n- {kind: policy, name: ours, extends: genral}\n"
    with pytest.raises(InputError, match=r"cards:2: \[1\].extends: .*Did you mean general"):
        changes.add(service, OPERATOR, read_document(text.encode(), "cards"))
    assert service.catalogue().history("adhesive", "fine") == []


def test_cards_of_one_file_may_name_each_other(service):
    cards = [
        {"kind": "policy", "name": "site", "extends": "company"},
        {"kind": "policy", "name": "company", "extends": "general"},
    ]
    assert [entry.name for entry in changes.add(service, DORA, Source(cards))] == [
        "site",
        "company",
    ]


def test_concurrent_drafts_each_get_a_number(service):
    with ThreadPoolExecutor(6) as pool:
        drafts = pool.map(lambda value: draft(service, lap_shear_strength=value), range(10, 16))
        assert sorted(entry.revision for entry in drafts) == [1, 2, 3, 4, 5, 6]


def ship(service, folder, *strengths):
    cards = [
        adhesive_card(revision=number, lap_shear_strength=strength)
        for number, strength in enumerate(strengths, 1)
    ]
    load_shipped(service.database, saved(folder / "adhesives.yaml", cards).parent)


def test_an_upgrade_adds_a_revision_once_and_going_back_changes_nothing(service, tmp_path):
    for strengths in ([25], [25, 22], [25], [25, 22]):
        ship(service, tmp_path, *strengths)
    assert len(service.catalogue().history("adhesive", "house-epoxy")) == 2
    assert (find(service).revision, find(service).shipped) == (2, True)


def test_an_upgrade_never_displaces_a_users_own(service, tmp_path):
    ship(service, tmp_path, 25)
    approved(service, adhesive_card(lap_shear_strength=18))
    ship(service, tmp_path, 25, 30)
    assert (find(service).revision, find(service).shipped) == (2, False)
    offered = find(service, "house-epoxy@3")
    assert (offered.state, offered.shipped) == ("draft", True)
    assert changes.approve(service, ANNA, "house-epoxy").current


def test_an_upgrade_does_not_undo_a_withdrawal(service, tmp_path):
    ship(service, tmp_path, 25)
    changes.withdraw(service, ANNA, "house-epoxy", "Not allowed here")
    ship(service, tmp_path, 25, 30)
    with pytest.raises(InputError, match="withdrawn"):
        find(service)
