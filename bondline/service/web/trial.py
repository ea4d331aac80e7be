"""The verdict that follows the form. It is in closed form, and is never stored."""

from dataclasses import dataclass, field

from bondline.models.results import Result
from bondline.rules.choices import Costs, costs_of
from bondline.rules.factors import safety_class_of
from bondline.service.errors import EXPECTED
from bondline.service.files.documents import Source
from bondline.service.records.policy import policy_of
from bondline.service.verifications import checking, submitting
from bondline.service.web.forms import UNFILLED, Form
from bondline.service.web.joint_form import Layout, Values, document_of
from bondline.service.web.visits import Visit


@dataclass(frozen=True)
class Trial:
    """With no result and no fault, the joint has too many cases to try while someone waits."""

    result: Result | None = None
    policy: str = ""
    safety_class: str = ""
    costs: dict[str, Costs] = field(default_factory=dict)
    """By the name of the field."""
    unfilled: list[str] = field(default_factory=list)
    faults: list[tuple[str, str]] = field(default_factory=list)

    @classmethod
    def of(cls, visit: Visit, layout: Layout, values: Values) -> "Trial":
        try:
            source = Source(document_of(values))
            asked = checking.prepare(source, visit.service.catalogue().find, visit.actor)
        except EXPECTED as error:
            faults = Form.refused(values, error, layout.titles).faults
            return cls(
                unfilled=[name for name, message in faults if message in UNFILLED],
                faults=[fault for fault in faults if fault[1] not in UNFILLED],
            )
        resolved = asked.in_closed_form()
        if (result := submitting.dry_run_if_quick(resolved)) is None:
            return cls()
        costs = costs_of(resolved, result)
        return cls(
            result=result,
            policy=policy_of(result),
            safety_class=safety_class_of(resolved.submission, resolved.policy),
            costs={".".join(map(str, place)): each for place, each in costs.items()},
        )
