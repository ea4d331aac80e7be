"""One module a subject. The application takes from each whichever of these it defines:

- `router`: its routes. Each takes one of the role parameters in `api.access`.
- `install(app, service)`: anything else that it adds, such as pages or static files.
- `running(service)`: a context manager that is open while a server process runs.
- `greeting(service, url)`: a text for the operator as the server starts, or None.
"""
