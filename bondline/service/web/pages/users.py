"""Users for administrators, and everyone's own password and tokens."""

from dataclasses import replace
from typing import Any

from fastapi import APIRouter, Response

from bondline.models.faults import parse
from bondline.service import clock
from bondline.service.actors import ROLES
from bondline.service.errors import EXPECTED
from bondline.service.users import accounts, tokens
from bondline.service.users.schemas import (
    USUAL_TOKEN_DAYS,
    NewToken,
    NewUser,
    PasswordChange,
    UserChange,
)
from bondline.service.web.forms import Form
from bondline.service.web.pages.sign_in import new_password, signed_in
from bondline.service.web.rendering import link, redirect
from bondline.service.web.visits import Posted, Visit, Visitor

router = APIRouter()


@router.get("/users")
def users_page(visit: Visitor) -> Response:
    return _users(visit, Form({"role": "designer"}))


@router.post("/users")
def add_user(visit: Visitor, post: Posted) -> Response:
    visit.actor.require("admin")
    try:
        new = parse(NewUser, post.filled("name", "full_name", "role", "password"))
        accounts.add(visit.service, visit.actor, new)
    except EXPECTED as error:
        return _users(visit, Form.refused(post.fields, error))
    return redirect("/users")


@router.get("/users/{name}")
def user_page(visit: Visitor, name: str) -> Response:
    return _user(visit, name, None)


@router.post("/users/{name}")
def change_user(visit: Visitor, post: Posted, name: str) -> Response:
    try:
        wanted = parse(UserChange, post.filled("full_name", "role", "disabled", "password"))
        changed = accounts.change(visit.service, visit.actor, name, wanted)
    except EXPECTED as error:
        return _user(visit, name, Form.refused(post.fields, error))
    return redirect("/account" if changed.name == visit.user.name else "/users")


@router.get("/account")
def account_page(visit: Visitor, changed: bool = False) -> Response:
    return _account(visit, changed=changed)


@router.post("/account/password")
def change_password(visit: Visitor, post: Posted) -> Response:
    try:
        given = post.filled("current_password") | {"password": new_password(post.fields)}
        user = accounts.change_own_password(
            visit.service, visit.actor, parse(PasswordChange, given)
        )
    except EXPECTED as error:
        return _account(visit, Form.refused(post.fields, error))
    return signed_in(visit.request, visit.service, user, "/account?changed=1")


@router.post("/tokens")
def create_token(visit: Visitor, post: Posted) -> Response:
    try:
        new = parse(NewToken, post.filled("user", "label", "days"))
        issued = tokens.create(visit.service, visit.actor, new)
    except EXPECTED as error:
        form = Form.refused(post.fields, error)
        return (
            _user(visit, post.fields["user"], form)
            if post.filled("user")
            else _account(visit, form)
        )
    return visit.page("token.html", issued=issued, back=_home_of(visit, issued.user))


@router.post("/tokens/{id}/revoke")
def revoke_token(visit: Visitor, _: Posted, id: str) -> Response:
    return redirect(_home_of(visit, tokens.revoke(visit.service, visit.actor, id).user))


def _home_of(visit: Visit, owner: str) -> str:
    return "/account" if owner == visit.user.name else link("users", owner)


def _users(visit: Visit, form: Form) -> Response:
    users = accounts.everyone(visit.service, visit.actor)
    return visit.page("users.html", form, users=users, roles=ROLES)


def _user(visit: Visit, name: str, form: Form | None) -> Response:
    visit.actor.require("admin")
    user = accounts.get(visit.service, name)
    stored = {"full_name": user.full_name, "role": user.role, "disabled": str(user.disabled)}
    form = replace(form, values={**stored, **form.values}) if form else Form(stored)
    return visit.page("user.html", form, user=user, roles=ROLES, **_tokens(visit, user.name))


def _account(visit: Visit, form: Form | None = None, *, changed: bool = False) -> Response:
    return visit.page("account.html", form, changed=changed, **_tokens(visit, visit.user.name))


def _tokens(visit: Visit, owner: str) -> dict[str, Any]:
    listed = tokens.listed(visit.service, visit.actor, owner)
    return {"tokens": listed, "now": clock.now(), "usual_days": USUAL_TOKEN_DAYS}
