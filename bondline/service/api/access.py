"""Parameters by which a route gets the service, and declares the least role that may call it."""

from typing import Annotated, cast

from fastapi import Depends, Request, Security
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer, SecurityScopes

from bondline.service.actors import Actor, Role
from bondline.service.context import Service
from bondline.service.errors import UnauthenticatedError
from bondline.service.users import tokens

_bearer = HTTPBearer(
    scheme_name="token", description="From `bondline tokens create NAME`.", auto_error=False
)


async def service_of(request: Request) -> Service:
    return cast(Service, request.app.state.service)


TheService = Annotated[Service, Depends(service_of)]


def _caller(
    request: Request,
    service: TheService,
    needed: SecurityScopes,
    credentials: Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)],
) -> Actor:
    if credentials is None:
        raise UnauthenticatedError("Send a token, as `Authorization: Bearer TOKEN`.")
    actor = tokens.authenticate(service, credentials.credentials)
    request.state.user = actor.name
    for role in needed.scopes:
        actor.require(cast(Role, role))
    return actor


Viewer = Annotated[Actor, Security(_caller, scopes=["viewer"])]
Designer = Annotated[Actor, Security(_caller, scopes=["designer"])]
Quality = Annotated[Actor, Security(_caller, scopes=["quality"])]
Admin = Annotated[Actor, Security(_caller, scopes=["admin"])]
