"""A submission with the cards that it names."""

from dataclasses import dataclass, replace

from bondline.models.adhesive import Adhesive
from bondline.models.family import Family
from bondline.models.joint import Submission
from bondline.models.knowledge import UsedEntry
from bondline.models.policy import Policy
from bondline.models.standard import Standard
from bondline.models.substrate import Substrate
from bondline.rules.footing import Footing


@dataclass(frozen=True)
class Resolved:
    """All that a verification needs. The core is a pure function of this."""

    submission: Submission
    policy: Policy
    base_policy: Policy
    """The policy before the document's overrides."""
    adhesive: Adhesive
    substrates: tuple[Substrate, ...]
    standard: Standard | None
    coupon_substrates: tuple[Substrate, ...]
    """Those of the coupon behind the lap-shear strength, where they are known."""
    possible_coupon_substrates: tuple[Substrate, ...]
    """What that coupon may have been, where the card names neither it nor its substrate."""
    tested_substrates: tuple[tuple[Substrate, ...], ...]
    """Those of each of the adhesive's `tested_joints`."""
    adhesive_family: Family | None
    retention_family: Family | None
    """Whose strength against temperature stands in: its own family, else `any-adhesive`."""
    substrate_families: tuple[Family | None, ...]
    footings: tuple[Footing, ...]
    """The adhesive's hold on each adherend."""
    is_elastomer: bool
    """By the card's own modulus, else by its family."""
    knowledge: tuple[UsedEntry, ...]

    @property
    def inline(self) -> tuple[str, ...]:
        """What the document brought itself, instead of naming it."""
        joint = self.submission.joint
        choices = {
            "policy": self.submission.policy,
            "adhesive": joint.adhesive,
            "first adherend": joint.adherends[0].material,
            "second adherend": joint.adherends[1].material,
        }
        return tuple(part for part, choice in choices.items() if not isinstance(choice, str))

    def in_closed_form(self, *, clamped: bool = False) -> "Resolved":
        """The same joint, to be judged quickly. `clamped` holds its ends as FE does."""
        joint = self.submission.joint
        if clamped and hasattr(joint, "supports"):
            joint = joint.model_copy(update={"supports": "clamped"})
        quick = self.submission.model_copy(update={"analysis": "closed_form", "joint": joint})
        return replace(self, submission=quick)
