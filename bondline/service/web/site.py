"""Adds the pages to the application."""

from pathlib import Path
from urllib.parse import urlencode

from fastapi import FastAPI, Request, Response
from fastapi.staticfiles import StaticFiles

from bondline.service.context import Service
from bondline.service.discovery import modules_of
from bondline.service.problems import Problem
from bondline.service.web.rendering import redirect, render

_HEADINGS = {403: "Not allowed", 404: "Not found", 500: "Something went wrong"}


def install(app: FastAPI, _: Service) -> None:
    for module in modules_of("bondline.service.web.pages"):
        app.include_router(module.router, include_in_schema=False)
    app.mount("/static", StaticFiles(directory=Path(__file__).with_name("static")))
    app.state.error_page = _error_page


def _error_page(request: Request, problem: Problem) -> Response:
    if problem.status == 401:
        wanted = f"{request.url.path}?{request.url.query}".removesuffix("?")
        comes_back = request.method == "GET" and wanted != "/"
        return redirect(f"/sign-in?{urlencode({'next': wanted})}" if comes_back else "/sign-in")
    context = {"problem": problem, "heading": _HEADINGS.get(problem.status, problem.title)}
    return render(request, "error.html", context, problem.status)
