"""Stress analysis in N, mm and MPa. No I/O."""
