"""Who is acting, and what their role allows."""

import getpass
import unicodedata
from dataclasses import dataclass
from typing import Literal, get_args

from bondline.service.errors import ForbiddenError

Role = Literal["viewer", "designer", "quality", "admin"]
ROLES: tuple[Role, ...] = get_args(Role)
"""Each may do all that the ones before it may."""


@dataclass(frozen=True)
class Actor:
    name: str
    role: Role
    local: bool = False
    """Works on the database directly, and not through a server."""

    def may(self, role: Role) -> bool:
        return ROLES.index(self.role) >= ROLES.index(role)

    def require(self, role: Role) -> None:
        if not self.may(role):
            raise ForbiddenError(f"This needs the role {role}, and {self.name} has {self.role}.")


def user_name(typed: str) -> str:
    """One spelling for each person, so that `Anna` cannot approve what `anna` wrote."""
    return unicodedata.normalize("NFKC", typed).strip().lower()


def operator() -> Actor:
    """The user of this process. Whoever can open the database can do everything in it."""
    try:
        name = user_name(getpass.getuser())
    except (KeyError, OSError):  # A container's user may have no name.
        name = "operator"
    return Actor(name, "admin", local=True)
