"""What surrounds every request: its id, its log line, its metrics, and limits on its size."""

import logging
import re
import time
import uuid
from importlib.metadata import version

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from bondline.models.faults import InputError
from bondline.service import logs
from bondline.service.api import failures, metrics
from bondline.service.api.bodies import BODY_LIMIT
from bondline.service.errors import problem_of
from bondline.service.files.documents import LARGEST_DOCUMENT

_REQUEST_ID = re.compile(r"[\w.:-]{1,100}", re.ASCII)
_PROBES = ("/healthz", "/readyz", "/metrics")
_CLIENT_LEFT = 499
_VERSION = version("bondline")
_log = logging.getLogger("bondline.api")


class Envelope:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        offered = Headers(scope=scope).get("x-request-id", "")
        request_id = offered if _REQUEST_ID.fullmatch(offered) else uuid.uuid4().hex
        context = logs.request_id.set(request_id)
        started, status = time.perf_counter(), None

        async def send_marked(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                headers = MutableHeaders(scope=message)
                headers["X-Request-ID"] = request_id
                headers["Bondline-Version"] = _VERSION
                headers.setdefault("X-Content-Type-Options", "nosniff")
            await send(message)

        try:
            _refuse_nul(scope)
            await self.app(scope, _limited(scope, receive), send_marked)
        except ClientDisconnect:
            pass
        except Exception as error:
            if not isinstance(error, InputError):
                _log.exception("The request failed.")
            if status is not None:
                raise  # The server cuts the connection, so that half an answer looks like one.
            await failures.respond(Request(scope), problem_of(error))(scope, receive, send_marked)
        finally:
            _report(scope, status or _CLIENT_LEFT, time.perf_counter() - started)
            logs.request_id.reset(context)
        return None


def _refuse_nul(scope: Scope) -> None:
    """PostgreSQL cannot even compare text that has one."""
    if "\0" in scope["path"] or b"%00" in scope["query_string"]:
        raise InputError("The URL has a NUL character.")


def _limited(scope: Scope, receive: Receive) -> Receive:
    received = 0

    async def receive_within_limit() -> Message:
        nonlocal received
        # The route is known by the time that anything asks for the body.
        extra = getattr(scope.get("route"), "openapi_extra", None) or {}
        limit = extra.get(BODY_LIMIT, LARGEST_DOCUMENT)
        declared = Headers(scope=scope).get("content-length", "")
        if not (declared.isdecimal() and int(declared) > limit):
            message = await receive()
            received += len(message.get("body", b""))
            if received <= limit:
                return message
        raise HTTPException(413, f"The body is larger than the limit of {limit / 2**20:g} MiB.")

    return receive_within_limit


def _report(scope: Scope, status: int, seconds: float) -> None:
    route = getattr(scope.get("route"), "path", "other")
    metrics.observe(scope["method"], route, status, seconds)
    # Without the query, which may carry a one-time secret.
    fields = {
        "method": scope["method"],
        "path": scope["path"],
        "status": status,
        "milliseconds": round(seconds * 1000, 1),
        "user": scope.get("state", {}).get("user"),
    }
    routine = status == 200 and scope["path"] in _PROBES
    _log.log(logging.DEBUG if routine else logging.INFO, "request", extra=fields)
