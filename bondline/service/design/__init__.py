"""Sizing, remedies and sweeps: what would pass. Nothing here stores a record."""
