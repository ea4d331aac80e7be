"""Queued work. The row in the database is the truth: a broker only wakes the workers."""
