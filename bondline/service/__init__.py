"""Use cases, and the storage, files, routes and commands that serve them."""
