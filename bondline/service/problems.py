"""Every error in one shape, RFC 9457, for HTTP and for `--json`."""

from http import HTTPStatus

from pydantic import BaseModel, Field

from bondline.mechanics.errors import OutOfRangeError
from bondline.models.faults import Fault, InputError
from bondline.service.errors import ServiceError

BAD_INPUT = "urn:bondline:bad-input"
OUT_OF_RANGE = "urn:bondline:out-of-range"
_CAUSED_BY_INPUT = {400, 404, 409, 413, 415, 422}


class FieldProblem(BaseModel):
    field: str = Field(description="Such as `joint.adherends[0].thickness`. Empty for the whole.")
    message: str
    file: str | None = None
    line: int | None = None

    def __str__(self) -> str:
        return str(Fault((self.field,), self.message, self.file, self.line))


class Problem(BaseModel):
    type: str = "about:blank"
    title: str
    status: int
    detail: str
    errors: list[FieldProblem] = Field(default_factory=list, description="Every fault at once.")

    @classmethod
    def of_status(cls, status: int, detail: str) -> "Problem":
        return cls(title=HTTPStatus(status).phrase, status=status, detail=printable(detail))

    @classmethod
    def of_fields(cls, errors: list[FieldProblem]) -> "Problem":
        detail = "\n".join(map(str, errors))
        return cls(type=BAD_INPUT, title="Bad input", status=422, detail=detail, errors=errors)

    @property
    def exit_code(self) -> int:
        if self.type == OUT_OF_RANGE:
            return 3
        return 2 if self.status in _CAUSED_BY_INPUT else 4


class ProblemError(Exception):
    """A problem that was reported elsewhere: by a server, or by a worker."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.problem = problem

    def __str__(self) -> str:
        return self.problem.detail


EXPECTED = (InputError, OutOfRangeError, ServiceError, ProblemError)
"""The errors whose messages are written for users. Any other is a defect."""


def problem_of(error: BaseException) -> Problem:
    match error:
        case ProblemError():
            return error.problem
        case InputError():
            return Problem.of_fields([_field_problem(fault) for fault in error.faults])
        case OutOfRangeError():
            title = "Outside the model's range"
            return Problem(type=OUT_OF_RANGE, title=title, status=422, detail=printable(str(error)))
        case ServiceError():
            return Problem.of_status(error.status, str(error))
    return Problem.of_status(500, f"Bondline failed unexpectedly, with {type(error).__name__}.")


def _field_problem(fault: Fault) -> FieldProblem:
    return FieldProblem(
        field=printable(fault.field)[:500],
        message=printable(fault.message),
        file=fault.file and printable(fault.file),
        line=fault.line,
    )


def printable(text: str) -> str:
    """Messages quote users' keys and file names, which must not steer a terminal."""
    return "".join(
        character if character.isprintable() or character == "\n" else ascii(character)[1:-1]
        for character in text
    )
