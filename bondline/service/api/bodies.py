"""Request bodies that are users' documents, read exactly as a file would be."""

from typing import Annotated, Any

from fastapi import Depends, Request

BODY_LIMIT = "x-body-limit"
"""In a route's `openapi_extra`: how many bytes it takes, where that is not the usual limit."""


async def _body(request: Request) -> bytes:
    return await request.body()


RawBody = Annotated[bytes, Depends(_body)]
"""Put it after the role parameter, so that a stranger's body is never read."""


def document_body(schema: dict[str, Any], example: object = None) -> dict[str, Any]:
    """The `openapi_extra` of a route whose `RawBody` is JSON or YAML."""
    media = {"schema": schema} | ({"example": example} if example else {})
    content = dict.fromkeys(("application/json", "application/yaml"), media)
    return {"requestBody": {"required": True, "content": content}}


JOINT_BODY = document_body(
    {"$ref": "#/components/schemas/Submission"},
    {
        "name": "Roof bracket",
        "part": {"number": "BR-104", "revision": "C"},
        "joint": {
            "type": "single_lap",
            "overlap": "25 mm",
            "width": "25 mm",
            "bondline": "0.2 mm",
            "adhesive": "araldite-2015",
            "surface_preparation": "blasted",
            "adherends": [
                {"material": "aw-6082-t651", "thickness": "3 mm"},
                {"material": "s235jr", "thickness": "2 mm"},
            ],
        },
        "loads": [{"name": "service", "force": "2 kN"}],
    },
)
