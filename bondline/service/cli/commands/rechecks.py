"""`bondline knowledge impact`, `bondline records recheck` and `bondline records reapprove`."""

from typing import Annotated

import typer

from bondline.models.faults import parse
from bondline.service.cli import output
from bondline.service.cli.app import AsJson, group
from bondline.service.cli.commands.knowledge import KindOption, Reference
from bondline.service.cli.commands.review import Signer, signer_for
from bondline.service.cli.commands.users import read_password
from bondline.service.cli.place import local, operator, remote
from bondline.service.jobs.schemas import Job
from bondline.service.reports import rounding
from bondline.service.review.schemas import (
    MOST_APPROVALS,
    AffectedJoint,
    Approvals,
    Impact,
    ImpactQuery,
    NewApprovals,
    Rechecks,
)

DryRun = Annotated[bool, typer.Option("--dry-run", help="List the joints, and store nothing.")]
Unreleased = Annotated[
    bool, typer.Option("--unreleased", help="Also the joints that are not approved.")
]


@group("knowledge").command()
def impact(
    name: Reference,
    kind: KindOption = None,
    dry_run: DryRun = False,
    unreleased: Unreleased = False,
    as_json: AsJson = False,
) -> None:
    """Recheck, as new records, the released joints that used a revised or withdrawn entry.

    For a draft's NAME@REVISION, show what approving it would do, and store nothing.

    Exit 1 if a verdict changes to anything but a pass, else 3 if a joint is not rechecked.
    """

    _report(name, ImpactQuery(kind=kind, unreleased=unreleased), dry_run, as_json)


@group("records").command()
def recheck(
    dry_run: DryRun = False, unreleased: Unreleased = False, as_json: AsJson = False
) -> None:
    """Recheck, as new records, the released joints that earlier rules judged.

    Exit 1 if a verdict changes to anything but a pass, else 3 if a joint is not rechecked.
    """

    _report(None, ImpactQuery(unreleased=unreleased), dry_run, as_json)


@group("records").command()
def reapprove(
    knowledge: Annotated[
        str | None, typer.Option(metavar="NAME", help="Those of `knowledge impact NAME` instead.")
    ] = None,
    kind: KindOption = None,
    part: Annotated[str | None, typer.Option(help="Only the joints of this part number.")] = None,
    comment: Annotated[str, typer.Option(help="It goes into each signature.")] = "",
    user: Signer = None,
    as_json: AsJson = False,
) -> None:
    """Approve every recheck that still passes, with one password. Exit 1 if one is refused."""
    from bondline.service.review import signoff

    signer, done = signer_for(user), Approvals(approved=[], refused={})
    listed = _listed(knowledge, ImpactQuery(kind=kind)).joints
    joints = [each for each in listed if each.reapprovable and part in (None, each.part_number)]
    if not as_json:
        _print_joints(joints)
    ids = [joint.recheck for joint in joints]
    password = read_password(f"Password of {signer}, to approve these {len(ids)}") if ids else ""
    for start in range(0, len(ids), MOST_APPROVALS):
        given = {
            "records": ids[start : start + MOST_APPROVALS],
            "comment": comment,
            "password": password,
        }
        if server := remote():
            some = server.post(Approvals, "/v1/approvals", json=given)
        else:
            some = signoff.approve_all(local(), signer, parse(NewApprovals, given))
        done.approved += some.approved
        done.refused |= some.refused
    refusals = (f"Refused: {id}: {why}" for id, why in done.refused.items())
    output.tell(as_json, done, "\n".join([f"Approved: {len(done.approved)}.", *refusals]))
    raise typer.Exit(1 if done.refused else 0)


def _report(name: str | None, query: ImpactQuery, dry_run: bool, as_json: bool) -> None:
    """With the name of an entry, or None for the rules."""
    found = _listed(name, query) if dry_run else _rechecked(name, query, as_json)
    if as_json:
        output.print_json(found)
        raise typer.Exit(found.exit_code)
    if isinstance(found, Impact) and found.draft:
        _print_preview(found)
        raise typer.Exit(found.exit_code)
    if isinstance(found, Impact):
        for draft in found.drafts:
            print(
                f"The draft {draft} is not counted here. See `bondline knowledge impact {draft}`."
            )
        print(
            f"The {found.kind} {found.name}: {found.current or 'no revision'} is in use.", end=" "
        )
    changed = sum(bool(joint.changed) for joint in found.joints)
    left = sum(joint.new_verdict is None for joint in found.joints)
    counts = [f"Joints affected: {len(found.joints)}."]
    if changed or not left:
        counts.append(f"Verdicts changed: {changed}.")
    print(*counts, *([f"Not rechecked yet: {left}."] if left else []))
    _print_joints(found.joints)
    if unchanged := sum(joint.reapprovable for joint in found.joints):
        option = " --knowledge NAME" if name else ""
        print(
            f"Still passing: {unchanged}. `bondline records reapprove{option}` approves them all."
        )
    raise typer.Exit(found.exit_code)


def _print_preview(found: Impact) -> None:
    changed = sum(bool(joint.changed) for joint in found.joints)
    print(f"If the {found.kind} {found.draft} is approved (nothing was stored):")
    print(f"Released parts that it would put on hold: {len(found.held)}.")
    for held in found.held:
        print(f"  {held.part}, revision {held.revision}: {', '.join(held.joints)}")
    left = sum(joint.new_verdict is None for joint in found.joints)
    print(f"Verdicts that would change: {changed} of {len(found.joints) - left}.")
    if left:
        print(f"Joints not tried: {left}. With --dry-run, only the quick ones are tried.")
    _print_joints(found.joints)


def _listed(name: str | None, query: ImpactQuery) -> Rechecks:
    from bondline.service.review.drafts import impact_of
    from bondline.service.review.impact import outdated

    if not (server := remote()):
        if name is None:
            return outdated(local(), query)
        return impact_of(local(), operator(), name, query)
    if name is None:
        return server.get(Rechecks, "/v1/rechecks", params=query.plain())
    return server.get(Impact, server.path("knowledge", name, "impact"), params=query.plain())


def _rechecked(name: str | None, query: ImpactQuery, as_json: bool) -> Rechecks:
    from bondline.service.client.connection import result_of
    from bondline.service.jobs.foreground import run_here
    from bondline.service.review import jobs

    with output.progress(shown=not as_json) as progress:
        if server := remote():
            path = "/v1/rechecks" if name is None else server.path("knowledge", name, "impact")
            job = server.post(Job, path, json=query.plain())
            return result_of(server, job, Rechecks if name is None else Impact, progress)
        if name is None:
            rules = jobs.RulesTask(query=query)
            return run_here(local(), operator(), jobs.recheck_outdated, rules, progress)
        task = jobs.ImpactTask(reference=name, query=query)
        return run_here(local(), operator(), jobs.recheck_affected, task, progress)


def _outcome(verdict: str | None, utilisation: float | None) -> str:
    if verdict in (None, "incomplete"):
        return verdict or "not rechecked"
    return f"{verdict} {rounding.utilisation(utilisation)}"


def _print_joints(joints: list[AffectedJoint]) -> None:
    console = output.console()
    table = output.table(
        "Part", "Joint", "Record", "Outdated", "Policy", "Before", "After", "Recheck"
    )
    for joint in joints:
        now = _outcome(joint.new_verdict, joint.new_utilisation)
        table.add_row(
            " ".join(filter(None, (joint.part_number, joint.part_revision))),
            joint.name,
            joint.record[:8],
            joint.used,
            " to ".join(dict.fromkeys(filter(None, (joint.policy, joint.new_policy)))),
            _outcome(joint.verdict, joint.utilisation),
            f"{now} CHANGED" if joint.changed else now,
            (joint.recheck or "")[:8],
            style="bold" if joint.changed else None,
        )
    if joints:
        console.print(table)
    for joint in joints:
        if joint.note:
            console.print(f"{joint.name} ({joint.record[:8]}): {joint.note}", soft_wrap=True)
