"""Signing in and out, and creating the first administrator."""

import re
from collections.abc import Mapping

from fastapi import APIRouter, Request, Response

from bondline.models.faults import InputError, parse
from bondline.service.api.access import TheService
from bondline.service.context import Service
from bondline.service.errors import EXPECTED, UnauthenticatedError
from bondline.service.users import accounts
from bondline.service.users.schemas import NewUser, User
from bondline.service.web import sessions, setup_links
from bondline.service.web.forms import Form
from bondline.service.web.rendering import redirect, render
from bondline.service.web.visits import Posted, Visitor, form_token, keep_secret, secret_of

router = APIRouter()

_OWN_PATH = re.compile(r"/(?!/)[!-\[\]-~]*")


@router.get("/sign-in")
def sign_in_page(request: Request, service: TheService, next: str = "") -> Response:
    return _page(request, service, "sign_in.html", Form({"next": next}))


@router.post("/sign-in")
def sign_in(request: Request, service: TheService, post: Posted) -> Response:
    name, password, wanted = (post.fields.get(key, "") for key in ("name", "password", "next"))
    try:
        if (user := accounts.verify_password(service, name, password)) is None:
            raise UnauthenticatedError("The user name or the password is wrong.")
    except EXPECTED as error:
        return _page(request, service, "sign_in.html", Form.refused(post.fields, error))
    return signed_in(request, service, user, wanted if _OWN_PATH.fullmatch(wanted) else "/records")


@router.post("/sign-out")
def sign_out(visit: Visitor, _: Posted) -> Response:
    sessions.end(visit.service, secret_of(visit.request))
    return keep_secret(visit.request, redirect("/sign-in"), None)


@router.get("/setup")
def setup_page(request: Request, service: TheService, key: str = "") -> Response:
    setup_links.require_valid(service, key)
    return _page(request, service, "setup.html", Form({"key": key}))


@router.post("/setup")
def create_first_admin(request: Request, service: TheService, post: Posted) -> Response:
    try:
        given = post.filled("name", "full_name") | {"password": new_password(post.fields)}
        new = parse(NewUser, given | {"role": "admin"})
        admin = setup_links.redeem(service, post.fields.get("key", ""), new)
    except EXPECTED as error:
        return _page(request, service, "setup.html", Form.refused(post.fields, error))
    return signed_in(request, service, admin, "/users")


def new_password(fields: Mapping[str, str]) -> str:
    if fields.get("password") != fields.get("again"):
        raise InputError("The two passwords differ.", field="again")
    return fields.get("password", "")


def signed_in(request: Request, service: Service, user: User, location: str) -> Response:
    """With a new secret, so that one which was planted or seen before is worth nothing."""
    sessions.end(service, secret_of(request))
    request.state.user = user.name
    return keep_secret(request, redirect(location), sessions.begin(service, user))


def _page(request: Request, service: Service, template: str, form: Form) -> Response:
    secret = secret_of(request) or sessions.new_secret()
    context = {"form": form, "csrf": form_token(secret), "has_admin": accounts.has_admin(service)}
    page = render(request, template, context, form.status)
    return page if secret_of(request) else keep_secret(request, page, secret)
