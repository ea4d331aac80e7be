"""The kinds of job, one module a subject. Workers find them here."""
