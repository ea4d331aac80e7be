"""Which family a card gets, and that a family is a revision like any other."""

import pytest

from bondline.models.family import Family
from bondline.models.faults import InputError, parse
from bondline.rules.resolve import card_faults, finder_of, resolve
from tests.support.core import entry, resolved
from tests.support.joints import ALUMINIUM, STEEL, lap, sheets

SHEET = {"lap_shear_strength": {"value": 4, "standard": "iso-4587"}}


@pytest.mark.parametrize(
    ("card", "family", "is_elastomer"),
    [
        ({"family": "Polyurethane", "shear_modulus": 0.7}, "elastic-polyurethane", True),
        ({"family": "polyurethane", "youngs_modulus": 490}, "rigid-polyurethane", False),
        ({"family": "polyurethane"}, "polyurethane", True),
        ({"family": "epoxy", "youngs_modulus": 2000}, "rigid-epoxy", False),
        ({"family": "epoxy"}, "epoxy", False),
        ({"family": "MMA", "youngs_modulus": 900}, "methacrylate", False),
        ({"family": "our own brew", "youngs_modulus": 2}, None, True),
        ({}, None, False),
    ],
)
def test_the_cards_own_modulus_narrows_its_family(card, family, is_elastomer):
    found = resolved(lap(adhesive=SHEET | card))
    assert (found.adhesive_family and found.adhesive_family.name) == family
    assert found.is_elastomer is is_elastomer


def test_used_families_are_embedded_and_old_records_do_without():
    materials = ALUMINIUM | {"family": "aluminum"}, STEEL
    document = lap(adhesive=SHEET | {"family": "epoxy"}, adherends=sheets(materials=materials))
    first = resolved(document)
    assert [each and each.name for each in first.substrate_families] == ["aluminium", None]
    assert resolve(first.submission, finder_of(first.knowledge)) == first

    older = [used for used in first.knowledge if used.kind != "family"]
    again = resolve(first.submission, finder_of(older))
    assert (again.adhesive_family, again.substrate_families) == (None, (None, None))


def test_a_coupon_of_unknown_metal_may_be_of_either():
    found = resolved(lap(adhesive=SHEET)).possible_coupon_substrates
    assert [card.name for card in found] == ["aluminium", "steel"]
    named = {"lap_shear_strength": SHEET["lap_shear_strength"] | {"substrate": "steel"}}
    assert resolved(lap(adhesive=named)).possible_coupon_substrates == ()


@pytest.mark.parametrize(
    ("card", "cause"),
    [
        ({"youngs_modulus": {"min": 500}}, "both min and max"),
        ({"suited_joints": ["tube"]}, "Accepted: single_lap"),
        ({"stiffness": [{"temperature": 0, "min": 2, "max": 1}]}, "must not exceed"),
        ({"strength_retention": [{"temperature": 80, "share": 40}]}, "at most 1"),
        ({"strength_retention": [{"temperature": t, "share": 1} for t in (80, 23)]}, "rising"),
    ],
)
def test_a_bad_family_is_refused_with_its_cause(card, cause):
    with pytest.raises(InputError, match=cause):
        parse(Family, card)


def test_a_new_family_names_only_what_exists(service):
    card = parse(Family, {"coupon_substrates": ["stel"], "grades": [{"family": "epoxi"}]})
    faults = card_faults(card, service.catalogue().find)
    assert [fault.path[0] for fault in faults] == ["coupon_substrates", "grades"]


def test_a_users_family_serves_their_cards():
    own = entry("family", {"name": "phenolic", "youngs_modulus": {"min": 3000, "max": 4000}})
    found = resolved(lap(adhesive=SHEET | {"family": "phenolic"}), own)
    assert found.adhesive_family.youngs_modulus.max == 4000


def test_a_name_that_a_family_shares_still_shows_the_member(cli):
    assert "kind: substrate" in cli("knowledge", "show", "steel").out
    assert "kind: family" in cli("knowledge", "show", "steel", "--kind", "family").out
