"""Bearer tokens. They are long and random, so a plain SHA-256 of each is safe to keep."""

import secrets
from datetime import timedelta
from typing import Any

from sqlalchemy import bindparam, select

from bondline.models.faults import shown
from bondline.service import clock
from bondline.service.actors import Actor, user_name
from bondline.service.errors import ConflictError, NotFoundError, UnauthenticatedError
from bondline.service.ledger.leaves import digest_of
from bondline.service.storage.installation import Installation
from bondline.service.storage.tables.users import tokens, users
from bondline.service.users import accounts, history
from bondline.service.users.schemas import IssuedToken, NewToken, Token

_PREFIX = "bl_"
_HOLDER = (
    select(users.c.name, users.c.role, users.c.disabled, tokens.c.expires_at, tokens.c.revoked_at)
    .join_from(tokens, users)
    .where(tokens.c.digest == bindparam("digest"))
)


def create(service: Installation, actor: Actor, new: NewToken) -> IssuedToken:
    name = _owner(actor, new.user)
    secret = _PREFIX + secrets.token_urlsafe(32)
    with service.database.writing() as connection:
        user = accounts.get_within(connection, name)
        if user.disabled:
            raise ConflictError(f"The user {user.name} is disabled.")
        row = {
            "id": secrets.token_hex(6),
            "user_name": user.name,
            "digest": digest_of(secret.encode()),
            "label": new.label,
            "created_at": clock.now(),
            "expires_at": clock.now(plus=timedelta(days=new.days)),
            "revoked_at": None,
        }
        connection.execute(tokens.insert(), row)
        history.log(connection, actor, "token", row)
    return IssuedToken(**vars(_token(row)), token=secret)


def listed(service: Installation, actor: Actor, user: str | None = None) -> list[Token]:
    """An admin who names nobody gets everyone's."""
    query = select(tokens).order_by(tokens.c.created_at.desc())
    with service.database.reading() as connection:
        if user is not None or not actor.may("admin"):
            owner = accounts.get_within(connection, _owner(actor, user))
            query = query.filter_by(user_name=owner.name)
        return [_token(row._asdict()) for row in connection.execute(query)]


def revoke(service: Installation, actor: Actor, id: str) -> Token:
    with service.database.writing() as connection:
        query = select(tokens).filter_by(id=id if id.isalnum() else "").with_for_update()
        found = connection.execute(query).first()
        if found is None or not (found.user_name == actor.name or actor.may("admin")):
            raise NotFoundError(f"You have no token {shown(id)}.")
        row = found._asdict()
        if row["revoked_at"] is None:
            row["revoked_at"] = clock.now()
            connection.execute(tokens.update().filter_by(id=id), {"revoked_at": row["revoked_at"]})
            history.log(connection, actor, "token", row)
    return _token(row)


def authenticate(service: Installation, secret: str) -> Actor:
    """Asks the database every time, so that revoking and disabling act at once."""
    with service.database.reading() as connection:
        holder = connection.execute(_HOLDER, {"digest": digest_of(secret.encode())}).first()
    if holder is None:
        raise UnauthenticatedError("The token is not known.")
    if holder.revoked_at is not None:
        raise UnauthenticatedError("The token was revoked.")
    if holder.expires_at <= clock.now():
        raise UnauthenticatedError(f"The token expired on {holder.expires_at[:10]}.")
    if holder.disabled:
        raise UnauthenticatedError("The token's user is disabled.")
    return Actor(holder.name, holder.role)


def _owner(actor: Actor, named: str | None) -> str:
    name = actor.name if named is None else user_name(named)
    if name != actor.name:
        actor.require("admin")
    return name


def _token(row: dict[str, Any]) -> Token:
    return Token(**row, user=row["user_name"])
