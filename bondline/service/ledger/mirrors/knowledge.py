"""Knowledge revisions, with their events."""

from bondline.service.ledger.revisions import revision_states

KIND = "knowledge"
states = revision_states
