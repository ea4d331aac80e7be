"""Settings, from environment variables that begin with BONDLINE_."""

from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from bondline.service.errors import SetupError


class EnvironmentSettings(BaseSettings):
    """The base of every group of settings."""

    model_config = SettingsConfigDict(env_prefix="BONDLINE_", env_ignore_empty=True, frozen=True)

    @classmethod
    def load(cls) -> Self:
        try:
            return cls()
        except ValidationError as error:
            faults = (
                "_".join(["BONDLINE", *map(str, detail["loc"][:1])]).upper() + f": {detail['msg']}."
                for detail in error.errors()
            )
            raise SetupError(" ".join(faults)) from None


class Settings(EnvironmentSettings):
    home: Annotated[Path, AfterValidator(lambda path: path.expanduser().absolute())] = Field(
        default_factory=lambda: Path.home() / ".bondline"
    )
    database_url: str | None = Field(None, repr=False)
    broker_url: str | None = Field(None, repr=False)
    server: str | None = Field(None, pattern=r"^https?://\S+$")
    token: str | None = Field(None, pattern=r"^\s*[!-~]+\s*$", repr=False)
    log_level: Literal["debug", "info", "warning", "error"] = "info"
