"""What every document type shares: no unknown keys, no mutation, clean text."""

import datetime
import re
from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetJsonSchemaHandler,
    ModelWrapValidatorHandler,
    ValidationError,
    model_validator,
)
from pydantic_core import CoreSchema, InitErrorDetails

from bondline.models.faults import suggestion
from bondline.models.keywords import with_keywords

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Model(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)

    def plain(self) -> dict[str, Any]:
        """JSON-ready data that validates back to an equal model."""
        return self.model_dump(mode="json", exclude_none=True)

    @classmethod
    def __get_pydantic_json_schema__(cls, core: CoreSchema, handler: GetJsonSchemaHandler) -> Any:
        """What we write may gain fields in a later version, so its schema must allow them."""
        schema = handler(core)
        if handler.mode == "serialization" and not issubclass(cls, Document):
            handler.resolve_ref_schema(schema).pop("additionalProperties", None)
        return schema


class Document(Model):
    """A model that people write: keywords count as typed, and an unknown key gets a hint."""

    @model_validator(mode="wrap")
    @classmethod
    def _read_as_typed(cls, data: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        return cls._validated(data, handler)

    @classmethod
    def _validated(cls, data: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        try:
            return handler(data)
        except ValidationError as error:
            if (corrected := with_keywords(data, error)) is not data:
                return cls._validated(corrected, handler)
            if not isinstance(data, Mapping) or data.keys() <= cls.model_fields.keys():
                raise
            details = [cls._explained(detail) for detail in error.errors()]
            raise ValidationError.from_exception_data(cls.__name__, details) from None

    @classmethod
    def _explained(cls, detail: Any) -> InitErrorDetails:
        explained = InitErrorDetails(type=detail["type"], loc=detail["loc"], input=detail["input"])
        if "ctx" in detail:
            explained["ctx"] = detail["ctx"]
        if detail["type"] == "extra_forbidden" and len(detail["loc"]) == 1:
            hint = suggestion(str(detail["loc"][0]), cls.model_fields)
            message = f"Unknown key.{hint} Accepted here: {', '.join(cls.model_fields)}."
            explained["type"], explained["ctx"] = "value_error", {"error": ValueError(message)}
        return explained


def _as_text(value: object) -> object:
    # YAML reads the revision 2 as a number. A float is refused: 1.10 would come back as 1.1.
    if isinstance(value, float):
        raise ValueError(f"Expected text, got the number {value!r}. Put it in quotes.")
    if isinstance(value, int | datetime.date) and not isinstance(value, bool):
        return str(value)
    return value.strip() if isinstance(value, str) else value


def _printable(text: str) -> str:
    if found := _UNPRINTABLE.search(text):
        raise ValueError(f"The control character U+{ord(found[0]):04X} is not accepted in text.")
    return text


def _one_line(text: str) -> str:
    """A line break in a name could fake a line of a table or a log."""
    return " ".join(_printable(text).split())


Name = Annotated[
    str, Field(min_length=1, max_length=200), BeforeValidator(_as_text), AfterValidator(_one_line)
]
Text = Annotated[str, Field(max_length=4000), BeforeValidator(_as_text), AfterValidator(_printable)]
