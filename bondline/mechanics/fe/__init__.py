"""Finite-element analysis of bonded joints."""
