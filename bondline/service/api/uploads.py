"""Requests that are forms with files, as `curl -F` and browsers send them."""

from dataclasses import dataclass
from typing import Annotated, Any, TypeVar

from fastapi import Depends, Request
from pydantic import BaseModel
from starlette.datastructures import UploadFile

from bondline.models.faults import InputError, parse
from bondline.service.api.bodies import BODY_LIMIT
from bondline.service.files.uploads import Upload

LARGEST_FORM = 128 * 2**20
MOST_FILES = 500
REPEATED = ("columns", "units", "exclude", "ignore", "skip_lines")
_Request = TypeVar("_Request", bound=BaseModel)


@dataclass(frozen=True)
class Form:
    fields: dict[str, str | list[str]]
    files: list[Upload]
    exports: list[Upload]

    def parse(self, model: type[_Request]) -> _Request:
        return parse(model, self.fields)

    @property
    def file(self) -> Upload:
        if len(self.files) > 1:
            raise InputError("Send one file. A series' exports go in `exports`.", field="file")
        return self.files[0]

    @property
    def series(self) -> list[Upload]:
        return [self.file, *self.exports]


async def _form(request: Request) -> Form:
    fields: dict[str, list[str]] = {}
    uploads: dict[str, list[Upload]] = {"file": [], "exports": []}
    async with request.form(max_files=MOST_FILES) as form:
        for key, value in form.multi_items():
            if isinstance(value, UploadFile) != (key in uploads):
                raise InputError("Files go in `file` and `exports`, and only files.", field=key)
            if isinstance(value, UploadFile):
                uploads[key].append(Upload.of(value.filename or "", await value.read()))
            else:
                fields.setdefault(key, []).append(value)
    if not uploads["file"]:
        raise InputError("Send it as multipart/form-data: -F file=@series.csv.", field="file")
    single = {key: values[0] if len(values) == 1 else values for key, values in fields.items()}
    return Form(single, uploads["file"], uploads["exports"])


FormBody = Annotated[Form, Depends(_form)]
"""Put it after the role parameter, so that a stranger's body is never read."""


def form_body(model: type[BaseModel], file: str, *, exports: bool = False) -> dict[str, Any]:
    """The `openapi_extra` of a route whose `FormBody` has this model's fields."""
    schema = model.model_json_schema()
    binary = {"type": "string", "format": "binary"}
    properties: dict[str, Any] = {"file": binary | {"description": file}}
    for key, field in schema["properties"].items():
        repeated = {"type": "array", "items": {"type": "string"}}
        described = {"description": field["description"]} if "description" in field else {}
        properties[key] = repeated | described if key in REPEATED else field
    if exports:
        about = "The machine's files that the table points to."
        properties["exports"] = {"type": "array", "items": binary, "description": about}
    form = {
        "type": "object",
        "properties": properties,
        "required": ["file", *schema.get("required", ())],
    }
    body = {"required": True, "content": {"multipart/form-data": {"schema": form}}}
    return {"requestBody": body, BODY_LIMIT: LARGEST_FORM}
