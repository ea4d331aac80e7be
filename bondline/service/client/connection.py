"""Talking to a Bondline server. Its problems are raised here as they were raised there."""

import time
import uuid
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from importlib.metadata import version
from typing import IO, Any, Self, TypeVar
from urllib.parse import quote

import httpx
from pydantic import BaseModel, TypeAdapter, ValidationError

from bondline.models.prediction import Predicted
from bondline.models.results import ModelName, Record
from bondline.service.errors import (
    Problem,
    ProblemError,
    SetupError,
    UnauthenticatedError,
    UnavailableError,
)
from bondline.service.jobs.schemas import Job, Progress
from bondline.service.verifications.schemas import Analyses, DryRun, Verification

_Answer = TypeVar("_Answer", bound=BaseModel)
_PAUSES = (0.5, 1, 2, 4, 8, 15)
"""Between attempts, in seconds: long enough in all for a server or its database to restart."""
_TRANSIENT = (429, 502, 503, 504)


class Client:
    def __init__(self, server: str, token: str | None) -> None:
        if token is None:
            raise UnauthenticatedError("BONDLINE_SERVER is set, so set BONDLINE_TOKEN as well.")
        agent = f"bondline/{version('bondline')}"
        try:
            self._http = httpx.Client(
                base_url=server,
                headers={"Authorization": f"Bearer {token.strip()}", "User-Agent": agent},
                timeout=httpx.Timeout(120, connect=10),
            )
        except httpx.InvalidURL as error:
            raise SetupError(f"BONDLINE_SERVER: {error}.") from None
        self._name = str(self._http.base_url.copy_with(username=None, password=None))
        self._reached = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._http.close()

    @staticmethod
    def path(*steps: str) -> str:
        """`/v1/…`, with each step kept as one, whatever a user typed."""
        quoted = (quote(step, safe="@", errors="replace").replace(".", "%2E") for step in steps)
        return "/".join(["/v1", *quoted])

    def get(self, answer: type[_Answer], path: str, **options: Any) -> _Answer:
        return self.fetch(answer, "GET", path, **options)

    def post(self, answer: type[_Answer], path: str, **options: Any) -> _Answer:
        return self.fetch(answer, "POST", path, **options)

    def fetch(self, answer: type[_Answer], method: str, path: str, **options: Any) -> _Answer:
        return self.read(answer, self.request(method, path, **options))

    def read(self, answer: type[_Answer], response: httpx.Response) -> _Answer:
        try:
            return answer.model_validate_json(response.content, extra="ignore")
        except ValidationError:
            raise UnavailableError(f"{self._name} did not answer as Bondline does.") from None

    def request(
        self,
        method: str,
        path: str,
        *,
        params: Mapping[str, Any] | None = None,
        document: tuple[str, bytes] | None = None,
        once: bool = False,
        **options: Any,
    ) -> httpx.Response:
        """Further options are httpx's, such as `json` and `files`.

        `document` is a file's name and bytes, sent as they are so that faults keep their lines.
        `once` sends an Idempotency-Key. Such a request, like a GET, is repeated after an outage.
        """
        headers = {"Idempotency-Key": str(uuid.uuid4())} if once else {}
        if document:
            headers["Content-Type"], options["content"] = "application/yaml", document[1]
        options |= {"params": _given(params), "headers": headers | options.get("headers", {})}
        for pause in _PAUSES if once or method == "GET" else ():
            try:
                response = self._http.request(method, path, **options)
                self._reached = True
                if response.status_code not in _TRANSIENT:
                    return self._checked(response, document and document[0])
            except httpx.TransportError as error:
                if not self._reached and isinstance(error, httpx.ConnectError):
                    break  # More likely a wrong address than an outage.
            time.sleep(pause)
        with self._reaching():
            response = self._http.request(method, path, **options)
        return self._checked(response, document and document[0])

    def download(self, path: str, file: IO[bytes], params: Mapping[str, Any] | None = None) -> None:
        # An export may be written whole before its first byte is sent.
        patient = httpx.Timeout(None, connect=10)
        stream = self._http.stream("GET", path, params=_given(params), timeout=patient)
        with self._reaching(), stream as response:
            file.writelines(self._checked(response).iter_bytes())

    def check(
        self, content: bytes, file: str, supersedes: str | None, progress: Progress | None = None
    ) -> Record:
        """Submit a joint, and wait for its record however long that takes."""
        found = self.post(
            Verification,
            "/v1/verifications",
            document=(file, content),
            params={"supersedes": supersedes},
            once=True,
        )
        while found.state in ("queued", "running"):
            if progress:
                progress(found.progress or 0, found.stage or found.state)
            found = self.get(Verification, self.path("verifications", found.id), params={"wait": 2})
        if found.record is None:
            cancelled = Problem.of_status(410, f"The verification {found.id} was cancelled.")
            raise ProblemError(found.error or cancelled)
        return found.record

    def dry_run(self, content: bytes, file: str, progress: Progress | None = None) -> DryRun:
        if self._is_1_0_0:  # It ignores the parameter, and would store a record.
            raise SetupError(f"{self._name} is too old for a dry run. No joint was sent to it.")
        options: dict[str, Any] = {"document": (file, content), "params": {"dry_run": True}}
        return self.outcome(DryRun, "/v1/verifications", progress, **options)

    @cached_property
    def _is_1_0_0(self) -> bool:
        return "Bondline-Version" not in self.request("GET", "/v1/me").headers

    def analyse(
        self, content: bytes, file: str, model: ModelName | None, progress: Progress | None = None
    ) -> Analyses:
        document, params = (file, content), {"model": model}
        return self.outcome(Analyses, "/v1/analyses", progress, document=document, params=params)

    def predict(self, content: bytes, file: str, progress: Progress | None = None) -> Predicted:
        return self.outcome(Predicted, "/v1/predictions", progress, document=(file, content))

    def outcome(
        self, answer: type[_Answer], path: str, progress: Progress | None, **options: Any
    ) -> _Answer:
        """Posts work once, and waits for it if it is queued."""
        response = self.request("POST", path, once=True, **options)
        if response.status_code == 202:
            return result_of(self, self.read(Job, response), answer, progress)
        return self.read(answer, response)

    @contextmanager
    def _reaching(self) -> Iterator[None]:
        try:
            yield
        except httpx.HTTPError as error:
            raise UnavailableError(f"Cannot reach {self._name}: {error}") from None

    def _checked(self, response: httpx.Response, file: str | None = None) -> httpx.Response:
        if response.is_success:
            return response
        try:
            problem = Problem.model_validate_json(response.read())
        except ValidationError:
            status = f"{response.status_code} {response.reason_phrase}"
            raise UnavailableError(
                f"{self._name} answered {status}, and not as Bondline."
            ) from None
        if file and problem.errors:
            placed = [
                each.model_copy(update={"file": each.file or file}) for each in problem.errors
            ]
            problem = Problem.of_fields(placed)
        raise ProblemError(problem)


def _given(params: Mapping[str, Any] | None) -> dict[str, Any]:
    return {name: value for name, value in (params or {}).items() if value is not None}


_Result = TypeVar("_Result")


def result_of(
    server: Client, job: Job, answer: type[_Result], progress: Progress | None = None
) -> _Result:
    """Waits however long it takes. The job's error is raised here."""
    while not job.ended:
        if progress:
            progress(job.progress, job.stage or job.state)
        job = server.get(Job, server.path("jobs", job.id), params={"wait": 2})
    if job.state != "done":
        raise ProblemError(job.error or Problem.of_status(410, f"The job {job.id} was cancelled."))
    return TypeAdapter(answer).validate_python(job.result, extra="ignore")
