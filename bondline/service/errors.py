"""What can go wrong besides bad input. Each error knows its HTTP status."""

from typing import ClassVar


class ServiceError(Exception):
    """A failure whose message is meant for the user."""

    status: ClassVar[int]


class UnauthenticatedError(ServiceError):
    status = 401


class ForbiddenError(ServiceError):
    status = 403


class NotFoundError(ServiceError):
    status = 404


class ConflictError(ServiceError):
    """The request is sound, but the present state does not allow it."""

    status = 409


class TooLargeError(ServiceError):
    status = 413


class BusyError(ServiceError):
    """A full queue, or too many attempts."""

    status = 429


class UnavailableError(ServiceError):
    """The database or the server cannot be reached. Trying again later may work."""

    status = 503


class SetupError(ServiceError):
    """The installation needs its operator: a wrong setting, or a schema that is out of date."""

    status = 503
