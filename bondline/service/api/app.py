"""The application, put together from the modules in `routes`."""

import gc
import warnings
from collections.abc import AsyncIterator, Callable
from contextlib import ExitStack, asynccontextmanager
from functools import partial
from importlib.metadata import version
from typing import Any

from fastapi import FastAPI
from fastapi_offline import FastAPIOffline
from pydantic.warnings import UnsupportedFieldAttributeWarning

from bondline.service import logs
from bondline.service.api import failures
from bondline.service.api.description import describe
from bondline.service.api.middleware import Envelope
from bondline.service.context import Service
from bondline.service.discovery import modules_of


def hooks(name: str) -> list[Callable[..., Any]]:
    modules = modules_of("bondline.service.api.routes")
    return [getattr(module, name) for module in modules if hasattr(module, name)]


def create_app(service: Service) -> FastAPI:
    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        with ExitStack() as stack:
            for running in hooks("running"):
                stack.enter_context(running(service))
            yield

    # FastAPI silences this while it builds a parameter, but our models are built later, on use.
    warnings.filterwarnings("ignore", "The 'alias' attribute", UnsupportedFieldAttributeWarning)
    app = FastAPIOffline(
        title="Bondline",
        version=version("bondline"),
        redoc_url=None,
        static_url="/docs/static",
        # By default the page would ask a validator on the internet for a badge.
        swagger_ui_parameters={"validatorUrl": None},
        generate_unique_id_function=lambda route: route.name,
        lifespan=lifespan,
    )
    app.state.service = service
    app.openapi = partial(describe, app)  # type: ignore[method-assign]
    failures.install(app)
    for module in modules_of("bondline.service.api.routes"):
        if hasattr(module, "router"):
            app.include_router(module.router)
    for install in hooks("install"):
        install(app, service)
    app.add_middleware(Envelope)
    return app


def from_environment() -> FastAPI:
    """What each process of `bondline serve` runs."""
    service = Service.open()
    logs.configure(service.settings.log_level)
    app = create_app(service)
    gc.freeze()  # What is loaded by now stays, so no collection need walk it again.
    return app
