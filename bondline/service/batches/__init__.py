"""Checking many joints at once: documents, folders and joint lists."""
